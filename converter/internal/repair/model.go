package repair

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
)

// A model is a .glb or a .gltf that is taken apart for editing.
type model struct {
	json   object
	binary []byte // a GLB's first buffer
	rest   []byte // the chunks after that one
	isGLB  bool
}

// The errors of this package are clauses that give a reason, and follow the word "as".
var errMalformed = errors.New("it is not a well-formed glTF 2.0 model")

// openModel takes a model apart. It refuses one whose parts are not of the kinds that the repairs expect.
func openModel(data []byte) (*model, error) {
	parts, err := gltf.Split(withoutTrailingBytes(data))
	if err != nil || !gjson.Valid(parts.JSON) {
		return nil, errMalformed
	}
	const emptyBinaryChunk = "\x00\x00\x00\x00BIN\x00" // a GLB may have only one binary chunk
	m := &model{
		json:   object(parts.JSON),
		binary: parts.Binary,
		rest:   bytes.TrimPrefix(parts.Rest, []byte(emptyBinaryChunk)),
		isGLB:  parts.IsGLB,
	}
	if !strings.HasPrefix(m.json.get("asset.version").String(), "2") {
		return nil, errMalformed
	}
	for _, section := range []string{"buffers", "bufferViews", "images", "nodes"} {
		if !isListOfObjects(m.json.get(section)) {
			return nil, errMalformed
		}
	}
	return m, nil
}

// withoutTrailingBytes cuts a GLB to the length that its header states. Loaders ignore
// what follows, but would take it for a chunk if the new header counted it.
func withoutTrailingBytes(data []byte) []byte {
	if len(data) < 12 || string(data[:4]) != "glTF" {
		return data
	}
	stated := int64(binary.LittleEndian.Uint32(data[8:]))
	return data[:min(stated, int64(len(data)))]
}

// isListOfObjects reports whether a value is a list of objects, or is absent.
func isListOfObjects(list gjson.Result) bool {
	if !list.Exists() {
		return true
	}
	for _, entry := range list.Array() {
		if !entry.IsObject() {
			return false
		}
	}
	return list.IsArray()
}

func (m *model) bytes() []byte {
	return gltf.Parts{JSON: string(m.json), Binary: m.binary, Rest: m.rest, IsGLB: m.isGLB}.Join()
}
