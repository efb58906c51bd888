package gltf

import (
	"cmp"
	"errors"
	"math"
	"strings"

	"github.com/tidwall/gjson"
)

// maxEntries bounds a document's memory. It counts the entries of all lists, nested
// ones too. A real wearable has a few hundred.
const maxEntries = 200_000

// A decoder counts the list entries that it has decoded, to stop at maxEntries.
type decoder struct {
	entries int
}

// admit counts one more entry, and reports whether it is within the limit.
func (d *decoder) admit() bool {
	d.entries++
	return d.entries <= maxEntries
}

func decodeDocument(s *sections, measure bool) (*document, error) {
	d := &decoder{}
	doc := &document{
		nodes:              decodeList(d, s.nodes, d.node),
		meshes:             decodeList(d, s.meshes, d.mesh),
		materials:          decodeList(d, s.materials, d.material),
		buffers:            decodeList(d, s.buffers, decodeBuffer),
		views:              decodeList(d, s.bufferViews, decodeView),
		extensionsUsed:     decodeList(d, s.extensionsUsed, decodeName),
		extensionsRequired: decodeList(d, s.extensionsRequired, decodeName),
		textures:           decodeList(d, s.textures, decodeTexture),
		images:             decodeList(d, s.images, decodeImage),
		cameraCount:        countEntries(s.cameras),
		lightCount:         countEntries(member(s.extensions, "KHR_lights_punctual", "lights")),
	}
	scenes := decodeList(d, s.scenes, d.sceneRoots)
	defaultScene := max(asIndex(s.scene), 0) // three.js shows the first if none is named
	if inRange(defaultScene, len(scenes)) {
		doc.hasScene = true
		doc.roots = scenes[defaultScene]
	}
	if measure {
		doc.accessors = decodeList(d, s.accessors, decodeAccessor)
		doc.skins = decodeList(d, s.skins, d.skin)
	}
	if d.entries > maxEntries {
		return nil, errors.New("it has more than 200,000 parts")
	}
	return doc, nil
}

func decodeList[T any](d *decoder, list gjson.Result, decodeEntry func(gjson.Result) T) []T {
	var decoded []T
	for _, entry := range entries(list) {
		if !d.admit() {
			break
		}
		decoded = append(decoded, decodeEntry(entry))
	}
	return decoded
}

func (d *decoder) sceneRoots(entry gjson.Result) []int {
	return decodeList(d, member(entry, "nodes"), asIndex)
}

func (d *decoder) skin(entry gjson.Result) skin {
	return skin{joints: decodeList(d, member(entry, "joints"), asIndex)}
}

func (d *decoder) node(entry gjson.Result) node {
	n := node{mesh: none, skin: none, camera: none, light: none, json: entry.Raw}
	var children gjson.Result
	for key, value := range entry.ForEach {
		switch key.Str {
		case "name":
			n.name = value.Str
		case "mesh":
			n.mesh = asIndex(value)
		case "skin":
			n.skin = asIndex(value)
		case "camera":
			n.camera = asIndex(value)
		case "extensions":
			n.light = asIndex(member(value, "KHR_lights_punctual", "light"))
		case "children":
			children = value
		}
	}
	n.children = decodeList(d, children, asIndex)
	return n
}

// local is a node's place in its parent. It is decoded on demand, because most of a
// model's JSON is the numbers of its joints, which nothing here needs.
func (n node) local() transform {
	entry := gjson.Parse(n.json)
	var columns [16]float64
	if readNumbers(member(entry, "matrix"), columns[:]) {
		return fromColumns(columns)
	}
	// Each keeps glTF's default if it cannot be read.
	offset := vector{0, 0, 0}
	turn := quaternion{0, 0, 0, 1}
	factors := vector{1, 1, 1}
	readNumbers(member(entry, "translation"), offset[:])
	readNumbers(member(entry, "rotation"), turn[:])
	readNumbers(member(entry, "scale"), factors[:])
	return compose(offset, turn, factors)
}

func (d *decoder) mesh(entry gjson.Result) mesh {
	return mesh{primitives: decodeList(d, member(entry, "primitives"), d.primitive)}
}

func (d *decoder) primitive(entry gjson.Result) primitive {
	attributes := member(entry, "attributes")
	return primitive{
		mode:           asIndex(member(entry, "mode")),
		positions:      positionAccessor(attributes),
		indices:        asIndex(member(entry, "indices")),
		material:       asIndex(member(entry, "material")),
		weighted:       member(attributes, "JOINTS_0").Exists() && member(attributes, "WEIGHTS_0").Exists(),
		morphPositions: decodeList(d, member(entry, "targets"), positionAccessor),
	}
}

func positionAccessor(attributes gjson.Result) int { return asIndex(member(attributes, "POSITION")) }

// normalizedOne is the integer that stands for 1.0 in a normalized accessor, by componentType.
var normalizedOne = map[int]float64{
	5120: math.MaxInt8,
	5121: math.MaxUint8,
	5122: math.MaxInt16,
	5123: math.MaxUint16,
}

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
		return a
	}
	if normalized {
		componentType := asIndex(member(entry, "componentType"))
		one := cmp.Or(normalizedOne[componentType], 1)
		for axis := range 3 {
			a.bounds.low[axis] /= one
			a.bounds.high[axis] /= one
		}
	}
	return a
}

func (d *decoder) material(entry gjson.Result) material {
	pbr := member(entry, "pbrMetallicRoughness")
	m := material{
		name:       member(entry, "name").Str,
		baseColour: asIndex(member(pbr, "baseColorTexture", "index")),
	}
	m.textures = append(d.texturesIn(entry), d.texturesIn(pbr)...)
	for _, extension := range member(entry, "extensions").ForEach {
		m.textures = append(m.textures, d.texturesIn(extension)...)
	}
	return m
}

// texturesIn finds the textures in one object of a material. In glTF and
// in its extensions, the name of every slot for one ends in "Texture".
func (d *decoder) texturesIn(object gjson.Result) []int {
	var textures []int
	for key, slot := range object.ForEach {
		if strings.HasSuffix(key.Str, "Texture") && d.admit() {
			textures = append(textures, asIndex(member(slot, "index")))
		}
	}
	return textures
}

// decodeTexture prefers the plain image. An extension may offer another
// in a newer format, which a loader needs only if there is no plain one.
func decodeTexture(entry gjson.Result) texture {
	t := texture{image: asIndex(member(entry, "source")), sampler: asIndex(member(entry, "sampler"))}
	for _, extension := range member(entry, "extensions").ForEach {
		if t.image == none {
			t.image = asIndex(member(extension, "source"))
		}
	}
	return t
}

func decodeImage(entry gjson.Result) image {
	img := image{bufferView: none}
	for key, value := range entry.ForEach { // one pass, as a data URI can be megabytes long
		switch key.Str {
		case "name":
			img.name = value.Str
		case "uri":
			img.uri = value.Str
		case "bufferView":
			img.bufferView = asIndex(value)
		}
	}
	return img
}

func decodeBuffer(entry gjson.Result) buffer {
	return buffer{uri: member(entry, "uri").Str, length: asSize(member(entry, "byteLength"))}
}

func decodeView(entry gjson.Result) view {
	v := view{buffer: none}
	for key, value := range entry.ForEach {
		switch key.Str {
		case "buffer":
			v.buffer = asIndex(value)
		case "byteOffset":
			v.offset = asSize(value)
		case "byteLength":
			v.length = asSize(value)
		case "byteStride":
			v.stride = asSize(value)
		}
	}
	return v
}

func decodeName(entry gjson.Result) string { return strings.Clone(entry.Str) }
