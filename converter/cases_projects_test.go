package converter_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

var projectFiles = fixture.Files{
	".env": "KEY=1", ".github/workflows/ci.yml": "x", "src/game.ts": "x", "art/cap.blend": "x", "art/cap.blend1": "x", "package.json": "{}",
}

// segment starts as an MPEG transport stream does.
const segment = "G\x40\x00\x10"

var projectCases = []testCase{
	{
		name: "with no .dclignore, the usual one applies", files: smart().And(projectFiles), like: smart(),
		codes: "file-dropped", says: []string{"would make public", ".env", "replaces this list"},
	},
	{name: "and to an item with no script", files: hat().And(projectFiles), like: hat(), codes: "file-dropped"},
	{
		name: "its own list takes its place", files: smart().With(".dclignore", ".*", "README.md", "read me"),
		codes: "file-dropped", also: holds("README.md", "read me"),
	},
	{
		name: "what a model needs stays", names: ".maps/red.png cap.glb thumbnail.png wearable.json",
		files: hat().Renamed("red.png", ".maps/red.png").With("cap.glb", fixture.GLB(".maps/red.png")),
	},
	{
		name: "what the script loads stays, and the sources that it was built from do not", codes: "file-dropped",
		files: smart().And(projectFiles).With("data/ring.fbx", "ring",
			"bin/game.js", `get("data/ring.fbx"); modules["./src/game.ts"]; process.env`),
		names: "bin/game.js cap.glb data/ring.fbx red.png scene.json sounds/ding.mp3 thumbnail.png wearable.json",
	},
	{
		name: "a video's segments stay", codes: "file-dropped",
		files: smart().With("v/0.ts", segment, "v/a.m3u8", "#EXTM3U\n.hd/1.m4s\n", "v/.hd/1.m4s", "x", "v/.hd/2.m4s", "x",
			"src/wide.ts", "\xff\xfex\x00"),
		names: "bin/game.js cap.glb red.png scene.json sounds/ding.mp3 thumbnail.png v/.hd/1.m4s v/0.ts v/a.m3u8 wearable.json",
	},
	{
		name: "what the script builds a path to stays", codes: "file-dropped",
		files: smart().With("bin/game.js", "f('.art/'+n); f(`./maps/m${n}.fbx`); eval(\"f(\\\"a.fbx\\\")\"); 'props/'+n; '.png'",
			".art/a.png", "x", ".art/a.blend", "x", "maps/m1.fbx", "x", "maps/old.fbx", "x", "a.fbx", "x",
			"props/b.blend", "x", ".github/logo.png", "x"),
		names: ".art/a.png a.fbx bin/game.js cap.glb maps/m1.fbx red.png scene.json sounds/ding.mp3 thumbnail.png wearable.json",
	},
	{
		name: "and so it does under a workspace's list, but a source map's sources do not", codes: "file-dropped folder-unwrapped",
		zip: smart().With("s/1.mp3", "x", "raw/1.mp3", "x", "src/a.js", "x", "src/b.ts", "x", "bin/game.js",
			`play("s/"+n+".mp3") //# sourceMappingURL=data:application/json,{"sourceRoot":"src/","sources":["a.js","b.ts"]}`).
			In("cap/").With(".dclignore", "s/\nraw/\nsrc/").Zip(),
		names: "bin/game.js cap.glb red.png s/1.mp3 scene.json sounds/ding.mp3 thumbnail.png wearable.json",
	},
	{
		name: "an own list that lets private files through", files: smart().And(projectFiles).With(".dclignore", "*.psd"),
		codes: "private-files",
		says:  []string{": .env, .github/workflows/ci.yml, art/cap.blend, art/cap.blend1, src/game.ts |", "name them in the item's .dclignore"},
	},
	{
		name: "a workspace's list replaces the usual one too", codes: "file-dropped file-unused folder-unwrapped private-files",
		zip: hat().With("cap.blend", "x").In("cap/").With(".dclignore", "*.psd").Zip(), says: []string{"upload: cap.blend |"},
	},
	{
		name: "a file that is needed does not look private",
		files: smart().With(".dclignore", "*.txt", "bin/game.js", `get("ring.fbx")`, "ring.fbx", "x", "v/0.ts", segment,
			"cap.glb", fixture.GLB(".github/red.png")).Renamed("red.png", ".github/red.png"),
	},
	{
		name: "the workspace's list in a ZIP", codes: "file-dropped folder-unwrapped", says: []string{"workspace's .dclignore: art/cap.psd"},
		zip:  hat().With("art/cap.psd", "x").In("hats/cap/").With(".dclignore", "hats\nhats/*/art\n*.png").Zip(),
		like: hat(),
	},
}

func TestAFolderTakesTheNearestListAboveIt(t *testing.T) {
	item := hat().With("a.psd", "x", "a.txt", "x", "a.blend", "x").In("work/cap/").With(".dclignore", "*.txt")
	for kept, files := range map[string]fixture.Files{
		"a.blend a.psd": item,
		"a.blend a.txt": item.With("work/.dclignore", "/cap/*.psd"),
		"a.psd a.txt":   item.With("work/.git/HEAD", "x"), // a list outside the repository is not its own
	} {
		_, archive := convert(t, filepath.Join(saveFolder(t, files), "work", "cap"), converter.Options{})
		got := strings.Join(unzip(t, archive).Names(), " ")
		if want := kept + " cap.glb red.png thumbnail.png wearable.json"; got != want {
			t.Errorf("the files are %s, want %s", got, want)
		}
	}
}

// Version 0.2.0 packed a whole project, and listed it in contents.
func TestAFinishedArchiveWithPrivateFilesIsWarnedOf(t *testing.T) {
	_, archive := convert(t, saveZip(t, smart().And(projectFiles).With(".dclignore", "*.psd").Zip()), converter.Options{})
	files := unzip(t, archive).With(".git/HEAD", "x", ".git/config", "x")
	for item := range converter.Open(saveZip(t, files.Zip()), nil) {
		for _, result := range []converter.Result{item.Check(converter.Options{}), item.Plan(converter.Options{}).Result} {
			if result.Status != converter.Current {
				t.Errorf("the status is %s, want current", result.Status)
			}
			expectFindings(t, result, "private-files", []string{".env, .git/, .github/", "convert the original again"})
		}
	}
}

func TestAFolderInTheNewLayoutKeepsWhatItsScriptLoads(t *testing.T) {
	_, archive := convert(t, saveZip(t, smart().Zip()), converter.Options{})
	_, archive = convert(t, saveFolder(t, unzip(t, archive).With("v/0.ts", segment)), converter.Options{})
	if !strings.Contains(unzip(t, archive)["wearable.json"], "v/0.ts") {
		t.Error("wearable.json does not list the video's segment")
	}
}
