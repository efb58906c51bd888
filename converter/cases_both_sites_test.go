package converter_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// stored is a smart wearable as the platform stores it. Each body shape lists all that is in its folder.
func stored(males, females fixture.Files) fixture.Files {
	males, females = males.In("male/"), females.In("female/")
	listing := func(shape, folder string, files fixture.Files) string {
		others := slices.DeleteFunc(files.Names(), func(name string) bool { return name == folder+"cap.glb" })
		return representation(shape, folder+"cap.glb", others...)
	}
	representations := "[" + listing(male, "male/", males) + "," + listing(female, "female/", females) + "]"
	return modernCap("data.representations", representations).Without("cap.glb", "red.png").And(males).And(females)
}

var (
	radio     = fixture.Files{"cap.glb": hisDyed, "a.png": red, "bin/game.js": `play("ding.mp3")`, "ding.mp3": "ding"}
	withScene = radio.With("scene.json", fixture.Scene)
)

const flatRadio = "a.png bin/game.js cap.glb ding.mp3 scene.json thumbnail.png wearable.json"

var bothSitesCases = []testCase{
	{
		name: "a video stays, unlisted", files: smart().With("video.mp4", "film"), also: holds("video.mp4", "film"),
		json: values{contents: `["cap.glb","red.png","bin/game.js","sounds/ding.mp3","thumbnail.png"]`},
	},
	{
		name: "a texture called image.png", codes: "path-respelled", also: holds("cap.glb", fixture.GLB("image-1.png")),
		files: hat().Renamed("red.png", "image.png").With("cap.glb", fixture.GLB("image.png")),
		names: "cap.glb image-1.png thumbnail.png wearable.json",
	},
	{
		name: "a face called image.png", files: pair("image.png", "image.png", "image.png", red, "image_mask.png", blue),
		opts: setting("category", "eyes"), codes: "field-set file-displaced", names: "image-1.png image-1_mask.png thumbnail.png wearable.json",
	},
	{
		name: "an icon called image.png", codes: "path-respelled", also: holds("image-1.png", blue),
		files: hat("menuBarIcon", `"image.png"`).And(withScript).With("image.png", blue),
		json:  values{"scene.json:menuBarIcon": `"image-1.png"`},
	},
	{
		name: "two textures of one name", codes: "path-respelled", also: holds("b/t-1.png", blue),
		files: hat().Without("red.png").With("cap.glb", fixture.GLB("a/t.png", "b/t.png"), "a/t.png", red, "b/t.png", blue),
	},
	{
		name: "a model beside a face", files: pair("m.png", "f.png", "m.png", red, "f.png", blue, "old.glb", his),
		opts: setting("category", "eyes"), codes: "field-set file-dropped shapes-separated", says: []string{"old.glb"},
		names: "female/f.png male/m.png thumbnail.png wearable.json",
	},
	{name: "a scene.json with no script", files: hat().With("old/scene.json", "{}"), like: hat(), codes: "file-dropped"},
	{
		name: "the other shape wears no prop", codes: "shapes-separated smart-unisex", also: holds("female/male/cap.glb", his),
		files: hat("bodyShape", `"male"`, "model", `"male/cap.glb"`).Without("cap.glb", "red.png").And(withScript).
			With("male/cap.glb", his, "female/notes.txt", "n", "ball.glb", hers),
		json: values{mainFiles: `["male/cap.glb"]`},
	},

	{name: "stored, with scene.json in each folder", files: stored(withScene, withScene), codes: "file-dropped folder-unwrapped", names: flatRadio},
	{
		name: "stored, with scene.json at the root", files: stored(radio, radio).With("scene.json", fixture.Scene),
		codes: "file-dropped folder-unwrapped", names: flatRadio,
	},
	{
		name: "stored, with the video at the root too", codes: "file-dropped folder-unwrapped",
		files: stored(withScene.With("video.mp4", "film"), withScene.With("video.mp4", "film")).With("video.mp4", "film"),
		names: "a.png bin/game.js cap.glb ding.mp3 scene.json thumbnail.png video.mp4 wearable.json",
	},
	{name: "stored, with no scene.json", files: stored(radio, radio), codes: "file-dropped folder-unwrapped scene-created", names: flatRadio},
	{
		name: "stored, with a model for each shape and a prop that shares their texture", codes: "file-dropped folder-unwrapped",
		files: stored(withScene.With("ball.glb", fixture.GLB("a.png")), withScene.With("cap.glb", hersDyed, "ball.glb", fixture.GLB("a.png"))),
		names: "a.png ball.glb bin/game.js ding.mp3 female/a.png female/cap.glb male/a.png male/cap.glb scene.json thumbnail.png wearable.json",
	},
	{
		name: "stored, with a texture for each shape", files: stored(withScene, withScene.With("a.png", blue)),
		codes: "file-dropped folder-unwrapped", json: values{mainFiles: `["male/cap.glb","female/cap.glb"]`}, also: holds("female/a.png", blue),
	},
	{
		name: "stored, with two different scripts", files: stored(withScene, withScene.With("bin/game.js", "other()")),
		codes: "script-ambiguous", says: []string{"male/bin/game.js and female/bin/game.js differ"},
	},

	{
		name: "a misspelt thumbnail", files: hat().Renamed("thumbnail.png", "thumnail.png"), like: hat(),
		codes: "path-respelled", says: []string{"thumnail.png is used"},
	},
	{
		name: "two of them are no clear choice", codes: "file-unused thumbnail-missing",
		files: hat("thumbnail", "").Renamed("thumbnail.png", "thumnail.png").With("thumbnal.png", red),
	},
	{
		name: "nor is a texture", codes: "thumbnail-missing",
		files: hat("thumbnail", "").Without("thumbnail.png").Renamed("red.png", "thumb.png").With("cap.glb", fixture.GLB("thumb.png")),
	},
}

func TestEachURIFindsItsOwnFile(t *testing.T) {
	for want, files := range map[string]fixture.Files{
		"cap.glb red.png dark_red.png": hat().With("dark_red.png", blue),
		"male/x.glb female/x.glb male/a.png female/a.png": pair("male/x.glb", "female/x.glb",
			"male/x.glb", hisDyed, "female/x.glb", hersDyed, "male/a.png", red, "female/a.png", blue),
	} {
		_, archive := convert(t, saveZip(t, files.Zip()), converter.Options{})
		// The same files in the order of their names, as an earlier release wrote them.
		byName := saveZip(t, unzip(t, archive).Zip())
		again, repacked := convert(t, byName, converter.Options{Edits: setting("rarity", "epic").Edits})
		for _, out := range []string{archive, repacked} {
			if got := strings.Join(order(t, out), " "); got != want+" thumbnail.png wearable.json" {
				t.Errorf("the order is %s, want %s first", got, want)
			}
		}
		if again.Status != converter.Converted {
			t.Errorf("an archive in the wrong order is %s", again.Status)
		}
	}
}
