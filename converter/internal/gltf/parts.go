package gltf

import (
	"cmp"
	"math"

	"github.com/tidwall/gjson"
)

const (
	// maxParts bounds memory; a real wearable has a few hundred.
	maxParts = 200_000

	// none stands for an index that is absent, or is no index.
	none = -1
)

// parts are a model's lists, decoded once so that a repeated use costs little.
// Their indexes may be out of range, and a value of the wrong type is absent.
type parts struct {
	roots           []int // the default scene's nodes
	nodes           []node
	meshes          [][]primitive
	accessors       []accessor
	skins           [][]int // the nodes that are joints
	materials       []material
	textures        []texture
	images          []image
	cameras, lights int

	decoded int // entries so far, of all lists at every level
}

type node struct {
	name                      string
	children                  []int
	pose                      pose
	mesh, skin, camera, light int
}

// A pose is a node's place in its parent. It stays JSON until it is needed, as
// most of a model's numbers place joints that carry no mesh.
type pose struct {
	matrix, translation, rotation, scale string
	decoded                              *transform
}

type primitive struct {
	mode                         int
	positions, indices, material int
	weighted                     bool  // its vertices name joints and weights
	morphs                       []int // the accessors of its morph targets' positions
}

type accessor struct {
	count  float64 // as in JavaScript, so that sums cannot wrap
	bounds box
}

type material struct {
	name       string
	baseColour int
}

type texture struct{ image, sampler int }

type image struct {
	uri        string
	bufferView int
}

type part interface {
	int | []int | node | primitive | []primitive | accessor | material | texture | image
}

// decodeParts reports false for a model of more than maxParts.
func decodeParts(doc *document) (*parts, bool) {
	p := &parts{}
	scenes := decodeList(p, parse(doc.scenes), func(scene gjson.Result) []int { return p.indexes(member(scene, "nodes")) })
	if chosen := max(0, index(parse(doc.scene))); within(chosen, len(scenes)) {
		p.roots = scenes[chosen]
	}
	p.nodes = decodeList(p, parse(doc.nodes), p.decodeNode)
	p.meshes = decodeList(p, parse(doc.meshes), func(mesh gjson.Result) []primitive {
		return decodeList(p, member(mesh, "primitives"), p.decodePrimitive)
	})
	p.accessors = decodeList(p, parse(doc.accessors), decodeAccessor)
	p.skins = decodeList(p, parse(doc.skins), func(skin gjson.Result) []int { return p.indexes(member(skin, "joints")) })
	p.materials = decodeList(p, parse(doc.materials), func(entry gjson.Result) material {
		return material{member(entry, "name").Str, index(member(entry, "pbrMetallicRoughness", "baseColorTexture", "index"))}
	})
	p.textures = decodeList(p, parse(doc.textures), decodeTexture)
	p.images = decodeList(p, parse(doc.images), func(entry gjson.Result) image {
		return image{member(entry, "uri").Str, index(member(entry, "bufferView"))}
	})
	p.cameras = length(parse(doc.cameras))
	p.lights = length(member(parse(doc.extensions), "KHR_lights_punctual", "lights"))
	return p, p.decoded <= maxParts
}

func decodeList[T part](p *parts, list gjson.Result, decode func(gjson.Result) T) (decoded []T) {
	for entry := range entries(list) {
		if p.decoded++; p.decoded > maxParts {
			break
		}
		decoded = append(decoded, decode(entry))
	}
	return decoded
}

func (p *parts) indexes(list gjson.Result) []int { return decodeList(p, list, index) }

func (p *parts) decodeNode(entry gjson.Result) node {
	n := node{mesh: none, skin: none, camera: none, light: none}
	var children gjson.Result
	for key, value := range entry.ForEach {
		switch key.Str {
		case "name":
			n.name = value.Str
		case "mesh":
			n.mesh = index(value)
		case "skin":
			n.skin = index(value)
		case "camera":
			n.camera = index(value)
		case "extensions":
			n.light = index(member(value, "KHR_lights_punctual", "light"))
		case "children":
			children = value
		case "matrix":
			n.pose.matrix = value.Raw
		case "translation":
			n.pose.translation = value.Raw
		case "rotation":
			n.pose.rotation = value.Raw
		case "scale":
			n.pose.scale = value.Raw
		}
	}
	n.children = p.indexes(children)
	return n
}

// transform prefers the matrix, as three.js does.
func (p *pose) transform() *transform {
	if p.decoded != nil {
		return p.decoded
	}
	if columns := [16]float64{}; readNumbers(gjson.Parse(p.matrix), columns[:]) {
		p.decoded = new(fromColumns(columns))
		return p.decoded
	}
	translation, rotation, scale := vector{}, quaternion{0, 0, 0, 1}, vector{1, 1, 1}
	readNumbers(gjson.Parse(p.translation), translation[:])
	readNumbers(gjson.Parse(p.rotation), rotation[:])
	readNumbers(gjson.Parse(p.scale), scale[:])
	p.decoded = new(compose(translation, rotation, scale))
	return p.decoded
}

func (p *parts) decodePrimitive(entry gjson.Result) primitive {
	attributes := member(entry, "attributes")
	return primitive{
		mode:      index(member(entry, "mode")),
		positions: index(member(attributes, "POSITION")),
		indices:   index(member(entry, "indices")),
		material:  index(member(entry, "material")),
		weighted:  member(attributes, "JOINTS_0").Exists() && member(attributes, "WEIGHTS_0").Exists(),
		morphs:    decodeList(p, member(entry, "targets"), func(target gjson.Result) int { return index(member(target, "POSITION")) }),
	}
}

// fullScale is the integer that stands for 1 in a normalized accessor, by componentType.
var fullScale = map[int]float64{5120: math.MaxInt8, 5121: math.MaxUint8, 5122: math.MaxInt16, 5123: math.MaxUint16}

func decodeAccessor(entry gjson.Result) accessor {
	var a accessor
	var low, high gjson.Result
	var normalized bool
	for key, value := range entry.ForEach {
		switch key.Str {
		case "count":
			a.count = max(value.Num, 0)
		case "min":
			low = value
		case "max":
			high = value
		case "normalized":
			normalized = value.Type == gjson.True
		}
	}
	if !readNumbers(low, a.bounds.low[:]) || !readNumbers(high, a.bounds.high[:]) {
		a.bounds = emptyBox
	} else if normalized {
		unit := cmp.Or(fullScale[index(member(entry, "componentType"))], 1)
		for axis := range 3 {
			a.bounds.low[axis] /= unit
			a.bounds.high[axis] /= unit
		}
	}
	return a
}

func decodeTexture(entry gjson.Result) texture {
	source := member(entry, "source")
	for _, format := range []string{"EXT_texture_avif", "EXT_texture_webp", "KHR_texture_basisu"} {
		if preferred := member(entry, "extensions", format, "source"); preferred.Exists() {
			source = preferred
		}
	}
	return texture{index(source), index(member(entry, "sampler"))}
}

func index(value gjson.Result) int {
	if value.Type != gjson.Number || value.Num < 0 || value.Num != math.Trunc(value.Num) {
		return none
	}
	return int(min(value.Num, math.MaxInt32))
}

func within(i, count int) bool { return 0 <= i && i < count }

func length(list gjson.Result) (n int) {
	for range entries(list) {
		n++
	}
	return n
}

// readNumbers fills into, of at most 16, from the start of a list. If that is
// not all numbers, it reports false and leaves into as it is.
func readNumbers(list gjson.Result, into []float64) bool {
	var numbers [16]float64
	n := 0
	for entry := range entries(list) {
		if entry.Type != gjson.Number || n == len(into) {
			break
		}
		numbers[n] = entry.Num
		n++
	}
	if n < len(into) {
		return false
	}
	copy(into, numbers[:])
	return true
}
