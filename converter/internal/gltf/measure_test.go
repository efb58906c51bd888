package gltf

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

const firstPrimitive = "meshes.0.primitives.0"

// tetrahedron gives the measures of the fixture's one mesh, at a size.
func tetrahedron(width, height, depth float64) Measures {
	return Measures{Triangles: 4, Materials: 1, Width: width, Height: height, Depth: depth}
}

func counts(triangles, materials, textures int) Measures {
	return Measures{Triangles: triangles, Materials: materials, Textures: textures, Width: 1, Height: 1, Depth: 1}
}

func skinned(size float64, strange, missing []string) Measures {
	m := tetrahedron(size, size, size)
	m.Skinned, m.StrangeJoints, m.MissingJoints = true, strange, missing
	return m
}

// painted has a primitive for each material. Textures 0 and 1 differ, 2 and 3
// are 0 again, and 4 is 0 with a sampler.
func painted(materials ...string) string {
	return fixture.GLBWith([]string{
		"materials", "[" + strings.Join(materials, ",") + `,{"name":"unused"}]`,
		"textures", `[{"source":0},{"source":1},{"source":0},{"source":2},{"source":0,"sampler":0}]`,
		"meshes.0.primitives", repeated(len(materials), func(i int) string {
			return fmt.Sprintf(`{"attributes":{"POSITION":0},"indices":1,"material":%d}`, i)
		}),
	}, "a.png", "b.png", "a.png")
}

func paint(name string, texture int) string {
	return fmt.Sprintf(`{"name":%q,"pbrMetallicRoughness":{"baseColorTexture":{"index":%d}}}`, name, texture)
}

// rigged is laid out as Blender exports: a mesh and its joints, in an armature scaled to 0.01.
func rigged(joints []string, edits ...string) string {
	nodes := `[{"scale":[0.01,0.01,0.01],"children":[1,2]},{"mesh":0,"skin":0}`
	for _, name := range joints {
		nodes += fmt.Sprintf(`,{"name":%q}`, name)
	}
	return edited(append([]string{
		"nodes", nodes + "]",
		"skins", `[{"joints":` + repeated(len(joints), func(i int) string { return fmt.Sprint(i + 2) }) + `},{"joints":[0]}]`,
		firstPrimitive + ".attributes", `{"POSITION":0,"JOINTS_0":0,"WEIGHTS_0":0}`,
	}, edits...)...)
}

var core = strings.Fields(`Avatar_Hips Avatar_Spine Avatar_Neck Avatar_Head
	Avatar_LeftArm Avatar_LeftForeArm Avatar_LeftHand Avatar_LeftUpLeg Avatar_LeftLeg Avatar_LeftFoot
	Avatar_RightArm Avatar_RightForeArm Avatar_RightHand Avatar_RightUpLeg Avatar_RightLeg Avatar_RightFoot`)

func coreAnd(names ...string) []string { return slices.Concat(core, names) }

// chain is n nodes, each with the next as its child so many times, and then a last one.
func chain(n, times int, last string) string {
	return edited("nodes", repeated(n+1, func(i int) string {
		if i == n {
			return last
		}
		return `{"children":` + repeated(times, always(fmt.Sprint(i+1))) + `}`
	}))
}

var letters = strings.Split("abcdefghijklmnopqrstuvwxyz", "")

var measureCases = []struct {
	name, model string
	want        Measures
}{
	{"plain", fixture.GLB(), counts(4, 1, 0)},
	{"version 1 binary", version1, Measures{}},
	{"no scene", edited("scenes", ""), Measures{}},
	{"the first scene by default", edited("scene", "", "scenes.1", "{}"), counts(4, 1, 0)},
	{"the chosen scene", edited("scene", "1", "scenes.1", "{}"), Measures{}},

	{"no indices", edited(firstPrimitive+".indices", "", "accessors.0.count", "9"), counts(3, 1, 0)},
	{"each use counts", edited("nodes", `[{"mesh":0,"children":[1]},{"mesh":0},{"mesh":0}]`), counts(8, 1, 0)},
	{"a strip", edited(firstPrimitive+".mode", "5"), counts(10, 1, 0)},
	{"lines", edited(firstPrimitive+".mode", "1"), counts(0, 0, 0)},
	{"counts saturate", edited("accessors.1.count", "1e999"), counts(math.MaxInt32, 1, 0)},
	{"a negative count", edited("accessors.1.count", "-9"), counts(0, 1, 0)},

	{"materials go by name", painted(paint("a", 0), paint("a", 1), `{}`, `{}`), counts(16, 2, 2)},
	{"the avatar's skin is free", painted(paint("a", 0), paint("AvatarSkin_MAT", 1)), counts(8, 1, 1)},
	{"one image is one texture", painted(paint("a", 0), paint("b", 2), paint("c", 3)), counts(12, 3, 1)},
	{"a sampler makes another", painted(paint("a", 0), paint("b", 4), paint("c", 9)), counts(12, 3, 2)},
	{"other maps are free", painted(`{"normalTexture":{"index":0}}`), counts(4, 1, 0)},
	{"a WebP texture", fixture.GLBWith([]string{
		firstPrimitive + ".material", "0", "materials", "[" + paint("a", 0) + "]", "textures", `[{"extensions":{"EXT_texture_webp":{"source":0}}}]`,
	}, "a.webp"), counts(4, 1, 1)},

	{"rounded", edited("nodes.0.scale", "[1.234,-2.345678,0.001]"), tetrahedron(1.23, 2.35, 0)},
	{"scaled, then turned", edited("nodes.0", `{"mesh":0,"scale":[1,2,3],"rotation":[0.5,0.5,0.5,0.5]}`), tetrahedron(3, 1, 2)},
	{"a matrix wins", edited("nodes.0", `{"mesh":0,"scale":[9,9,9],"matrix":[0,2,0,0, 0,0,3,0, 4,0,0,0, 5,5,5,1]}`), tetrahedron(4, 2, 3)},
	{
		"through parents, and not siblings",
		edited("nodes", `[{"scale":[2,1,1],"children":[1,2]},{"mesh":0,"translation":[3,0,0]},{"mesh":0}]`),
		Measures{Triangles: 8, Materials: 1, Width: 8, Height: 1, Depth: 1},
	},
	{"normalized", edited("accessors.0", `{"componentType":5120,"normalized":true,"min":[-127,0,0],"max":[127,127,0]}`), tetrahedron(2, 1, 0)},
	{"morph targets", edited(firstPrimitive+".targets", `[{"POSITION":2}]`, "accessors.2", `{"min":[-1,0,0],"max":[0,0.5,0]}`), tetrahedron(3, 2, 1)},
	{"no bounds", edited("accessors.0.max", ""), tetrahedron(0, 0, 0)},

	{"cameras and lights in the scene", edited(
		"cameras", "[{},{}]", "extensions", `{"KHR_lights_punctual":{"lights":[{}]}}`,
		"nodes", `[{"camera":0,"children":[1]},{"camera":0,"extensions":{"KHR_lights_punctual":{"light":0}}},{"camera":1}]`,
	), Measures{Cameras: 2, Lights: 1}},

	{"a skinned mesh ignores its node", rigged(core), skinned(1, nil, nil)},
	{"vertices in the armature's space", rigged(core, "accessors.0.max", "[180,180,180]"), skinned(1.8, nil, nil)},
	{
		"the armature among the joints",
		rigged(core, "accessors.0.max", "[180,180,180]", "nodes.0.name", `"Armature"`, "skins.0.joints.-1", "0"),
		skinned(1.8, nil, nil),
	},
	{"a large skinned mesh", rigged(core, "accessors.0.max", "[5,5,5]"), skinned(5, nil, nil)},
	{"a skin without weights", rigged(core, firstPrimitive+".attributes.WEIGHTS_0", ""), skinned(0.01, nil, nil)},
	{"allowed joints", rigged(coreAnd("Armature", "Avatar_Spine2", "Avatar_LeftHandPinky4", "Avatar RightToeBase", "Tail_SpringBone")), skinned(1, nil, nil)},
	{"strange joints", rigged(coreAnd("rig:Hips", "rig:Hips", "")), skinned(1, []string{"rig:Hips", "node 20"}, nil)},
	{"many strange joints", rigged(coreAnd(letters...)), skinned(1, letters[:20], nil)},
	{"a long name", rigged(coreAnd(strings.Repeat("é", 99))), skinned(1, []string{strings.Repeat("é", 80)}, nil)},
	{"missing joints", rigged(core[2:]), skinned(1, nil, core[:2])},
	{"bad joints", rigged(core, "skins.0.joints", `[99,-1,"a"]`), skinned(1, nil, core)},

	{"bad indexes in nodes", edited("nodes.0", `{"mesh":0,"skin":0,"camera":0,"children":[7,-1,0.5,1e99,null]}`), counts(4, 1, 0)},
	{"bad indexes in a mesh", edited(firstPrimitive, `{"attributes":{"POSITION":7},"indices":7,"material":7,"targets":[{"POSITION":7}]}`), Measures{}},
	{"wrong types in a node", edited("nodes.0", `{"mesh":0,"children":0,"scale":[2,"2",2],"matrix":[1],"rotation":{}}`), counts(4, 1, 0)},
	{"wrong types in lists", `{"scenes":[{"nodes":[0,1]}],"nodes":[3,{"mesh":0}],"meshes":[{"primitives":7}],"skins":[[]],"accessors":{}}`, Measures{}},
	{"repeated keys", edited("nodes.0", `{"mesh":7,"scale":[9,9,9],"mesh":0,"scale":[2,2,2]}`), tetrahedron(2, 2, 2)},

	{"its own child", edited("nodes.0.children", "[0]"), Measures{Fault: "its nodes form a circle"}},
	{"a long circle", chain(60, 2, `{"children":[0]}`), Measures{Fault: "its nodes form a circle"}},
	{"doubling", chain(60, 2, `{}`), Measures{Fault: "its nodes repeat more than 100,000 times"}},
	{"at the deepest", chain(999, 1, `{"mesh":0}`), counts(4, 1, 0)},
	{"too deep", chain(1000, 1, `{}`), Measures{Fault: "its nodes are nested more than 1,000 deep"}},
	{
		"a large mesh, often",
		edited("scenes.0.nodes", repeated(400, always("0")), "meshes.0.primitives", repeated(400, always("{}"))),
		Measures{Fault: "its meshes repeat more than 100,000 times"},
	},
	{"overflow", edited("nodes.0.scale", "[1e999,1,1]"), Measures{Fault: "its size is too large to measure"}},
}

func TestMeasures(t *testing.T) {
	for _, c := range measureCases {
		if got, err := read(c.model, true); err != nil || !reflect.DeepEqual(got.Measures, &c.want) {
			t.Errorf("%s: got %+v, %v; want %+v", c.name, got.Measures, err, c.want)
		}
	}
}
