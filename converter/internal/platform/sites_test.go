package platform_test

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// withTexture is an item whose model shows red.png, with the given content.
func withTexture(texture string) fixture.Files {
	return finished().With("cap.glb", fixture.TexturedGLB("red.png"), "red.png", texture)
}

// withBuffer is an item whose model is cap.gltf, with its mesh in cap.bin.
func withBuffer() fixture.Files {
	return finished("data.representations", "["+wears(wearable.Male, "cap.gltf", "cap.bin")+"]").
		Without("cap.glb", "red.png").With("cap.gltf", fixture.GLTF("cap.bin"), "cap.bin", fixture.Mesh())
}

// scripted is a smart wearable with a video, and with more listed files.
func scripted(code string, pairs ...string) fixture.Files {
	return listing(append(pairs, "bin/game.js", code)...).With("scene.json", fixture.Scene, "video.mp4", "film")
}

func TestAModelMustLoad(t *testing.T) {
	const tga = "\x00\x00\x02\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00\x01\x00\x18\x00abc"
	embedded := fixture.TexturedGLB("data:image/png;base64," + base64.StdEncoding.EncodeToString([]byte(tga)))
	second := func(edits ...string) fixture.Files {
		return shaped("male/m.glb", "female/f.glb").With("female/f.glb", fixture.GLBWith(edits))
	}
	run(t, settings{}, []checkCase{
		{"a PNG texture", withTexture(thumbnail), "", ""},
		{"a JPEG under any name", withTexture(fixture.JPEG(8, 8)), "", ""},
		{"a BMP, which browsers show", withTexture("BM and its pixels"), "", ""},
		{"a TGA", withTexture(tga), "error texture-unreadable", `"red.png"`},
		{"a header cut short", withTexture(thumbnail[:20]), "error texture-unreadable", `"red.png"`},
		{"an embedded TGA", finished().With("cap.glb", embedded), "error texture-unreadable", "image 0"},
		{"an unused image may be anything", finished().With("red.png", tga), "", ""},
		{"or be missing", finished().With("cap.glb", fixture.GLB("gone.png")), "warning texture-missing", "nothing in the model uses it"},
		{"WebP", withModel("extensionsRequired", `["EXT_texture_webp"]`), "error model-unsupported", "WebP"},
		{"KTX2", withModel("extensionsRequired", `["KHR_texture_basisu"]`), "error model-unsupported", "KTX2"},
		{"meshopt", withModel("extensionsRequired", `["EXT_meshopt_compression"]`), "error model-unsupported", "meshopt"},
		{"WebP with a fallback", withModel("extensionsUsed", `["EXT_texture_webp"]`), "", ""},
		{"another extension", withModel("extensionsRequired", `["KHR_materials_unlit"]`), "", ""},
		{"no scene", withModel("scenes", "", "scene", ""), "error model-unreadable", "no scene"},
		{"no mesh", withModel("nodes.0.mesh", ""), "error model-unreadable", "no mesh"},
		{"a whole buffer", withBuffer(), "", ""},
		{"a short one", withBuffer().With("cap.bin", fixture.Mesh()[:71]), "error model-unreadable", "72 bytes from cap.bin"},
		{"a short one inside", withModel("bufferViews.1.byteLength", "99"), "error model-unreadable", "its own buffer"},
		{"the second model has no scene", second("scenes", "", "scene", ""), "warning model-unreadable", "female/f.glb"},
		{"or an animation", second("animations", `[{"channels": []}]`), "warning model-animated", "female/f.glb"},
	})
}

func TestAURIMustFindItsOwnFile(t *testing.T) {
	run(t, settings{}, []checkCase{
		{"a short buffer comes first", withBuffer().With("big_cap.bin", "x"), "note file-unused, error name-refused", "big_cap.bin"},
		{"it comes later", withBuffer().With("old_cap.bin", "x"), "note file-unused", ""},
		{"it is a copy", withBuffer().With("big_cap.bin", fixture.Mesh()), "note file-unused", ""},
		{"another texture comes first", withTexture(thumbnail).With("dark/red.png", fixture.PNG(2, 2)), "note file-unused, warning name-refused", ""},
		{"junk comes before a texture", withTexture(thumbnail).With("dark/red.png", "x"), "note file-unused, error name-refused", ""},
	})
	run(t, settings{unordered: true}, []checkCase{
		{"in a folder, either could", withBuffer().With("old_cap.bin", "x"), "note file-unused, warning zip-order", ""},
	})
}

func TestTheCreatorsSite(t *testing.T) {
	face := finished("data.category", `"eyes"`, "data.representations", "["+wears(wearable.Male, "red.png")+"]")
	// With its own two files and the thumbnail, the item has this many more.
	crowded := func(more int) fixture.Files {
		files := finished()
		for i := range more {
			files[fmt.Sprint("empty", i)] = ""
		}
		return files
	}
	blankHost := fixture.Edit(fixture.Scene, "requiredPermissions", `["ALLOW_MEDIA_HOSTNAMES"]`, "allowedMediaHostnames", `[" "]`)
	run(t, settings{}, []checkCase{
		{"an unlisted video", scripted("run()"), "", ""},
		{"under any name", scripted("run()").Renamed("video.mp4", "demo/Tour.MP4"), "", ""},
		{"a listed one", scripted("run()", "video.mp4", "film"), "error layout-refused", "video.mp4"},
		{"listed by an item with no script", listing("a.mp4", "film"), "error layout-refused", "a.mp4"},
		{"two", scripted("run()").With("intro.mp4", "x"), "warning creators-refused", "intro.mp4, video.mp4"},
		{"none", scripted("run()").Without("video.mp4"), "note video-needed", ""},
		{"one that the script plays", scripted(`play("video.mp4")`), "warning video-lost", "preview"},
		{"one of two that it plays", scripted(`play("intro.mp4")`).With("intro.mp4", "x"), "warning creators-refused, warning video-lost", ""},
		{"a stray scene", finished().With("old/scene.json", "{}"), "error layout-refused", "old/scene.json"},
		{"a stray pair", finished().With("a/male/scene.json", "{}", "a/female/scene.json", "{}"), "error layout-refused", ""},
		{"two others are ignored", finished().With("a/scene.json", "{}", "b/scene.json", "{}"), "", ""},
		{"a script's own", scripted("run()").With("data/scene.json", "{}"), "warning file-missing", "data/scene.json"},
		{"a script in capitals", finished().With("A.JS", "x"), "note file-unused, warning creators-refused", "A.JS"},
		{"a blank host", scripted("run()").With("scene.json", blankHost), "warning creators-refused", "empty entry"},
		{"500 files", crowded(497), "", ""},
		{"501", crowded(498), "warning creators-refused", "501 files"},
		{"an image.png that nothing loads", listing("image.png", thumbnail), "", ""},
		{"as a texture", listing("image.png", thumbnail).With("cap.glb", fixture.TexturedGLB("image.png")), "warning model-lost", "image.png"},
		{"in a script", scripted(`show("image.png")`, "image.png", thumbnail), "warning file-missing", "image.png"},
		{"as the icon", scripted("run()", "image.png", thumbnail).With("scene.json", fixture.Edit(fixture.Scene, "menuBarIcon", `"image.png"`)), "warning file-missing", "icon"},
		{"a face", face.Without("cap.glb"), "", ""},
		{"beside a model", face, "note file-unused, warning model-lost", "cap.glb"},
	})
}

func TestALargeVideoIsAddedOnTheSite(t *testing.T) {
	found := check(t, scripted("run()").With("video.mp4", strings.Repeat("x", 4<<20)), settings{}).Findings
	if len(found) != 1 || found[0].Rule != rule.TooLarge || !strings.Contains(found[0].Fix, "take video.mp4 out") {
		t.Errorf("got %v", found)
	}
}

func TestASmartWearableWithBothFolders(t *testing.T) {
	smart := func(representations ...string) fixture.Files {
		return finished("data.representations", "["+strings.Join(representations, ",")+"]").Without("cap.glb", "red.png").
			With("scene.json", fixture.Scene, "bin/game.js", "run()", "male/m.glb", fixture.Marked("m"), "tour.mp4", "film")
	}
	his := wears(wearable.Male, "male/m.glb", "bin/game.js")
	both := smart(his, wears(wearable.Female, "female/f.glb", "bin/game.js")).With("female/f.glb", fixture.Marked("f"))
	withProp := smart(wears(wearable.Male, "male/m.glb", "bin/game.js", "ball.glb")).With("ball.glb", fixture.GLB(), "female/a.txt", "x")
	dyed := smart(wears(wearable.Male, "male/m.glb", "male/red.png", "bin/game.js")).With("male/m.glb", fixture.GLB("red.png"), "male/red.png", thumbnail)
	run(t, settings{}, []checkCase{
		{"in order", both, "", ""},
		{"the classic Builder drops video.mp4", both.Renamed("tour.mp4", "video.mp4"), "warning video-lost", "drops video.mp4"},
		{"the other shape wears a prop", withProp, "note file-unused, warning smart-unisex, warning model-lost", ""},
		{"even one from its own folder", withProp.With("female/a.glb", fixture.GLB()), "note file-unused, warning smart-unisex, warning model-lost", ""},
		{"a copy that lacks its texture", dyed.With("female/m.glb", fixture.GLB("red.png")), "note file-unused, warning smart-unisex, warning model-lost", ""},
		{"or a copy of the model", withProp.With("female/m.glb", fixture.Marked("m")), "note file-unused, warning smart-unisex", ""},
	})
}

func TestALinkedWearable(t *testing.T) {
	embedded := func(edits ...string) fixture.Files {
		return finished(append(edits, "rarity", "", "data.hides", `["hair"]`)...).With("cap.glb", fixture.GLB())
	}
	const mapping = `{"type": "any"}`
	run(t, settings{}, []checkCase{
		{"a mapping alone marks one", embedded("mapping", mapping), "", ""},
		{"no mapping", embedded("id", linked), "warning bulk-refused", "every token"},
		{"an ordinary item", embedded(), "note rarity-missing, note set-after-upload", "epic"},
	})
}

func TestWhatASiteDoesNotSave(t *testing.T) {
	const his, hers = "data.representations.0.", "data.representations.1."
	const springs = `{"version":1,"models":{"a":{"Tail":{"drag":0.5,"gravityDir":[0, -1, 0]}},"b":{"Tail":{"drag":0.5,"gravityDir":[0,-1,0]}}}}`
	type want struct {
		value string // field=current
		sites rule.Sites
		fix   string // a part of it
	}
	const builder, creators, both = rule.ClassicBuilder, rule.CreatorsSite, rule.BothSites
	for name, c := range map[string]struct {
		edits []string
		want  []want
	}{
		"hides": {
			[]string{"data.hides", `["lower_body","head","hands_wear"]`},
			[]want{{"hides=lower_body, head, hands_wear", builder, "Overrides → Base body → Head, and Overrides → Wearables → Lower Body, Handwear"}},
		},
		"replaces arrives as hides": {[]string{"data.replaces", `["mask"]`}, []want{{"replaces=mask", builder, "Wearables → Mask"}}},
		"what the editor does not offer": {
			[]string{"data.hides", `["eyes","hair"]`},
			[]want{{"hides=hair", builder, "→ Hair"}, {"hides=eyes", builder, "Eyes cannot be hidden in the item editor, so the wearer still sees that; the Creators site keeps"}},
		},
		"its own category": {[]string{"data.hides", `["hat"]`}, []want{{"hides=hat", builder, "nothing to do"}}},
		"a skin": {
			[]string{"data.category", `"skin"`, "data.hides", `["hat","hair"]`},
			[]want{{"hides=hat", both, "→ Hat"}, {"hides=hair", both, "nothing to do"}},
		},
		"one shape's override": {
			[]string{hers + "overrideHides", `["hair"]`},
			[]want{{"overrideHides=female: hair", both, "cannot be hidden for one body shape, so a female wearer still sees"}},
		},
		"both shapes' override": {
			[]string{his + "overrideReplaces", `["mask"]`, hers + "overrideReplaces", `["mask"]`},
			[]want{{"overrideReplaces=mask", both, "→ Mask"}},
		},
		"an override that repeats hides": {
			[]string{"data.hides", `["hair"]`, his + "overrideHides", `["hair"]`, hers + "overrideHides", `["hair"]`},
			[]want{{"hides=hair", builder, "→ Hair"}, {"overrideHides=hair", builder, "→ Hair"}},
		},
		"one that hides less": {
			[]string{"data.hides", `["hair","mask"]`, his + "overrideHides", `["hair"]`},
			[]want{{"hides=hair, mask", builder, "→ Hair, Mask"}, {"overrideHides=male: hair", both, "→ Hair"}, {"overrideHides=male: hair", both, "Mask cannot be left showing"}},
		},
		"one that replaces less": {
			[]string{"data.replaces", `["hair","mask"]`, his + "overrideReplaces", `["hair"]`},
			[]want{{"replaces=hair, mask", builder, "→ Hair, Mask"}, {"overrideReplaces=male: hair", both, "→ Hair"}, {"overrideReplaces=male: hair", both, "Mask cannot be left showing"}},
		},
		"a slot that both shapes leave showing is never to be hidden": {
			[]string{"data.hides", `["hair"]`, his + "overrideHides", `["mask"]`, hers + "overrideHides", `["mask"]`},
			[]want{{"hides=hair", builder, "nothing to do"}, {"overrideHides=mask", both, "→ Mask"}, {"overrideHides=mask", creators, "remove Hair"}},
		},
		"unless the other list hides it": {
			[]string{"data.hides", `["hair"]`, "data.replaces", `["hair","mask"]`, his + "overrideHides", `["mask"]`, hers + "overrideHides", `["mask"]`},
			[]want{{"hides=hair", builder, "→ Hair"}, {"replaces=hair, mask", builder, "→ Hair, Mask"}, {"overrideHides=mask", builder, "→ Mask"}},
		},
		"an upper body that hides the hands": {
			[]string{"data.category", `"upper_body"`, "data.removesDefaultHiding", "[]"},
			[]want{{"removesDefaultHiding=(none)", both, "Base body → Hands"}},
		},
		"hands that show from under a hidden upper body": {
			[]string{"data.hides", `["upper_body"]`, "data.removesDefaultHiding", `["hands"]`},
			[]want{{"hides=upper_body", builder, "→ Upper Body"}, {"removesDefaultHiding=hands", builder, "cannot be set"}},
		},
		"no outline":   {[]string{"data.outlineCompatible", "false"}, []want{{"outlineCompatible=false", both, "outline switch"}}},
		"an outline":   {[]string{"data.outlineCompatible", "true"}, nil},
		"spring bones": {[]string{"data.springBones", springs}, []want{{"springBones=Tail (drag 0.5, gravityDir [0,-1,0])", both, "Tail"}}},
		"an emoji counts twice": {
			[]string{"name", `"a` + strings.Repeat("🎩", 16) + `"`},
			[]want{{"name=a" + strings.Repeat("🎩", 16), creators, `"a` + strings.Repeat("🎩", 15) + `"`}},
		},
	} {
		found := check(t, finished(c.edits...), settings{}).Findings
		if len(found) != len(c.want) {
			t.Errorf("%s: got %v, want %v", name, found, c.want)
			continue
		}
		for i, v := range found {
			if w := c.want[i]; v.Field+"="+v.Current != w.value || v.Sites != w.sites || !strings.Contains(v.Fix, w.fix) {
				t.Errorf("%s: got %s=%s on %v with %q, want %v", name, v.Field, v.Current, v.Sites, v.Fix, w)
			}
		}
	}
}

func TestSitesAreAListInJSON(t *testing.T) {
	for sites, want := range map[rule.Sites]string{
		rule.ClassicBuilder: `["builder"]`, rule.CreatorsSite: `["creators"]`, rule.BothSites: `["builder","creators"]`,
	} {
		written, _ := json.Marshal(sites)
		var read rule.Sites
		if err := json.Unmarshal(written, &read); err != nil || string(written) != want || read != sites {
			t.Errorf("%v is written as %s, and read as %v: %v", sites, written, read, err)
		}
	}
}
