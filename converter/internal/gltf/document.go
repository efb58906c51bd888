package gltf

import (
	"bytes"
	"iter"

	"github.com/tidwall/gjson"
)

// A document holds the top-level values that matter here, as valid JSON or nil.
// They point into a pooled buffer, and leave it only through parse.
type document struct {
	asset, extensionsUsed, extensionsRequired, animations []byte
	buffers, images, textures, materials                  []byte
	scene, scenes, nodes, meshes, accessors, skins        []byte
	cameras, extensions                                   []byte
}

// set takes a member of the top-level object, with its key still in quotes.
func (d *document) set(quotedKey, value []byte) {
	key := quotedKey[1 : len(quotedKey)-1]
	if bytes.IndexByte(key, '\\') >= 0 {
		key = []byte(parse(quotedKey).Str)
	}
	switch string(key) {
	case "accessors":
		d.accessors = value
	case "animations":
		d.animations = value
	case "asset":
		d.asset = value
	case "buffers":
		d.buffers = value
	case "cameras":
		d.cameras = value
	case "extensions":
		d.extensions = value
	case "extensionsRequired":
		d.extensionsRequired = value
	case "extensionsUsed":
		d.extensionsUsed = value
	case "images":
		d.images = value
	case "materials":
		d.materials = value
	case "meshes":
		d.meshes = value
	case "nodes":
		d.nodes = value
	case "scene":
		d.scene = value
	case "scenes":
		d.scenes = value
	case "skins":
		d.skins = value
	case "textures":
		d.textures = value
	}
}

// parse works on a copy, so that the result outlives the pooled buffer.
func parse(value []byte) gjson.Result { return gjson.Parse(string(value)) }

// hasEntries reports whether a value is a list and not empty, without copying it.
func hasEntries(value []byte) bool {
	return len(value) > 0 && value[0] == '[' && value[skipSpace(value, 1)] != ']'
}

// member follows a path of keys. Of a repeated key it takes the last, where
// gjson's Get takes the first.
func member(value gjson.Result, path ...string) gjson.Result {
	for _, name := range path {
		var last gjson.Result
		value.ForEach(func(key, candidate gjson.Result) bool {
			if key.Str == name {
				last = candidate
			}
			return true
		})
		value = last
	}
	return value
}

// entries yields a list's entries, and nothing for a value of another type.
func entries(list gjson.Result) iter.Seq[gjson.Result] {
	return func(yield func(gjson.Result) bool) {
		if list.IsArray() {
			list.ForEach(func(_, entry gjson.Result) bool { return yield(entry) })
		}
	}
}
