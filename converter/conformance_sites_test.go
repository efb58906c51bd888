package converter_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

// atTheSitesLimits returns archives that the importer accepts, on either side of each rule of the two sites.
func atTheSitesLimits() map[string]fixture.Files {
	withModel := func(edits ...string) fixture.Files { return modernCap().With("cap.glb", fixture.GLBWith(edits)) }
	needing := func(extension string) fixture.Files {
		list := `["` + extension + `"]`
		return withModel("extensionsUsed", list, "extensionsRequired", list)
	}
	withFileCount := func(count int) fixture.Files {
		files := modernCap()
		for i := len(files.Without("wearable.json")); i < count; i++ {
			files[fmt.Sprintf("notes/%d.txt", i)] = "note"
		}
		return files
	}
	textured := modernCap().With("cap.glb", fixture.TexturedGLB("red.png"))

	return map[string]fixture.Files{
		"no scene":                    withModel("scenes", "", "scene", ""),
		"no mesh":                     withModel("nodes", "[{}]"),
		"a mesh outside the scene":    withModel("scenes.0.nodes", "[]"),
		"a mesh in a child":           withModel("nodes", `[{"children":[1]},{"mesh":0}]`),
		"a short buffer":              withModel("bufferViews.0.byteLength", "9000"),
		"WebP":                        needing("EXT_texture_webp"),
		"KTX2":                        needing("KHR_texture_basisu"),
		"meshopt":                     needing("EXT_meshopt_compression"),
		"meshopt with a fallback":     withModel("extensionsUsed", `["EXT_meshopt_compression"]`),
		"an unknown extension":        needing("EXT_other"),
		"a JPEG called red.png":       textured.With("red.png", fixture.JPEG(4, 4)),
		"a PNG with no header":        textured.With("red.png", "\x89PNG\r\n\x1a\n and then nothing of use"),
		"a rival that is no picture":  textured.With("dark_red.png", "junk"),
		"an unused image is missing":  modernCap().With("cap.glb", fixture.GLB("gone.png")),
		"500 files":                   withFileCount(500),
		"501 files":                   withFileCount(501),
		"a nested scene":              modernCap().With("old/scene.json", "{}"),
		"a nested pair of scenes":     modernCap().With("a/male/scene.json", "{}", "a/female/scene.json", "{}"),
		"two other nested scenes":     modernCap().With("a/scene.json", "{}", "b/scene.json", "{}"),
		"a script with no scene":      modernCap().With("bin/game.js", "play()"),
		"a script in capitals":        modernCap().With("GAME.JS", "play()"),
		"a video":                     modernSmart().With("video.mp4", "film"),
		"a video of another name":     modernSmart().With("media/Tour.MP4", "film"),
		"two videos":                  modernSmart().With("video.mp4", "film", "intro.mp4", "other"),
		"two videos and no script":    modernCap().With("video.mp4", "film", "intro.mp4", "other"),
		"a name of 16 emoji":          modernCap("name", `"`+strings.Repeat("🎩", 16)+`"`),
		"a name of 17 emoji":          modernCap("name", `"`+strings.Repeat("🎩", 17)+`"`),
		"it hides its own category":   modernCap("data.hides", `["hat"]`),
		"it replaces an upper body":   modernCap("data.replaces", `["upper_body"]`, "data.removesDefaultHiding", `["hands"]`),
		"a skin that hides":           modernCap("data.category", `"skin"`, "data.hides", `["hat"]`),
		"an override that hides less": modernCap("data.hides", `["hair","mask"]`, "data.representations.0.overrideHides", `["hair"]`),
	}
}

// The models of the sites say what is right here, for check and for convert.
func TestTheSitesAgreeAtTheirLimits(t *testing.T) {
	conforms := testenv.Conformance(t)
	dir := t.TempDir()
	var checked []converter.Result
	var cases []testCase
	for name, files := range atTheSitesLimits() {
		if err := (fixture.Files{name + ".zip": files.Zip()}).Write(dir); err != nil {
			t.Fatal(err)
		}
		checked = append(checked, check(filepath.Join(dir, name+".zip")))
		cases = append(cases, testCase{name: name, files: files})
	}
	conforms(asJSON(t, checked), "--check")
	conforms(asJSON(t, converted(t, cases)))
}
