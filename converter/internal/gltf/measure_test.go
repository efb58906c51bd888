package gltf

import (
	"encoding/binary"
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

const firstPrimitive = "meshes.0.primitives.0"

// chain is n nodes, each with the next as its child so many times, and then a last one.
func chain(n, times int, last string) string {
	return edited("nodes", repeated(n+1, func(i int) string {
		if i == n {
			return last
		}
		return `{"children":` + repeated(times, always(fmt.Sprint(i+1))) + `}`
	}))
}

// The fixture's one mesh has 4 triangles, and measures 1 m each way.
var measureCases = []struct{ name, model, want string }{
	{"plain", fixture.GLB(), "4 in 1×1×1"},
	{"version 1 binary", version1, "0 in 0×0×0"},
	{"a node needs no scene", edited("scenes", ""), "4 in 1×1×1"},

	{"no indices", edited(firstPrimitive+".indices", "", "accessors.0.count", "9"), "3 in 1×1×1"},
	{"each use counts", edited("nodes", `[{"mesh":0,"children":[1]},{"mesh":0},{"mesh":0}]`), "12 in 1×1×1"},
	{"below a collider", edited("nodes", `[{"mesh":0},{"mesh":0,"scale":[9,9,9]},{"name":"a_COLLIDER","children":[1]}]`), "4 in 1×1×1"},
	{"a strip", edited(firstPrimitive+".mode", "5"), "10 in 1×1×1"},
	{"lines", edited(firstPrimitive+".mode", "1"), "0 in 1×1×1"},
	{"counts saturate", edited("accessors.1.count", "1e999", "nodes", repeated(4, always(`{"mesh":0}`))), "2147483647 in 1×1×1"},
	{"a negative count", edited("accessors.1.count", "-9"), "0 in 1×1×1"},

	{"scaled, then turned", edited("nodes.0", `{"mesh":0,"scale":[1,-2,3],"rotation":[0.5,0.5,0.5,0.5]}`), "4 in 3×1×2"},
	{"a matrix wins", edited("nodes.0", `{"mesh":0,"scale":[9,9,9],"matrix":[0,2,0,0, 0,0,3,0, 4,0,0,0, 5,5,5,1]}`), "4 in 4×2×3"},
	{"through parents, and not siblings", edited("nodes", `[{"mesh":0,"translation":[3,0,0]},{"mesh":0},{"scale":[2,1,1],"children":[0,1]}]`), "8 in 8×1×1"},
	{"a skinned mesh too", fixture.Rig{Edits: []string{"nodes.0.scale", "[2,2,2]"}}.GLB(), "4 in 2×2×2"},
	{"normalized", edited("accessors.0", `{"componentType":5120,"normalized":true,"min":[-127,0,0],"max":[127,127,0]}`), "4 in 2×1×0"},
	{"no bounds, so the vertices are read", edited("accessors.0.max", ""), "4 in 1×1×1"},
	{"no bounds, and billions of vertices", edited("accessors.0", `{"componentType":5126,"type":"VEC3","count":2e9}`), "4 in 0×0×0"},

	{"bad indexes in a mesh", edited(firstPrimitive, `{"attributes":{"POSITION":7},"indices":7,"material":7}`), "0 in 0×0×0"},
	{"wrong types in a node", edited("nodes.0", `{"mesh":0,"children":0,"scale":[2,"2",2],"matrix":[1],"rotation":{}}`), "4 in 1×1×1"},
	{"wrong types in lists", `{"nodes":[3,{"mesh":0}],"meshes":[{"primitives":7}],"skins":[[]],"accessors":{}}`, "0 in 0×0×0"},
	{"repeated keys", edited("nodes.0", `{"mesh":7,"scale":[9,9,9],"mesh":0,"scale":[2,2,2]}`), "4 in 2×2×2"},

	{"a missing child", edited("nodes.0.children", "[7]"), "a node has a child that does not exist"},
	{"its own child", edited("nodes.0.children", "[0]"), "its nodes form a circle"},
	{"a long circle", chain(60, 2, `{"children":[0]}`), "its nodes form a circle"},
	{"a child that is listed twice counts once", chain(60, 2, `{"mesh":0}`), "4 in 1×1×1"},
	{"very deep", chain(20_000, 1, `{"mesh":0}`), "4 in 1×1×1"},
	{
		"a large mesh, often",
		edited("nodes", repeated(400, always(`{"mesh":0}`)), "meshes.0.primitives", repeated(400, always("{}"))),
		"its meshes repeat more than 100,000 times",
	},
	{"overflow", edited("nodes.0.scale", "[1e999,1,1]"), "its size is too large to measure"},
}

func TestMeasures(t *testing.T) {
	for _, c := range measureCases {
		model, err := read(c.model, true)
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		m := model.Measures
		got := m.Error
		if got == "" {
			got = fmt.Sprintf("%d in %g×%g×%g", m.Triangles, m.Width, m.Height, m.Depth)
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

// skinnedJSON has one skinned primitive, whose weights are accessor 0. View 0 starts the data.
func skinnedJSON(accessor, views string) string {
	return `"nodes":[{"mesh":0,"skin":0}],"skins":[{"joints":[0]}],"meshes":[{"primitives":[{"attributes":{"WEIGHTS_0":0}}]}],` +
		`"buffers":[{}],"bufferViews":[` + views + `],"accessors":[{"type":"VEC4",` + accessor + `}]`
}

func floats(values ...float32) string {
	data, _ := binary.Append(nil, binary.LittleEndian, values)
	return string(data)
}

const (
	asFloats   = `"componentType":5126,"bufferView":0,`
	asBytes    = `"componentType":5121,"normalized":true,`
	sparsePart = `"sparse":{"count":1,"indices":{"bufferView":0,"componentType":5121},"values":{"bufferView":0,"byteOffset":4}}`
	eightBytes = `{"buffer":0,"byteLength":8}`
	pastTheEnd = "accessor 0 reads past the end of its data"
)

var weightCases = []struct{ name, accessor, views, data, want string }{
	{
		"floats", asFloats + `"count":4`, `{"buffer":0,"byteLength":64}`,
		floats(1, 0, 0, 0, 0.5, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0), "2 wrong (2), 1 unweighted",
	},
	{"not a number", asFloats + `"count":1`, `{"buffer":0,"byteLength":16}`, floats(float32(math.NaN()), 0, 0, 0), "1 wrong (NaN), 0 unweighted"},
	{"bytes", asBytes + `"bufferView":0,"count":2`, eightBytes, "\x80\x7f\x00\x00\x33\x00\x00\x00", "1 wrong (0.2), 0 unweighted"},
	{"bytes that are not normalized", `"componentType":5121,"bufferView":0,"count":1`, eightBytes, "\xff\x00\x00\x00....", "1 wrong (255), 0 unweighted"},
	{"shorts", `"componentType":5123,"normalized":true,"bufferView":0,"count":1`, eightBytes, "\x00\x80\x00\x00\x00\x00\xff\x7f", "0 wrong (0), 0 unweighted"},
	{
		"a stride and two offsets", asBytes + `"bufferView":0,"byteOffset":4,"count":2`, `{"buffer":0,"byteOffset":4,"byteLength":16,"byteStride":8}`,
		"........\xff\x00\x00\x00....\x00\x00\x00\xff", "0 wrong (0), 0 unweighted",
	},
	{"no view is all zeros", asBytes + `"count":3`, "", "", "0 wrong (0), 3 unweighted"},
	{"sparse over zeros", asBytes + `"count":3,` + sparsePart, eightBytes, "\x02...\xff\x00\x00\x00", "0 wrong (0), 2 unweighted"},
	{"sparse over a view", asBytes + `"bufferView":0,"count":2,` + sparsePart, eightBytes, "\x00...\xff\x00\x00\x00", "0 wrong (0), 0 unweighted"},
	{"no vertices", asFloats + `"count":0,"byteOffset":99`, eightBytes, "........", "0 wrong (0), 0 unweighted"},

	{"a sparse index past the end", asBytes + `"count":2,` + sparsePart, eightBytes, "\x02.......", "a sparse accessor names a vertex that does not exist"},
	{"sparse values past the end", asBytes + `"count":2,` + sparsePart, `{"buffer":0,"byteLength":7}`, "........", "the sparse part of " + pastTheEnd},
	{"a count past the end", asFloats + `"count":1e18`, eightBytes, "........", pastTheEnd},
	{"an offset past the end", asBytes + `"bufferView":0,"count":2,"byteOffset":1`, eightBytes, "........", pastTheEnd},
	{"a stride that is too short", asBytes + `"bufferView":0,"count":2`, `{"buffer":0,"byteLength":8,"byteStride":1}`, "........", pastTheEnd},
	{"a missing view", asFloats + `"count":1`, "", "", pastTheEnd},
	{"a view past the end", asBytes + `"bufferView":0,"count":1`, eightBytes, "....", "buffer 0 is shorter than the data that it should hold"},
	{"an unknown type", `"componentType":1,"count":1`, "", "", "accessor 0 has an unknown type"},
	{"three weights", asBytes + `"type":"VEC3","count":1`, "", "", "a mesh does not have four joints and four weights for each vertex"},
	{"billions of zeros", asBytes + `"count":4e9`, "", "", "it has more than 500,000 skinned vertices"},
}

func describeWeights(m *Measures) string {
	if m.WeightsError != "" {
		return m.WeightsError
	}
	w := m.Weights
	return fmt.Sprintf("%d wrong (%.3g), %d unweighted", w.WrongSum.Count, w.WorstSum, w.Unweighted.Count)
}

func TestWeightsAreReadWhereverTheyAreStored(t *testing.T) {
	for _, c := range weightCases {
		members := skinnedJSON(c.accessor, c.views)
		at := func(uri string) []byte { return []byte("{" + members + `,"buffers":[{"uri":"` + uri + `"}]}`) }
		for place, model := range map[string][]byte{
			"chunk": []byte(glb(members, c.data)), "data URI": at(dataURI(c.data)), "file": at("a.bin"),
		} {
			got, err := MeasureWith(model, func(Reference) []byte { return []byte(c.data) })
			if err != nil {
				t.Fatalf("%s, in a %s: %v", c.name, place, err)
			}
			if describeWeights(got.Measures) != c.want {
				t.Errorf("%s, in a %s: got %s, want %s", c.name, place, describeWeights(got.Measures), c.want)
			}
		}
	}
}

func TestWeightsThatCannotBeSeenAreNoFault(t *testing.T) {
	members := skinnedJSON(asBytes+`"bufferView":0,"count":2`, eightBytes)
	for _, more := range []string{`"buffers":[{"uri":"a.bin"}]`, `"extensionsUsed":["KHR_draco_mesh_compression"]`} {
		got, err := read(glb(members+","+more, "........"), true)
		if err != nil || describeWeights(got.Measures) != "0 wrong (0), 0 unweighted" {
			t.Errorf("%s: got %+v, %v", more, got.Measures, err)
		}
	}
}

// FuzzMeasures changes a model's JSON and its binary data apart, so that the container stays sound.
// It requires sane numbers, and memory in proportion to the input.
func FuzzMeasures(f *testing.F) {
	for _, c := range weightCases {
		f.Add("{"+skinnedJSON(c.accessor, c.views)+"}", []byte(c.data))
	}
	rig := fixture.Rig{
		Images: []string{fixture.Texture(2, 2), fixture.GIF(2, 2), fixture.WebP(2, 2)},
		Edits:  []string{firstPrimitive + ".attributes.WEIGHTS_1", "3"},
	}
	parts, _ := Split([]byte(rig.GLB()))
	f.Add(parts.JSON, parts.Binary)

	f.Fuzz(func(t *testing.T, text string, data []byte) {
		model := Parts{JSON: text, Binary: data, IsGLB: true}.Join()
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		got, err := MeasureWith(model, func(Reference) []byte { return data })
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 32<<20+2000*uint64(len(model)) {
			t.Errorf("%d bytes took %d bytes of memory", len(model), allocated)
		}
		if err != nil {
			return
		}
		m := got.Measures
		if m.Triangles < 0 || !(min(m.Width, m.Height, m.Depth) >= 0) || math.IsInf(max(m.Width, m.Height, m.Depth), 0) ||
			m.Weights.Unweighted.Count+m.Weights.WrongSum.Count > maxVertices {
			t.Errorf("it measures %+v", *m)
		}
		for _, material := range m.Materials {
			for _, use := range material.Maps {
				if !inRange(use.Image, len(got.Images)) {
					t.Errorf("a material has image %d of %d", use.Image, len(got.Images))
				}
			}
		}
		for _, img := range got.Images {
			h := img.Header
			if h.Err == nil && !h.Skipped && (h.BitDepth() == 0 || h.HasAlphaChannel() && !strings.HasPrefix(string(h.Start), "\x89PNG")) {
				t.Errorf("an image has the header %+v", h)
			}
		}
	})
}
