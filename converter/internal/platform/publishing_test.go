package platform_test

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

var felt = fixture.Texture(8, 8)

// wearing returns an item that can be published if its model can. The edits are to its manifest.
func wearing(model fixture.Rig, edits ...string) fixture.Files {
	return wearingFiles([]string{"cap.glb", model.GLB()}, edits...)
}

// wearingFiles is given name, content… and the first is the main file.
func wearingFiles(pairs []string, edits ...string) fixture.Files {
	var names []string
	for pair := range slices.Chunk(pairs, 2) {
		names = append(names, pair[0])
	}
	both := "[" + wears(wearable.Male, names...) + "," + wears(wearable.Female, names...) + "]"
	return finished(append([]string{"data.representations", both}, edits...)...).Without("cap.glb", "red.png").With(pairs...)
}

func editedRig(edits ...string) fixture.Files { return wearing(fixture.Rig{Edits: edits}) }

func textured(images []string, edits ...string) fixture.Files {
	return wearing(fixture.Rig{Images: images, Edits: edits})
}

// A publishCase wants these codes from --publish, beyond those that the item has without it.
// mention is in one of their messages or fixes.
type publishCase struct {
	name          string
	files         fixture.Files
	want, mention string
}

func runPublishing(t *testing.T, cases []publishCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			unasked := check(t, c.files, settings{}).Findings
			// With --publish, video-missing takes this note's place.
			unasked = slices.DeleteFunc(unasked, func(v *rule.Violation) bool { return v.Rule == rule.VideoNeeded })
			var codes []string
			var said string
			for _, v := range check(t, c.files, forPublishing).Findings[len(unasked):] {
				codes = append(codes, v.Rule.Code)
				said += v.Message + " | " + v.Fix + "\n"
			}
			if strings.Join(codes, " ") != c.want || !strings.Contains(said, c.mention) {
				t.Errorf("got %q:\n%swant %q, with %q", codes, said, c.want, c.mention)
			}
		})
	}
}

func TestTriangleBudgets(t *testing.T) {
	for _, c := range []struct {
		category, hides, replaces string
		want                      int
	}{
		{"eyewear", "", "", 500},
		{"body_shape", "", "", 1500},
		{"eyewear", `"hair","hair","eyes"`, `"hair","mask"`, 2500},
		{"hat", `"hat"`, `"hat"`, 1500},
		{"hands_wear", `"hands"`, "", 1500},
		{"helmet", `"hair"`, "", 3000},
		{"helmet", `"hair","hat"`, "", 4000},
		{"mask", `"head"`, "", 4000},
		{"upper_body", `"lower_body","feet","hair"`, "", 6000},
		{"skin", "", "", 5000},
	} {
		files := wearing(fixture.Rig{}, "data.category", `"`+c.category+`"`, "data.hides", "["+c.hides+"]", "data.replaces", "["+c.replaces+"]")
		if got := check(t, files, forPublishing).Budget.Triangles; got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

func TestCounts(t *testing.T) {
	three, five := slices.Repeat([]string{felt}, 3), slices.Repeat([]string{felt}, 5)
	const overBoth = "materials-over-budget textures-over-budget"
	const thirdImage = "materials.2.pbrMetallicRoughness"
	runPublishing(t, []publishCase{
		{"at the budget", wearing(fixture.Rig{Triangles: 1500}), "", ""},
		{"over it", wearing(fixture.Rig{Triangles: 1501}), "curation-advice", "ratio 0.99,"},
		{"at the tolerance", wearing(fixture.Rig{Triangles: 1650}), "curation-advice", "1650 triangles, over the budget of 1500"},
		{"over that", wearing(fixture.Rig{Triangles: 1651}), "triangles-over-budget", "ratio 0.9,"},
		{"far over", wearing(fixture.Rig{Triangles: 160_000}), "triangles-over-budget", "ratio 0.0093,"},
		{"a strip", editedRig("meshes.0.primitives.0.mode", "5"), "curation-advice", "strips"},

		{"three of each", textured(three), overBoth, `3 textures ("felt0", "felt1", "felt2"), over the budget of 2`},
		{"one name is still three materials", textured(three, "materials.1.name", `"paint0"`, thirdImage, ""), "materials-over-budget", ""},
		{"the skin is free", textured(three, "materials.2.name", `"AvatarSKIN_MAT.001"`), "", ""},
		{"a transparent third", textured(three, thirdImage, "", "materials.0.alphaMode", `"MASK"`), "", ""},
		{"a glowing third", textured(three, thirdImage, "", "materials.2.emissiveFactor", "[0,0,0.1]"), "", ""},
		{"but no third texture", textured(three, "materials.2.alphaMode", `"BLEND"`), "textures-over-budget", ""},
		{"a glowing skin allows nothing", textured(five[:4], "materials.3", `{"name":"skin","emissiveFactor":[1,1,1]}`), overBoth, ""},
		{"one image in two textures", textured(three, "textures.2.source", "0"), "materials-over-budget", ""},
		{
			"every map counts", textured(three, "meshes.0.primitives.2", "", "materials.0.normalTexture.index", "2"),
			"textures-over-budget curation-advice", `the normal map of "paint0"`,
		},
		{"a skin has five, and advice", wearing(fixture.Rig{Images: five}, "data.category", `"skin"`), "curation-advice curation-advice", "AvatarSkin_MAT"},
	})
}

func TestImageRules(t *testing.T) {
	rgba := func(width, height int) string {
		return fixture.EncodePNG(image.NewNRGBA(image.Rect(0, 0, width, height)))
	}
	eyes := func(mask string) fixture.Files {
		return wearingFiles([]string{"eyes.png", rgba(8, 8), "eyes_mask.png", mask}, "data.category", `"eyes"`)
	}
	one := func(content string) fixture.Files { return textured([]string{content}) }
	external := fixture.Rig{Images: []string{felt}, Edits: []string{"images.0", `{"uri":"my%20felt.png"}`}}.GLB()
	runPublishing(t, []publishCase{
		{"the largest", one(fixture.JPEG(1024, 1024)), "", ""},
		{"too large", one(fixture.PNGHeader(30000, 30000)), "texture-format-refused texture-size-refused", `"felt0" of cap.glb is 30000×30000`},
		{"not square", one(fixture.Texture(512, 8)), "texture-size-refused", "scale it to 512×512"},
		{"no power of two", one(fixture.Texture(60, 60)), "curation-advice", "scale it to 64×64"},
		{"16 bits", one(fixture.EncodePNG(image.NewGray16(image.Rect(0, 0, 8, 8)))), "texture-format-refused", "16-bit"},
		{"a GIF", one(fixture.GIF(8, 8)), "texture-format-refused", "is a GIF"},
		{"an unused image counts", textured([]string{"junk"}, "textures", ""), "texture-format-refused", "felt0"},
		{
			"an external one", wearingFiles([]string{"cap.glb", external, "my felt.png", fixture.Texture(8, 4)}),
			"model-not-embedded texture-size-refused", `1 external file ("my felt.png")`,
		},
		{"a sound mask", eyes(rgba(8, 8)), "", ""},
		{"a mask with no alpha", eyes(felt), "face-image-refused", "eyes_mask.png has no alpha"},
		{"a palette is no alpha", eyes(fixture.PNG(8, 8)), "face-image-refused", "no alpha"},
		{"a wide mask", eyes(rgba(8, 4)), "face-image-refused", "8×4"},
		{"a JPEG for a mask", eyes(fixture.JPEG(8, 8)), "face-image-refused", "not a sound PNG"},
		{"a mask that is cut short", eyes(rgba(8, 8)[:50]), "face-image-refused", "not a sound PNG"},
		{"an odd mask", eyes(rgba(9, 9)), "curation-advice", "power of two"},
		{"an opaque thumbnail", editedRig().With("thumbnail.png", fixture.Thumbnail), "thumbnail-opaque", "0% of the outermost"},
		{"a wide thumbnail", editedRig().With("thumbnail.png", rgba(8, 4)), "curation-advice", "square"},
	})
}

func TestModelRules(t *testing.T) {
	const lights = `["KHR_lights_punctual"]`
	prop := fixture.GLBWith([]string{"cameras", "[{},{}]"})
	weighted := func(first ...float32) fixture.Files {
		return wearing(fixture.Rig{Weights: append(first, slices.Repeat([]float32{1, 0, 0, 0}, 3)...)})
	}
	withJoints := func(names ...string) fixture.Files {
		var edits []string
		for i, name := range names {
			edits = append(edits, "nodes.-1", `{"name":"`+name+`"}`, "skins.0.joints.-1", fmt.Sprint(18+i))
		}
		return editedRig(edits...)
	}
	var springs []string
	for i := range 13 {
		springs = append(springs, fmt.Sprint("Tail_SpringBone", i))
	}
	gloves := func(edits ...string) fixture.Files {
		return wearing(fixture.Rig{Edits: edits}, "data.category", `"hands_wear"`)
	}
	runPublishing(t, []publishCase{
		{"a body shape", wearing(fixture.Rig{}, "data.category", `"body_shape"`), "category-unpublishable", "wearable.json: category"},
		{"its own slot", wearing(fixture.Rig{}, "data.replaces", `["hat"]`), "curation-advice", "own category"},

		{"lights", editedRig("extensionsUsed", lights, "extensionsRequired", lights), "camera-or-light", "has lights"},
		{"a prop's cameras", editedRig().With("prop.glb", prop), "camera-or-light", "prop.glb has 2 cameras"},
		{"an allowed extension", editedRig("extensionsRequired", `["KHR_materials_unlit"]`), "", ""},
		{"another", editedRig("extensionsUsed", `["A","B"]`, "extensionsRequired", `["A"]`), "extension-refused curation-advice", `uses "B",`},

		{"the largest box", editedRig("nodes.0.scale", "[2.42,2.42,1.4]"), "", ""},
		{"a millimetre more", editedRig("nodes.0.scale", "[1,2.421,1]"), "model-too-big", "2.421 m high"},
		{"a hair more", editedRig("nodes.0.scale", "[1,2.4201,1]"), "model-too-big", "2.4201 m high"},
		{"a reserved name", editedRig("meshes.0.name", `"Owl_Eyes"`), "mesh-name-reserved", `"Owl_Eyes"`},
		{"a node may have one", editedRig("nodes.0.name", `"Owl_Eyes"`), "", ""},
		{"shape keys", editedRig("meshes.0.primitives.0.targets", `[{"POSITION":0}]`), "curation-advice", `shape keys on "cloth"`},
		{"a loose mesh", editedRig("nodes.-1", `{"name":"Feather","mesh":0}`), "mesh-not-skinned", `"Feather"`},
		{"a skin and no weights", editedRig("meshes.0.primitives.0.attributes.WEIGHTS_0", ""), "mesh-not-skinned", `"Cloth"`},
		{"a collider", editedRig("nodes.-1", `{"name":"a_Collider","mesh":0,"scale":[9,9,9]}`), "", ""},

		{"allowed joints", withJoints("Armature", "Avatar_Spine2", "Avatar_LeftHandPinky4", "Avatar_RightToeBase"), "", ""},
		{"strange joints", withJoints("Avatar Spine2", "Avatar_Head_end"), "rig-unexpected", `"Avatar Spine2", "Avatar_Head_end"`},
		{"a joint with no name", withJoints(""), "rig-unexpected", `"node 18"`},
		{"a missing joint", editedRig("skins.0.joints.15", ""), "rig-unexpected", "1 of the avatar's 16 core bones: Avatar_RightFoot"},
		{"12 spring bones", withJoints(springs[:12]...), "", ""},
		{"13", withJoints(springs...), "curation-advice", "13 spring bones"},

		{"weights that are nearly 1", weighted(0.5, 0.49, 0, 0), "", ""},
		{"too little weight", weighted(0.5, 0.25, 0, 0), "weights-invalid", `a vertex (in the mesh "Cloth")`},
		{"no weight", weighted(0, 0, 0, 0), "curation-advice", "no weight"},
		{"a fifth bone", editedRig("meshes.0.primitives.0.attributes.WEIGHTS_1", "3"), "weights-invalid weights-invalid", "limit of 4 bones"},
		{"gloves on the head", gloves(), "curation-advice", "0% of its weight"},
		{"gloves on a hand", gloves("skins.0.joints.0", "8", "skins.0.joints.6", "2"), "", ""},

		{"a circle", editedRig("nodes.2.children", "[1]"), "model-unmeasurable", "circle"},
		{"damage hides no count", editedRig("accessors.1.count", "9000"), "model-unmeasurable triangles-over-budget", "accessor 1"},
	})
}

func TestServerSize(t *testing.T) {
	padded := func(size int) fixture.Files {
		files := editedRig()
		return files.With("song.mp3", strings.Repeat("x", size-len(files["cap.glb"])))
	}
	script := func(code string) fixture.Files {
		return wearingFiles([]string{"cap.glb", fixture.Rig{}.GLB(), "bin/game.js", code}).
			With("scene.json", fixture.Edit(fixture.Scene, "runtimeVersion", `"7"`), "Clip.MP4", strings.Repeat("v", mib/2))
	}
	const sourceMap = "run()\n//# sourceMappingURL=data:application/json;base64,"
	const tooLarge = "too-large-to-publish"
	filler := strings.Repeat("A", 2*mib)
	runPublishing(t, []publishCase{
		{"with room for the site's image", padded(2*mib - 256<<10), "", ""},
		{"at the limit", padded(2 * mib), tooLarge, "may tip them over"},
		{"over it", padded(2*mib + 1), tooLarge, "(2097153 bytes), over"},
		{"a sound", padded(2 * mib), tooLarge, "shrink song.mp3"},
		{"a source map", script(sourceMap + filler), tooLarge, "2 MiB of the total is the inline source map of bin/game.js"},
		{"plain code", script(filler), tooLarge, "without libraries"},
		{"a texture", textured([]string{felt + filler}), tooLarge, "2 MiB of the total is the textures in cap.glb"},
		{"geometry", wearing(fixture.Rig{Triangles: 400_000}), "triangles-over-budget " + tooLarge, "the geometry"},
		{"a video is free", script(filler[:3*mib/2]), "", ""},
		{"no video", script("run()").Without("Clip.MP4"), "video-missing", "video.mp4"},
		{"an old script", script("run()").With("scene.json", fixture.Scene), "script-sdk6", "runtimeVersion"},
	})
}

func TestAnItemTooLargeToUploadIsToldTheCause(t *testing.T) {
	run(t, settings{}, []checkCase{
		{"for the importer", textured([]string{felt + strings.Repeat("A", 3*mib)}), "error too-large", "is the textures in cap.glb"},
	})
}

func TestMetricsAndBudget(t *testing.T) {
	plain := fixture.Rig{}.GLB()
	glowing := fixture.Rig{Images: []string{felt, felt, felt}, Edits: []string{"materials.0.emissiveTexture.index", "0"}}.GLB()
	two := shaped("male/m.glb", "female/f.glb").With("male/m.glb", plain)
	for _, c := range []struct {
		name  string
		files fixture.Files
		want  string // triangles, materials and textures: of each model, then the budget
	}{
		{"one model", editedRig(), "[{cap.glb {4 1 0}}] {1500 2 2}"},
		{"two", two.With("female/f.glb", glowing), "[{male/m.glb {4 1 0}} {female/f.glb {12 3 3}}] {1500 3 2}"},
		{"a copy", two.With("female/f.glb", plain), "[{male/m.glb {4 1 0}}] {1500 2 2}"},
		{"a skin that cannot be read", finished("data.category", `"skin"`).With("cap.glb", "junk"), "[] {5000 5 5}"},
	} {
		v := check(t, c.files, forPublishing)
		if got := fmt.Sprint(v.Metrics, v.Budget); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}
