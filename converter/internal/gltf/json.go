package gltf

import (
	"errors"
	"iter"
	"math"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
)

// maxDepth keeps gjson's validator, which is recursive, from overflowing the stack.
const maxDepth = 1000

var errNotJSON = errors.New("it holds no valid glTF JSON")

// sections are the top-level values of a model's JSON that this package uses.
//
// Every string that comes from them is a slice of the whole JSON, which can be
// 32 MiB. Clone a string before it goes into a Model, so that the JSON can be freed.
type sections struct {
	asset, extensionsUsed, extensionsRequired, animations gjson.Result
	buffers, bufferViews, images, textures, materials     gjson.Result
	scene, scenes, nodes, meshes, accessors, skins        gjson.Result
	cameras                                               gjson.Result
}

// splitSections validates the JSON, and finds all the sections in one pass.
func splitSections(text []byte) (*sections, error) {
	if jsontext.DeeperThan(text, maxDepth) || !gjson.ValidBytes(text) {
		return nil, errNotJSON
	}
	root := gjson.ParseBytes(text)
	if !root.IsObject() {
		return nil, errNotJSON
	}
	s := &sections{}
	for key, value := range root.ForEach {
		switch key.Str {
		case "accessors":
			s.accessors = value
		case "animations":
			s.animations = value
		case "asset":
			s.asset = value
		case "buffers":
			s.buffers = value
		case "bufferViews":
			s.bufferViews = value
		case "cameras":
			s.cameras = value
		case "extensionsRequired":
			s.extensionsRequired = value
		case "extensionsUsed":
			s.extensionsUsed = value
		case "images":
			s.images = value
		case "materials":
			s.materials = value
		case "meshes":
			s.meshes = value
		case "nodes":
			s.nodes = value
		case "scene":
			s.scene = value
		case "scenes":
			s.scenes = value
		case "skins":
			s.skins = value
		case "textures":
			s.textures = value
		}
	}
	return s, nil
}

// member follows a path of keys. If a key is repeated it uses the last, as the
// sites' JavaScript does. gjson's Get would use the first.
func member(value gjson.Result, path ...string) gjson.Result {
	for _, name := range path {
		var last gjson.Result
		for key, candidate := range value.ForEach {
			if key.Str == name {
				last = candidate
			}
		}
		value = last
	}
	return value
}

// entries yields a list's entries with their indexes, and nothing for a value of another type.
func entries(list gjson.Result) iter.Seq2[int, gjson.Result] {
	return func(yield func(int, gjson.Result) bool) {
		if list.IsArray() {
			list.ForEach(func(index, entry gjson.Result) bool { return yield(int(index.Num), entry) })
		}
	}
}

func hasEntries(list gjson.Result) bool {
	for range entries(list) {
		return true
	}
	return false
}

func countEntries(list gjson.Result) int {
	count := 0
	for range entries(list) {
		count++
	}
	return count
}

// none stands for an index that is absent, or is not a whole number from 0 up.
const none = -1

// asIndex reads an index into one of the model's lists, or one of glTF's numbered constants.
func asIndex(value gjson.Result) int {
	if value.Type != gjson.Number || value.Num < 0 || value.Num != math.Trunc(value.Num) {
		return none
	}
	return int(min(value.Num, math.MaxInt32))
}

// asSize reads a length, an offset or a count. Anything else is 0. The cap is beyond
// any file that we read, and keeps sums and products with a stride from overflowing.
func asSize(value gjson.Result) int64 {
	return int64(min(max(value.Num, 0), math.MaxInt32))
}

// readNumbers fills target, which holds at most 16 numbers, from the start of a list.
// If the list does not start with enough numbers, it reports false and leaves target unchanged.
func readNumbers(list gjson.Result, target []float64) bool {
	var numbers [16]float64
	for i, entry := range entries(list) {
		if entry.Type != gjson.Number {
			return false
		}
		numbers[i] = entry.Num
		if i == len(target)-1 {
			copy(target, numbers[:])
			return true
		}
	}
	return false
}
