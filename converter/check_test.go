package converter_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

func modernSmart(sceneEdits ...string) fixture.Files {
	return modernCap("data.representations.0.contents.-1", `"bin/game.js"`, "data.representations.1.contents.-1", `"bin/game.js"`).
		With("scene.json", fixture.Edit(fixture.Scene, sceneEdits...), "bin/game.js", "play()")
}

// Each refusal has one error, which is the importer's or a site's.
// TestConformance shows that one of them does refuse it.
var refusals = []testCase{
	{files: hat(), codes: "legacy-layout"},
	{files: modernCap().In("cap/"), codes: "legacy-layout"},
	{files: modernCap().Renamed("wearable.json", "Wearable.json"), codes: "legacy-layout"},
	{files: modernCap("data.category", `""`), codes: "category-missing"},
	{files: modernCap("data.category", `"head"`), codes: "category-unknown"},
	{files: modernCap("rarity", `"Epic"`), codes: "rarity-unknown"},
	{files: modernCap("data.hides", `["wings"]`), codes: "slot-unknown"},
	{files: modernCap("description", `"`+strings.Repeat("🎩", 65)+`"`), codes: "description-too-long"},
	{files: modernCap("name", `"a:b"`), codes: "text-has-colon"},
	{files: modernCap("description", `"a:b"`), codes: "text-has-colon"},
	{files: modernCap("data.representations.0.bodyShapes", `["male"]`), codes: "body-shape-unknown"},
	{files: modernCap("data.representations.1.bodyShapes", "["+male+"]"), codes: "body-shape-repeated"},
	{files: with("wearable.json", modern+","), codes: "manifest-unreadable"},
	{files: with("wearable.json", "// mine\n"+modern), codes: "manifest-unreadable"},
	{files: with("wearable.json", flatWearable), codes: "manifest-refused"},
	{files: modernCap("i18n", "[]"), codes: "manifest-refused"},
	{files: modernCap("data.tags", `[""]`), codes: "manifest-refused"},
	{files: modernCap().With("builder.json", `{"name":"Cap"}`), codes: "manifest-refused"},
	{files: modernSmart("requiredPermissions", `["FLY"]`), codes: "manifest-refused"},
	{files: modernSmart("main", `"game.js"`), codes: "script-missing"},
	{files: modernCap().With("notes.txt", strings.Repeat("n", 3<<20)), codes: "too-large"},
	{files: modernCap().With("thumbnail.png", fixture.Thumbnail+strings.Repeat("\x00", 1<<20)), codes: "thumbnail-too-large"},
	{files: modernCap("data.representations.0.contents.-1", `"gone.png"`), codes: "listed-file-missing"},
	{files: modernCap("data.representations.0.contents.2", ""), codes: "thumbnail-unlisted"},
	{files: modernCap("data.representations.1.contents.2", ""), codes: "thumbnail-unlisted"},
	{files: modernCap().With("cap.glb", fixture.TexturedGLB("gone.png")), codes: "texture-missing"},
	{files: modernCap().With("cap.glb", "glTF?"), codes: "model-unreadable"},
	{files: modernCap().With("cap.glb", fixture.GLBWith(draco)), codes: "model-unsupported"},
	{files: modernCap().With("cap.glb", fixture.GLBWith(animation)), codes: "model-animated"},
	{files: modernCap().With("cap.glb", fixture.TexturedGLB("r%65d.png")), codes: "name-refused"},
	{files: modernCap().With("cap.glb", fixture.TexturedGLB("RED.png")), codes: "name-refused needed-file-unlisted"},
	{
		files: modernCap("data.category", `"eyes"`, "data.representations", "["+representation(male, "red.png", "thumbnail.png")+"]").
			Without("cap.glb").With("x_mask.png", "m"),
		codes: "companion-refused",
	},
	{files: modernCap().With("cap.glb", fixture.TexturedGLB("red.png"), "red.png", "junk"), codes: "texture-unreadable"},
	{files: listedVideo, codes: "layout-refused"},
	{zip: "Rar!\x1a\x07\x01\x00", codes: "not-a-zip"},
	{zip: modernCap().Zip()[:300], codes: "archive-truncated"},
	{zip: altered(modernCap(), "red.png", func(e *fixture.Entry) { e.Flags |= 1 }), codes: "archive-encrypted"},
	{zip: modernCap().Zip(bzip2Entry()), codes: "method-unsupported"},
}

var listedVideo = modernCap("data.representations.0.contents.-1", `"video.mp4"`).With("video.mp4", "film")

// These import as they are.
var acceptances = []testCase{
	{files: modernCap()},
	{files: modernSmart()},
	{files: with("wearable.json", "\uFEFF"+modern)},
	{files: modernCap("data.representations.0.contents.1", ""), codes: "needed-file-unlisted", says: []string{"red.png"}},
	{files: modernSmart().With("ding.mp3", "ding"), codes: "needed-file-unlisted", says: []string{"ding.mp3"}},
	{
		files: modernCap().With("scene.json", fixture.Scene, "bin/game.js", "play()", "a.mp3", "a", "b.mp3", "b"), codes: "needed-file-unlisted",
		says: []string{"a.mp3, b.mp3, which the script may load; bin/game.js, which is its script |"},
	},
	{
		files: modernSmart().With("bin/game.js", "play('male/a.mp3')", "male/a.mp3", "m", "female/a.mp3", "f"),
		codes: "needed-file-unlisted script-path-lost", says: []string{"may not find male/a.mp3"},
	},
	{files: firstReleasesOutput, codes: "model-lost", says: []string{"female body shape cap.glb, so f.glb is lost"}},
	{files: modernCap("data.mapping", `{"type":"any"}`), codes: "migration-incomplete"},
	{files: modernCap().With("asset.json", fixture.CapManifest), codes: "migration-incomplete"},
	{files: modernCap().With("thumbnail.png", fixture.JPEG(8, 8)), codes: "thumbnail-refused"},
	{files: modernCap().With("thumbnail.png", fixture.PNG(1025, 8)), codes: "thumbnail-refused"},
	{files: modernCap().With("thumbnail.png", fixture.PNG(1024, 8)), codes: "thumbnail-size"},
	{files: modernCap("name", `"`+strings.Repeat("n", 33)+`"`), codes: "name-too-long"},
}

func check(source string) (result converter.Result) {
	for item := range converter.Open(source, nil) {
		result = item.Check(converter.Options{})
	}
	return result
}

func TestCheck(t *testing.T) {
	for status, cases := range map[converter.Status][]testCase{converter.Failed: refusals, converter.Current: acceptances} {
		for _, c := range cases {
			t.Run(c.codes, func(t *testing.T) {
				result := check(saveZip(t, c.archive()))
				if result.Status != status {
					t.Errorf("the status is %s, want %s", result.Status, status)
				}
				expectFindings(t, result, c.codes, c.says)
			})
		}
	}
}

// Earlier releases wrote these, and called them converted.
func TestConvertFixesWhatCheckFindsForTheSites(t *testing.T) {
	face := modernCap("data.category", `"eyes"`, "data.representations", "["+representation(male, "red.png", "thumbnail.png")+"]")
	withImage := modernCap("data.representations.0.contents.1", `"image.png"`, "data.representations.1.contents.1", `"image.png"`).
		Renamed("red.png", "image.png").With("cap.glb", fixture.TexturedGLB("image.png"))
	for name, c := range map[string]testCase{
		"a listed video":        {files: listedVideo, codes: "layout-refused"},
		"a stray scene":         {files: modernCap().With("old/scene.json", "{}"), codes: "layout-refused"},
		"a rival comes first":   {files: modernCap().With("cap.glb", fixture.TexturedGLB("red.png"), "dark_red.png", blue), codes: "name-refused"},
		"image.png":             {files: withImage, codes: "model-lost"},
		"a model beside a face": {files: face, codes: "model-lost"},
	} {
		has := func(r converter.Result) bool {
			return slices.ContainsFunc(r.Findings, func(f converter.Finding) bool { return f.Code == c.codes })
		}
		source := saveZip(t, c.archive())
		if before := check(source); !has(before) {
			t.Errorf("%s: check finds only %v", name, before.Findings)
		}
		result, archive := convert(t, source, converter.Options{})
		if result.Status != converter.Converted {
			t.Errorf("%s: it is %s: %v", name, result.Status, result.Findings)
		} else if after := check(saveZip(t, archive)); has(after) {
			t.Errorf("%s: the output still has %v", name, after.Findings)
		}
	}
}

func TestEveryErrorOfThePlatformHasARefusal(t *testing.T) {
	for _, rule := range converter.Rules() {
		shown := slices.ContainsFunc(refusals, func(c testCase) bool { return c.codes == rule.Code })
		owners := []string{"the importer", "the classic Builder", "the Creators site", "the upload sites"}
		if slices.Contains(owners, rule.Owner) && rule.Severity == converter.Error && !shown {
			t.Errorf("no case shows that the platform refuses %s", rule.Code)
		}
	}
}
