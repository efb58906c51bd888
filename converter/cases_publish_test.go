package converter_test

import (
	"image"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

var (
	publish        = converter.Options{Publish: true}
	clearThumbnail = fixture.EncodePNG(image.NewNRGBA(image.Rect(0, 0, 512, 512)))
)

// publishable is an item that passes, if its model does.
func publishable(files fixture.Files, model fixture.Rig) fixture.Files {
	return files.Without("red.png").With("thumbnail.png", clearThumbnail, "cap.glb", model.GLB())
}

// weighing adds a file until the files that the content server counts have a size.
func weighing(files fixture.Files, size int) fixture.Files {
	files = publishable(files, fixture.Rig{})
	return files.With("notes.txt", strings.Repeat("r", size-len(files["cap.glb"])))
}

// publishCases go through a whole conversion. Package platform tests each rule's edges.
func publishCases() []testCase {
	const mib = 1 << 20
	edited := func(edits ...string) fixture.Files { return publishable(hat(), fixture.Rig{Edits: edits}) }
	textured := func(images ...string) fixture.Files { return publishable(hat(), fixture.Rig{Images: images}) }
	felt := fixture.Texture(8, 8)
	sound := publishable(hat(), fixture.Rig{Images: []string{felt}})
	opaque := sound.With("thumbnail.png", fixture.Thumbnail)
	sdk6 := publishable(smart(), fixture.Rig{})
	sdk7 := sdk6.With("scene.json", fixture.Edit(fixture.Scene, "runtimeVersion", `"7"`))
	cases := []testCase{
		{name: "a sound hat", files: sound},
		{name: "a little over the budget", files: publishable(hat(), fixture.Rig{Triangles: 1650}), codes: "curation-advice"},
		{
			name: "the other shape's model", codes: "shapes-separated triangles-over-budget", says: []string{"f.glb has 1651"},
			files: publishable(twoModels("cap.glb", "f.glb"), fixture.Rig{}).Without("g.glb").With("f.glb", fixture.Rig{Triangles: 1651}.GLB()),
		},
		{name: "materials and textures", files: textured(felt, felt, felt), codes: "materials-over-budget textures-over-budget"},
		{name: "a wide texture", files: textured(fixture.Texture(8, 4)), codes: "texture-size-refused"},
		{name: "a GIF", files: textured(fixture.GIF(8, 8)), codes: "texture-format-refused"},
		{name: "an external texture", files: edited("images", `[{"uri":"red.png"}]`).With("red.png", felt), codes: "model-not-embedded"},
		{name: "too deep", files: edited("nodes.0.scale", "[1,1,1.41]"), codes: "model-too-big"},
		{name: "a camera", files: edited("cameras", `[{"type":"perspective"}]`), codes: "camera-or-light"},
		{name: "an extension", files: edited("extensionsRequired", `["KHR_materials_volume"]`), codes: "extension-refused"},
		{name: "a reserved name", files: edited("meshes.0.name", `"owl_eyes"`), codes: "mesh-name-reserved"},
		{name: "another rig", files: edited("nodes.2.name", `"Bone"`), codes: "rig-unexpected"},
		{name: "no rig", files: edited("nodes.0.skin", ""), codes: "mesh-not-skinned"},
		{
			name: "half the weight", codes: "weights-invalid",
			files: publishable(hat(), fixture.Rig{Weights: slices.Repeat([]float32{0.5, 0, 0, 0}, 4)}),
		},
		{name: "nodes in a circle", files: edited("nodes.0.children", "[0]"), codes: "model-unmeasurable"},
		{name: "a body shape", files: publishable(hat("category", `"body_shape"`), fixture.Rig{}), codes: "category-unpublishable"},
		{name: "eyes with no alpha", files: eyes("Eyes.png").With("Eyes.png", felt, "thumbnail.png", clearThumbnail), codes: "face-image-refused"},
		{name: "an opaque thumbnail", files: opaque, codes: "thumbnail-opaque", says: []string{"0% of"}},
		{name: "a thumbnail that is cut short", files: sound.With("thumbnail.png", clearThumbnail[:60]), codes: "image-unreadable"},
		{name: "a byte over 2 MiB", files: weighing(hat(), 2*mib+1), codes: "file-unused too-large-to-publish", says: []string{"(2097153 bytes), over"}},
		{name: "exactly 2 MiB", files: weighing(hat(), 2*mib), codes: "file-unused too-large-to-publish", says: []string{"image.png", "may tip"}},
		{name: "room for the image", files: weighing(hat(), 2*mib-256<<10), codes: "file-unused"},
		{name: "a skin over 2 MiB", files: weighing(hat("category", `"skin"`), 4*mib), codes: "curation-advice file-unused"},
		{name: "a copy costs nothing", files: weighing(hat(), mib+1).With("copy.txt", weighing(hat(), mib+1)["notes.txt"]), codes: "file-unused"},
		{name: "an old script", files: sdk6, codes: "script-sdk6 video-missing"},
		{name: "a new one with its video", files: sdk7.With("video.mp4", strings.Repeat("v", 2*mib))},
	}
	for i := range cases {
		cases[i].opts = publish
	}
	return append(cases,
		testCase{name: "it is off by default", files: publishable(hat(), fixture.Rig{Triangles: 9000})},
		testCase{name: "strict makes it a gate", files: opaque, opts: converter.Options{Publish: true, Strict: true}, status: converter.Failed, codes: "thumbnail-opaque"},
		testCase{name: "which takes what is allowed", files: opaque, opts: converter.Options{Publish: true, Strict: true, Allow: []string{"thumbnail-opaque"}}, codes: "thumbnail-opaque"},
	)
}

func TestMetricsAreOfEachDistinctModel(t *testing.T) {
	metrics := func(model string, triangles int) converter.Metrics {
		return converter.Metrics{Model: model, Counts: converter.Counts{Triangles: triangles, Materials: 1}}
	}
	his, hers := fixture.Rig{Triangles: 7}.GLB(), fixture.Rig{}.GLB()
	for _, c := range []struct {
		files fixture.Files
		want  []converter.Metrics
	}{
		{pair("m.glb", "f.glb", "m.glb", his, "f.glb", hers), []converter.Metrics{metrics("male/m.glb", 7), metrics("female/f.glb", 4)}},
		{pair("m.glb", "f.glb", "m.glb", his, "f.glb", his), []converter.Metrics{metrics("m.glb", 7)}},
		{eyes("Eyes.png"), nil},
	} {
		result, archive := convert(t, saveZip(t, c.files.Zip()), publish)
		for item := range converter.Open(saveZip(t, archive), nil) {
			if checked := item.Check(publish); !reflect.DeepEqual(result.Metrics, c.want) || !reflect.DeepEqual(checked.Metrics, c.want) {
				t.Errorf("convert measures %v and check %v, want %v", result.Metrics, checked.Metrics, c.want)
			}
		}
	}
}
