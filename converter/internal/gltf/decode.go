package gltf

import (
	"errors"
	"strings"

	"github.com/tidwall/gjson"
)

// maxEntries bounds a document's memory. It counts the entries of all lists, nested
// ones too. A real wearable has a few hundred.
const maxEntries = 200_000

var errTooManyParts = errors.New("it has more than 200,000 parts")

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
		meshes:             decodeList(d, s.meshes, d.mesh),
		materials:          decodeList(d, s.materials, d.material),
		textures:           decodeList(d, s.textures, decodeTexture),
		images:             decodeList(d, s.images, decodeImage),
		buffers:            decodeList(d, s.buffers, decodeBuffer),
		views:              decodeList(d, s.bufferViews, decodeView),
		extensionsUsed:     decodeList(d, s.extensionsUsed, decodeName),
		extensionsRequired: decodeList(d, s.extensionsRequired, decodeName),
	}
	if measure {
		doc.nodes = decodeList(d, s.nodes, d.node)
		doc.accessors = decodeList(d, s.accessors, decodeAccessor)
		doc.skins = decodeList(d, s.skins, d.skin)
	}
	if d.entries > maxEntries {
		return nil, errTooManyParts
	}
	if len(doc.buffers)+len(doc.images) > maxReferences {
		return nil, errors.New("it has more than 1,000 images and buffers")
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

func (d *decoder) skin(entry gjson.Result) []int {
	return decodeList(d, member(entry, "joints"), asIndex)
}

func (d *decoder) node(entry gjson.Result) node {
	n := node{mesh: none, skin: none, json: entry.Raw}
	for key, value := range entry.ForEach {
		switch key.Str {
		case "name":
			n.name = value.Str
		case "mesh":
			n.mesh = asIndex(value)
		case "skin":
			n.skin = asIndex(value)
		case "children":
			n.children = decodeList(d, value, asIndex)
		}
	}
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
	return mesh{
		name:       member(entry, "name").Str,
		primitives: decodeList(d, member(entry, "primitives"), decodePrimitive),
	}
}

func decodePrimitive(entry gjson.Result) primitive {
	p := primitive{mode: none, positions: none, indices: none, material: none}
	p.skinning = skinning{joints: none, weights: none, moreWeights: none}
	var attributes gjson.Result
	for key, value := range entry.ForEach {
		switch key.Str {
		case "mode":
			p.mode = asIndex(value)
		case "indices":
			p.indices = asIndex(value)
		case "material":
			p.material = asIndex(value)
		case "targets":
			p.morphed = hasEntries(value)
		case "attributes":
			attributes = value
		}
	}
	for key, value := range attributes.ForEach {
		switch key.Str {
		case "POSITION":
			p.positions = asIndex(value)
		case "JOINTS_0":
			p.skinning.joints = asIndex(value)
		case "WEIGHTS_0":
			p.skinning.weights = asIndex(value)
		case "WEIGHTS_1":
			p.skinning.moreWeights = asIndex(value)
		}
	}
	return p
}

func (d *decoder) material(entry gjson.Result) material {
	var glow vector
	readNumbers(member(entry, "emissiveFactor"), glow[:])
	alphaMode := member(entry, "alphaMode").Str
	m := material{
		name:     member(entry, "name").Str,
		opaque:   alphaMode == "" || alphaMode == "OPAQUE",
		emissive: glow != vector{},
	}
	m.slots = append(d.slotsIn(entry, false), d.slotsIn(member(entry, "pbrMetallicRoughness"), false)...)
	for _, extension := range member(entry, "extensions").ForEach {
		m.slots = append(m.slots, d.slotsIn(extension, true)...)
	}
	return m
}

// slotsIn finds the textures in one object of a material. In glTF and
// in its extensions, the name of every slot ends in "Texture".
func (d *decoder) slotsIn(object gjson.Result, ofExtension bool) []slot {
	var slots []slot
	for key, value := range object.ForEach {
		if strings.HasSuffix(key.Str, "Texture") && d.admit() {
			texture := asIndex(member(value, "index"))
			slots = append(slots, slot{name: key.Str, texture: texture, ofExtension: ofExtension})
		}
	}
	return slots
}

// decodeTexture returns a texture's image. An extension may offer one in
// a newer format, which a loader needs only if there is no plain one.
func decodeTexture(entry gjson.Result) int {
	image := asIndex(member(entry, "source"))
	for _, extension := range member(entry, "extensions").ForEach {
		if image == none {
			image = asIndex(member(extension, "source"))
		}
	}
	return image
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
