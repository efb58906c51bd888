package converter_test

import (
	"image"
	"image/png"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

func holds(name, content string) func(*testing.T, fixture.Files, converter.Result) {
	return func(t *testing.T, out fixture.Files, _ converter.Result) {
		if out[name] != content {
			t.Errorf("%s holds %q, want %q", name, out[name], content)
		}
	}
}

func loading(uris ...string) fixture.Files { return hat().With("cap.glb", fixture.GLB(uris...)) }

func eyes(model string) fixture.Files {
	return hat("category", `"eyes"`, "model", `"`+model+`"`).Without("cap.glb").Renamed("red.png", "Eyes.png")
}

var fileCases = []testCase{
	{
		name: "a glTF's buffer and textures, relative to it",
		files: hat("model", `"m/cap.gltf"`).Without("cap.glb").
			With("m/cap.gltf", fixture.GLTF("cap.bin", "../red.png", "data:image/png;base64,AA=="), "m/cap.bin", fixture.Mesh()),
		json: values{contents: `["m/cap.gltf","m/cap.bin","red.png","thumbnail.png"]`},
	},
	{
		name: "a percent-encoded URI", codes: "path-respelled", files: loading("dark%20r%C3%A9d.png").Renamed("red.png", "dark réd.png"),
		json: values{contents: `["cap.glb","dark_red.png","thumbnail.png"]`}, says: []string{`pointed at "dark_red.png"`},
	},
	{name: "a bare percent sign", codes: "path-respelled", files: loading("100%.png").Renamed("red.png", "100%.png"), json: values{contents: `["cap.glb","100.png","thumbnail.png"]`}},
	{name: "a texture in another case takes the model's spelling", files: hat().Renamed("red.png", "RED.PNG"), like: hat(), codes: "path-respelled"},
	{
		name: "a model that spells a texture two ways is rewritten", files: loading("red.png", "Red.png"),
		like: loading("red.png", "red.png"), codes: "path-respelled",
	},
	{
		name: "beside a script, the file keeps its name", files: smart().Renamed("red.png", "Red.png"), codes: "path-respelled",
		also: holds("cap.glb", fixture.GLB("Red.png")),
	},
	{
		name: "a URI with a backslash", files: loading(`t\red.png`).Renamed("red.png", "t/red.png"), codes: "path-respelled",
		json: values{contents: `["cap.glb","t/red.png","thumbnail.png"]`},
	},
	{name: "a URI in NFD", files: loading("re\u0301d.png").Renamed("red.png", "réd.png"), codes: "path-respelled"},
	{name: "a missing texture", files: hat().Without("red.png"), codes: "texture-missing", says: []string{`cap.glb loads "red.png"`}},
	{name: "a URI that leads out", files: loading("../red.png", "/red.png", "https://example.invalid/red.png"), codes: "texture-missing file-unused", says: []string{"leads out"}},
	{name: "a texture that two files could be", files: hat().Renamed("red.png", "Red.png").With("RED.png", "x"), codes: "path-ambiguous"},
	{name: "a texture with a name that the importer drops", files: loading(".red.png").Renamed("red.png", ".red.png"), codes: "file-displaced path-respelled"},
	{name: "a model in another case", files: hat("model", `"CAP.GLB"`), like: hat(), codes: "path-respelled"},
	{name: "a model without its extension", files: hat("model", `"cap"`), like: hat(), codes: "path-respelled"},
	{name: "one candidate", files: hat("model", `"old.glb"`), like: hat(), codes: "model-guessed"},
	{name: "two candidates", files: hat("model", `"x.glb"`).With("b.glb", fixture.GLB()), codes: "model-ambiguous", says: []string{"b.glb, cap.glb"}},
	{name: "no candidate", files: hat().Without("cap.glb", "red.png"), codes: "model-missing"},
	{name: "an empty model", files: hat().With("cap.glb", "").Without("red.png"), codes: "model-missing file-dropped", says: []string{"is empty"}},
	{name: "a model that cannot be parsed", files: hat().With("cap.glb", "glTF?").Without("red.png"), opts: allowing("model-unreadable"), codes: "model-unreadable", also: holds("cap.glb", "glTF?")},
	{name: "a model for a face", files: hat("category", `"mouth"`), codes: "model-kind"},
	{
		name: "a face's companions", files: eyes("Eyes").With("eyes_MASK.png", "m", "Eyes_expressions.png", "e", "Eyes_Expressions_Mask.png", "em"), codes: "path-respelled",
		json: values{contents: `["Eyes.png","Eyes_Expressions_Mask.png","Eyes_expressions.png","eyes_MASK.png","thumbnail.png"]`},
	},
	{name: "a mask is no candidate", files: eyes("Eye_1").With("Eyes_mask.png", "m"), codes: "model-guessed", json: values{mainFile: `"Eyes.png"`}},
	{name: "a mask without its base", files: eyes("Eyes.png").With("Other_mask.png", "m"), codes: "file-dropped"},
	{
		name: "what the old manifest listed", codes: "file-missing", says: []string{"gone.png"},
		files: hat("model", "", "representations", `[{"bodyShape":"both","mainFile":"cap.glb","contents":["notes.txt","gone.png"]}]`, "bodyShape", "").With("notes.txt", "n"),
		json:  values{contents: `["cap.glb","red.png","notes.txt","thumbnail.png"]`},
	},
	{name: "other files stay, unlisted", files: hat().With("notes.txt", "n"), codes: "file-unused", also: holds("notes.txt", "n"), json: values{contents + ".#": "3"}},
	{
		name: "what is left out", like: hat(), codes: "file-dropped",
		files: hat().With("Thumbs.db", "x", "a/desktop.ini", "x", "._cap.glb", "x", "empty.txt", "", "bin/game.js.lib", "x", ".git/HEAD", "x"),
	},
	{
		name: ".dclignore gives way to what is needed", files: hat().With(".dclignore", ".*\r\n*.png\r\n*.glb\r\n", "draft.png", "x"),
		like: hat(), codes: "file-dropped", says: []string{"draft.png"},
	},
	{name: "a migrated item that leaves a texture out", files: modernCap("data.representations.0.contents.1", ""), like: hat()},
}

// pictureIs checks the thumbnail's size, and the part of it that is not transparent.
func pictureIs(width, height int, covered image.Rectangle) func(*testing.T, fixture.Files, converter.Result) {
	return func(t *testing.T, out fixture.Files, _ converter.Result) {
		picture, err := png.Decode(strings.NewReader(out["thumbnail.png"]))
		if err != nil {
			t.Fatal(err)
		}
		var got image.Rectangle
		size := picture.Bounds().Size()
		for i := range size.X * size.Y {
			x, y := i%size.X, i/size.X
			if _, _, _, alpha := picture.At(x, y).RGBA(); alpha > 0 {
				got = got.Union(image.Rect(x, y, x+1, y+1))
			}
		}
		if size != image.Pt(width, height) || got != covered {
			t.Errorf("the thumbnail is %v and covers %v, want %d×%d and %v", size, got, width, height, covered)
		}
	}
}

func pictured(name, content string) fixture.Files {
	return hat("thumbnail", `"`+name+`"`).Without("thumbnail.png").With(name, content)
}

var thumbnailCases = []testCase{
	{name: "a copy in another letter case", files: hat().With("Thumbnail.png", fixture.Thumbnail), codes: "file-displaced file-unused", names: "Thumbnail-1.png cap.glb red.png thumbnail.png wearable.json"},
	{name: "another name", files: pictured("art/front.png", fixture.Thumbnail), like: hat()},
	{name: "another case", files: hat("thumbnail", "").Renamed("thumbnail.png", "Thumbnail.PNG"), like: hat()},
	{name: "a texture as the thumbnail keeps both names", files: pictured("red.png", fixture.Thumbnail), like: hat().With("red.png", fixture.Thumbnail)},
	{
		name: "thumbnail.png is another picture", files: pictured("front.png", fixture.Thumbnail).With("thumbnail.png", "old"),
		codes: "file-displaced file-unused", also: holds("thumbnail-1.png", "old"),
	},
	{name: "a model that loads thumbnail.png", files: loading("thumbnail.png").Without("red.png"), codes: "file-displaced path-respelled", names: "cap.glb thumbnail-1.png thumbnail.png wearable.json"},
	{name: "none", files: hat("thumbnail", "").Without("thumbnail.png"), codes: "thumbnail-missing", json: values{contents: `["cap.glb","red.png"]`}},
	{name: "not the named one", files: hat("thumbnail", `"gone.png"`), codes: "thumbnail-missing", like: hat()},
	{name: "256 px stays", files: pictured("t.png", fixture.PNG(256, 256)), codes: "thumbnail-size", also: holds("thumbnail.png", fixture.PNG(256, 256))},
	{name: "only the header is read", files: pictured("t.png", fixture.PNGHeader(1024, 1024)), codes: "thumbnail-size", also: holds("thumbnail.png", fixture.PNGHeader(1024, 1024))},
	{name: "no image", files: pictured("t.png", "not an image"), codes: "image-unreadable", also: holds("thumbnail.png", "not an image")},
	{name: "JPEG", files: pictured("t.jpg", fixture.JPEG(60, 40)), codes: "thumbnail-converted thumbnail-size", also: pictureIs(60, 40, image.Rect(0, 0, 60, 40))},
	{name: "GIF under a PNG's name", files: pictured("thumbnail.png", fixture.GIF(60, 40)), codes: "thumbnail-converted thumbnail-size", also: pictureIs(60, 40, image.Rect(0, 0, 60, 40))},
	{name: "WebP", files: pictured("t.webp", fixture.WebP(60, 40)), codes: "thumbnail-converted thumbnail-size", also: pictureIs(60, 40, image.Rect(0, 0, 60, 40))},
	{name: "over 1024 px", files: pictured("t.png", fixture.PNG(1200, 300)), codes: "thumbnail-converted", also: pictureIs(512, 512, image.Rect(0, 192, 512, 320))},
	{name: "over 1 MiB", files: pictured("t.png", fixture.NoisyPNG(600)), codes: "thumbnail-converted"},
	{name: "over 1 MiB at 512 px", files: pictured("t.png", fixture.NoisyPNG(512)), codes: "thumbnail-converted"},
	{
		name: "fit", files: pictured("t.png", fixture.PNG(32, 64)), opts: converter.Options{FitThumbnail: true},
		codes: "thumbnail-converted", also: pictureIs(512, 512, image.Rect(128, 0, 384, 512)),
	},
}

func scene(edits ...string) fixture.Files {
	return smart().With("scene.json", fixture.Edit(fixture.Scene, edits...))
}

var scriptCases = []testCase{
	{name: "a sound that the old packer shipped", files: smart().With(".dclignore", "sounds/*.mp3"), codes: "once-shipped", also: holds("sounds/ding.mp3", "ding")},
	{name: "a folder of them", files: smart().With(".dclignore", "sounds/"), codes: "once-shipped", also: holds("sounds/ding.mp3", "ding")},
	{name: "a spreadsheet's lock files", files: smart().With("~$fixes.xlsx", "x", ".~lock.fixes.xlsx#", "x"), like: smart(), codes: "file-dropped"},
	{name: "and one that the script does not name", files: smart().With(".dclignore", "old/*.mp3", "old/a.mp3", "a"), codes: "file-dropped once-shipped", says: []string{"leaves out old/a.mp3"}},
	{name: "every file is listed", files: smart(), json: values{contents: `["cap.glb","red.png","bin/game.js","sounds/ding.mp3","thumbnail.png"]`}},
	{
		name:  "scene.json keeps its keys, order and layout",
		files: smart("menuBarIcon", `"red.png"`).With("scene.json", "{\r\n\t\"z\": 1.50,\r\n\t\"scene\":{\"base\":\"0,0\",\"parcels\":[\"0,0\"]},\r\n\t\"main\": \"bin/game.js\"\r\n}"),
		also: holds("scene.json", "{\r\n\t\"z\": 1.50,\r\n\t\"scene\":{\"base\":\"0,0\",\"parcels\":[\"0,0\"]},\r\n\t\"main\": \"bin/game.js\",\r\n"+
			"\t\"isPortableExperience\": true,\r\n\t\"menuBarIcon\": \"red.png\"\r\n}"),
	},
	{
		name: "no scene.json", files: smart().Without("scene.json"), codes: "scene-created",
		json: values{"scene.json:@this": `{"main":"bin/game.js","scene":{"parcels":["0,0"],"base":"0,0"},"isPortableExperience":true}`},
	},
	{name: "no scene.json, and two scripts", files: hat().With("a.js", "a", "b.js", "b"), codes: "script-ambiguous"},
	{name: "an unbuilt script", files: smart().Without("bin/game.js"), codes: "script-missing", says: []string{"bin/game.js"}},
	{
		name: "no script", files: hat("assetType", `"portable-experience"`, "menuBarIcon", `"red.png"`), codes: "sdk-sidecar",
		json: values{"sdk.json:@this": `{"assetType":"portable-experience","menuBarIcon":"red.png"}`, "scene.json:main": ""},
	},
	{name: "main in another form", files: scene("main", `".\\Bin\\game.js"`), like: smart(), codes: "path-respelled"},
	{name: "no main and no parcels", files: scene("main", "", "scene", ""), codes: "scene-completed", json: values{"scene.json:main": `"bin/game.js"`}},
	{name: "a scene.json with a BOM and a comment", files: smart().With("scene.json", "\uFEFF"+fixture.Scene+"// end"), codes: "manifest-tidied"},
	{name: "a repeated key", files: smart().With("scene.json", `{"main":"x.js",`+fixture.Scene[1:]), codes: "key-repeated", json: values{"scene.json:main": `"bin/game.js"`}},
	{name: "repeated permissions", files: scene("requiredPermissions", `["USE_FETCH","use_fetch"]`), like: smart(), codes: "value-tidied"},
	{name: "an unknown permission", files: scene("requiredPermissions", `["FLY"]`), codes: "manifest-refused", says: []string{"FLY"}},
	{name: "media without hosts", files: scene("requiredPermissions", `["ALLOW_MEDIA_HOSTNAMES"]`), codes: "manifest-refused", says: []string{"allowedMediaHostnames"}},
	{name: "two icons", files: scene("menuBarIcon", `"x.png"`).And(fixture.Files{"asset.json": smart("menuBarIcon", `"red.png"`)["asset.json"]}), codes: "manifests-disagree"},
	{name: "a missing icon", files: smart("menuBarIcon", `"gone.png"`), codes: "file-missing", json: values{"scene.json:menuBarIcon": `"gone.png"`}},
	{name: "the build leftover does not count", files: smart().With("bin/game.js.lib", strings.Repeat("x", 3<<20)), like: smart(), codes: "file-dropped"},
}
