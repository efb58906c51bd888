package converter_test

import (
	"image"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

var (
	publish        = converter.Options{Publish: true}
	clearThumbnail = fixture.EncodePNG(image.NewNRGBA(image.Rect(0, 0, 512, 512)))
)

func triangles(n int) []string { return []string{"accessors.1.count", strconv.Itoa(3 * n)} }

// publishable is an item that passes, until its model has had the edits.
func publishable(files fixture.Files, edits ...string) fixture.Files {
	return files.With("thumbnail.png", clearThumbnail, "cap.glb", fixture.GLBWith(edits, "red.png"))
}

// weighing pads the texture until the files that the content server counts have a size.
func weighing(files fixture.Files, size int) fixture.Files {
	files = publishable(files)
	return files.With("red.png", strings.Repeat("r", size-len(files["cap.glb"])))
}

func publishCases() []testCase {
	const mib = 1 << 20
	threeMaterials := []string{
		"meshes.0.primitives", `[{"attributes":{"POSITION":0},"material":0},{"attributes":{"POSITION":0},"material":1},{"attributes":{"POSITION":0},"material":2}]`,
		"materials", `[{"name":"a"},{"name":"b"},{"name":"c"}]`,
	}
	threeTextures := append(threeMaterials[:4:4], "textures", `[{"source":0,"sampler":0},{"source":0,"sampler":1},{"source":0,"sampler":2}]`, "samplers", "[{},{},{}]")
	for i := range 3 {
		threeTextures = append(threeTextures, "materials."+strconv.Itoa(i)+".pbrMetallicRoughness.baseColorTexture.index", strconv.Itoa(i))
	}
	sdk7 := publishable(smart()).With("scene.json", fixture.Edit(fixture.Scene, "runtimeVersion", `"7"`))
	cases := []testCase{
		{name: "at the budget", files: publishable(hat(), triangles(1500)...)},
		{name: "over it", files: publishable(hat(), triangles(1501)...), codes: "triangles-over-budget", says: []string{"1501 triangles", "Builder's budget of 1500"}},
		{
			name: "hidden slots add theirs", files: publishable(hat("category", `"eyewear"`, "hides", `["hair","head","mask"]`), triangles(2501)...),
			codes: "set-after-upload triangles-over-budget", says: []string{"budget of 2500", "(hair, mask)"},
		},
		{
			name: "the other shape's model", files: publishable(twoModels("cap.glb", "f.glb")).Without("g.glb").With("f.glb", fixture.GLBWith(triangles(1501))),
			codes: "shapes-separated triangles-over-budget", says: []string{"f.glb has 1501"},
		},
		{name: "materials", files: publishable(hat(), threeMaterials...), codes: "materials-over-budget"},
		{name: "textures", files: publishable(hat(), threeTextures...), codes: "materials-over-budget textures-over-budget"},
		{name: "a skin has five of each", files: publishable(hat("category", `"skin"`), threeTextures...)},
		{name: "the largest box", files: publishable(hat(), "nodes.0.scale", "[2.42,2.42,1.4]")},
		{name: "too deep", files: publishable(hat(), "nodes.0.scale", "[1,1,1.41]"), codes: "model-too-big", says: []string{"1.41 m deep"}},
		{name: "a camera", files: publishable(hat(), "nodes.0.camera", "0", "cameras", `[{"type":"perspective"}]`), codes: "camera-or-light", says: []string{"1 camera and 0 lights"}},
		{
			name: "another rig", files: publishable(hat(), "nodes", `[{"mesh":0,"skin":0},{"name":"Bone"}]`, "skins", `[{"joints":[1]}]`),
			codes: "rig-unexpected", says: []string{"(Bone)", "lacks 16 core joints"},
		},
		{name: "nodes in a circle", files: publishable(hat(), "nodes.0.children", "[0]"), codes: "model-unmeasurable"},
		{name: "an opaque thumbnail", files: hat(), codes: "thumbnail-opaque", says: []string{"0% of"}},
		{name: "a thumbnail that is cut short", files: hat().With("thumbnail.png", clearThumbnail[:60]), codes: "image-unreadable"},
		{name: "a byte over 2 MiB", files: weighing(hat(), 2*mib+1), codes: "too-large-to-publish", says: []string{"(2097153 bytes), over", "red.png (1.99 MiB)"}},
		{name: "exactly 2 MiB", files: weighing(hat(), 2*mib), codes: "too-large-to-publish", says: []string{"image.png", "may tip"}},
		{name: "room for the image", files: weighing(hat(), 2*mib-256<<10)},
		{name: "a skin over 2 MiB", files: weighing(hat("category", `"skin"`), 4*mib)},
		{name: "a copy costs nothing", files: weighing(hat(), mib+1).With("copy.png", weighing(hat(), mib+1)["red.png"]), codes: "file-unused"},
		{name: "an old script", files: publishable(smart()), codes: "script-sdk6 video-missing"},
		{name: "a new one with its video", files: sdk7.With("video.mp4", strings.Repeat("v", 2*mib))},
	}
	for i := range cases {
		cases[i].opts = publish
	}
	return append(cases,
		testCase{name: "it is off by default", files: publishable(hat(), triangles(9000)...)},
		testCase{name: "strict makes it a gate", files: hat(), opts: converter.Options{Publish: true, Strict: true}, status: converter.Failed, codes: "thumbnail-opaque"},
		testCase{name: "which takes what is allowed", files: hat(), opts: converter.Options{Publish: true, Strict: true, Allow: []string{"thumbnail-opaque"}}, codes: "thumbnail-opaque"},
	)
}

func TestMetricsAreOfEachDistinctModel(t *testing.T) {
	metrics := func(model string, triangles int) converter.Metrics {
		return converter.Metrics{Model: model, Counts: converter.Counts{Triangles: triangles, Materials: 1}}
	}
	for _, c := range []struct {
		files fixture.Files
		want  []converter.Metrics
	}{
		{pair("m.glb", "f.glb", "m.glb", fixture.GLBWith(triangles(7)), "f.glb", hers), []converter.Metrics{metrics("male/m.glb", 7), metrics("female/f.glb", 4)}},
		{pair("m.glb", "f.glb", "m.glb", his, "f.glb", his), []converter.Metrics{metrics("m.glb", 4)}},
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
