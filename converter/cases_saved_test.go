package converter_test

import (
	"bytes"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// textIn returns the files with one of them saved in a code page.
func textIn(label string, files fixture.Files, name string) fixture.Files {
	return files.With(name, fixture.Encode(label, files[name]))
}

func textured(name string) fixture.Files {
	return hat().With("cap.glb", fixture.GLB(name)).Renamed("red.png", name)
}

func playing(name string) fixture.Files {
	return smart().With("bin/game.js", "play('"+name+"')").Renamed("sounds/ding.mp3", name)
}

var (
	felt    = namedModel("войлок.glb")
	soft    = namedModel("ソフト.glb") // ソ ends in a backslash's byte
	russian = hat("name", `"Шляпа"`)
	drafts  = hat().With(".dclignore", "черн*\n", "черновик.psd", "layers")
	titled  = playing("звон.mp3").With("scene.json", fixture.Edit(fixture.Scene, "display.title", `"звон"`))
)

var codePageCases = []testCase{
	{
		name: "a manifest with no evidence", files: textIn("cp1251", russian, "asset.json"), like: russian,
		codes: "encoding-guessed", says: []string{`"Шляпа"`, "--encoding (windows-1251"},
	},
	{name: "a manifest that names a UTF-8 file", files: textIn("cp1251", felt, "asset.json"), like: felt, codes: "manifest-tidied", says: []string{"Windows-1251"}},
	{name: "a backslash's byte in a manifest", files: textIn("cp932", soft, "asset.json"), like: soft, codes: "manifest-tidied"},
	{name: "a scene.json that names a UTF-8 file", files: textIn("cp1251", titled, "scene.json"), like: titled, codes: "manifest-tidied"},
	{
		name: "a .dclignore that names a UTF-8 file", files: textIn("cp1251", drafts, ".dclignore"), codes: "manifest-tidied file-dropped",
		names: ".dclignore cap.glb red.png thumbnail.png wearable.json",
	},
	{name: "a comment in a .dclignore", files: hat().With(".dclignore", fixture.Encode("cp1251", "# мусор\n.*\n")), like: hat(), codes: "file-dropped"},
	{name: "names that a manifest refers to", zip: felt.NamedIn("cp866").Zip(), like: felt, codes: "path-respelled", says: []string{"CP866"}},
	{name: "names that a model refers to", zip: textured("ソフト.png").NamedIn("cp932").Zip(), like: textured("ソフト.png"), codes: "path-respelled"},
	{name: "names that a script refers to", zip: playing("表/펠.mp3").NamedIn("cp949").Zip(), like: playing("表/펠.mp3"), codes: "path-respelled"},
	{name: "names that are UTF-8 by chance", zip: textured("毛毡.png").NamedIn("gbk").Zip(), like: textured("毛毡.png"), codes: "path-respelled"},
	{name: "UTF-8 names with no mark", zip: felt.Zip(), json: values{mainFile: `"войлок.glb"`}},
	{name: "a lone UTF-8 letter that a script refers to", zip: playing("é.mp3").Zip(), names: "bin/game.js cap.glb red.png scene.json thumbnail.png wearable.json é.mp3"},
	{
		name: "a lone character in names and a manifest", zip: textIn("gbk", namedModel("帽.glb"), "asset.json").NamedIn("gbk").Zip(),
		codes: "encoding-guessed path-respelled", json: values{mainFile: `"帽.glb"`},
	},
	{name: "DOS names beside a Windows manifest", zip: textIn("cp1251", felt, "asset.json").NamedIn("cp866").Zip(), like: felt, codes: "manifest-tidied path-respelled"},
	{name: "names and a manifest in one page", zip: textIn("cp932", soft, "asset.json").NamedIn("cp932").Zip(), like: soft, codes: "encoding-guessed path-respelled"},
	{
		name: "names whose page bears a manifest's out", codes: "manifest-tidied path-respelled",
		zip:  textIn("cp1251", textured("войлок.png").With("asset.json", russian["asset.json"]), "asset.json").NamedIn("cp866").Zip(),
		json: values{"wearable.json:name": `"Шляпа"`},
	},
	{
		name: "names with no evidence", zip: smart().With("звонок.mp3", "ding").NamedIn("cp866").Zip(), like: smart().With("звонок.mp3", "ding"),
		codes: "encoding-guessed path-respelled", says: []string{"--encoding (cp866"},
	},
	{
		name: "a name that is UTF-8 by chance beside one that is not", codes: "encoding-guessed path-respelled",
		zip: smart().With("шаг.mp3", "a", "звук.mp3", "b").NamedIn("cp866").Zip(), like: smart().With("шаг.mp3", "a", "звук.mp3", "b"),
	},
	{name: "no-break spaces in a code page", files: textIn("cp1252", retyped("\n  ", "\n\u00a0\u00a0"), "asset.json"), like: hat(), codes: "manifest-tidied"},
	{name: "the one reading that parses", files: textIn("big5", hat("name", `"許"`), "asset.json"), like: hat("name", `"許"`), codes: "encoding-guessed"},
	{name: "only the wrapping folder's name", zip: hat().In("Шляпа/").NamedIn("cp866").Zip(), like: hat(), codes: "folder-unwrapped path-respelled"},
	{name: "a manifest that is UTF-8 by chance", files: textIn("gbk", hat("name", `"毛毡"`), "asset.json"), codes: "encoding-guessed", says: []string{`GBK gives "毛毡"`}},
}

var typedCases = []testCase{
	{name: "curly quotes", files: retyped(`"Cap"`, "“Cap”", `"hat"`, `"hat”`), like: hat(), codes: "manifest-tidied"},
	{name: "no-break spaces", files: retyped("\n  ", "\n\u00a0\u00a0"), like: hat(), codes: "manifest-tidied"},
	{name: "a single backslash", files: hat("thumbnail", `"images\cap.png"`).Renamed("thumbnail.png", "images/cap.png"), like: hat(), codes: "manifest-tidied path-respelled"},
	{name: "a backslash that makes a tab", files: hat("thumbnail", `"images\thumb.png"`).Renamed("thumbnail.png", "images/thumb.png"), like: hat(), codes: "path-respelled"},
	{name: "a backslash that makes a line end", files: hat("model", `"\new.glb"`).Renamed("cap.glb", "new.glb"), like: namedModel("new.glb"), codes: "path-respelled"},
	{name: "zipped from the folder beside", zip: hat().In("../cap/").Zip(), like: hat(), codes: "folder-unwrapped path-respelled"},
	{name: "paths from the archive's root", zip: hat("model", `"cap/cap.glb"`, "thumbnail", `"Cap/thumbnail.png"`).In("cap/").Zip(), like: hat(), codes: "folder-unwrapped path-respelled"},
	{name: "a manifest in a folder of its own", zip: hat().Renamed("asset.json", "meta/asset.json").Zip(), like: hat(), codes: "path-respelled"},
	{name: "the same in a wrapping folder", zip: smart().Renamed("asset.json", "a/asset.json").Renamed("scene.json", "a/scene.json").In("w/").Zip(), like: smart(), codes: "folder-unwrapped path-respelled"},
	{name: "only a name and a thumbnail", files: hat("category", "", "rarity", "", "model", "", "bodyShape", ""), codes: "category-missing model-guessed body-shape-missing rarity-missing"},
	{name: "the same beside no model", files: hat("category", "", "rarity", "", "model", "", "bodyShape", "").Without("cap.glb"), status: converter.Skipped, codes: "not-a-wearable"},
}

func TestAToldPageSettlesOnlyWhatIsNotUnicode(t *testing.T) {
	for name, files := range map[string]fixture.Files{
		"Czapka męska": textIn("cp1250", hat("name", `"Czapka męska"`), "asset.json"),
		"Шляпа":        russian,
	} {
		items, err := converter.OpenEncoded(saveZip(t, files.Zip()), "windows-1250", nil)
		if err != nil {
			t.Fatal(err)
		}
		for item := range items {
			if plan := item.Plan(converter.Options{Strict: true}); plan.Status != converter.Converted || plan.Name != name {
				t.Errorf("%s is read as %s: %v", name, plan.Name, plan.Findings)
			}
		}
	}
	if _, err := converter.OpenEncoded(".", "klingon", nil); err == nil {
		t.Error("an unknown encoding is taken")
	}
}

func TestEitherOfAMachinesPagesSettlesNamesAndManifest(t *testing.T) {
	path := saveZip(t, textIn("cp1251", smart().With("asset.json", russian["asset.json"], "шаг.mp3", "a"), "asset.json").NamedIn("cp866").Zip())
	for _, label := range []string{"cp866", "windows-1251"} {
		items, err := converter.OpenEncoded(path, label, nil)
		if err != nil {
			t.Fatal(err)
		}
		for item := range items {
			plan := item.Plan(converter.Options{})
			if said := fmt.Sprint(plan.Findings); plan.Name != "Шляпа" || !strings.Contains(said, "шаг.mp3") || strings.Contains(said, "encoding-guessed") {
				t.Errorf("%s gives %s: %s", label, plan.Name, said)
			}
		}
	}
}

func TestAFolderWithNamesInACodePage(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("its file system takes only Unicode names")
	}
	dir := t.TempDir()
	if err := soft.NamedIn("cp932").Write(dir); err != nil {
		t.Skip("the file system takes only Unicode names:", err)
	}
	testCase{like: soft, codes: "path-respelled"}.run(t, dir)
	for item := range converter.Open(dir, nil) {
		expectFindings(t, item.Plan(converter.Options{InPlace: true}).Result, "in-place-impossible", []string{"ソフト.glb", "not UTF-8"})
	}
}

func TestAFolderMayNameItself(t *testing.T) {
	testCase{like: hat(), codes: "path-respelled"}.run(t, saveFolder(t, hat("model", `"item/cap.glb"`)))
}

func TestTheOutputOfALargeProjectIsCurrent(t *testing.T) {
	files := smart()
	for i := range 4000 {
		files[fmt.Sprintf("%s/%d.txt", strings.Repeat("sounds", 25), i)] = "x"
	}
	_, archive := convert(t, saveZip(t, files.Zip()), converter.Options{})
	if manifest := unzip(t, archive)["wearable.json"]; len(manifest) < 1<<20 || gjson.Get(manifest, "data.representations.1.contents.#").Int() < 4000 {
		t.Fatalf("wearable.json holds only %d bytes", len(manifest))
	}
	for item := range converter.Open(saveZip(t, archive), nil) {
		var again bytes.Buffer
		checked := item.Check(converter.Options{})
		if err := item.Plan(converter.Options{}).WriteZip(&again); checked.Status != converter.Current || err != nil || again.String() != archive {
			t.Errorf("check gives %s %v, and convert %v", checked.Status, checked.Findings, err)
		}
	}
}

func TestAManifestThatCouldNotBeReadAgainIsNotWritten(t *testing.T) {
	wide := hat("mapping", `{"type": "any", "a": [`+strings.Repeat("0,", 300_000)+"0]}") // a line each in the output
	result, archive := convert(t, saveZip(t, wide.Zip()), converter.Options{})
	if archive != "" || !slices.ContainsFunc(result.Findings, func(f converter.Finding) bool {
		return strings.HasPrefix(f.Message, "the new wearable.json is over a limit")
	}) {
		t.Errorf("the item is %s", result.Status)
	}
}
