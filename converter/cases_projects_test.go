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

var projectCases = []testCase{
	{
		name: "with no .dclignore, the usual one applies", files: smart().And(projectFiles), like: smart(),
		codes: "file-dropped", says: []string{"would make public", ".env", "put a .dclignore"},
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
