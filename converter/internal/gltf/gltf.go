// Package gltf reads what the JSON of a glTF or GLB model tells: the files that
// it loads, what a loader needs for it, and how large it is. It can also point
// the model at other names. No geometry is decoded.
package gltf

import (
	"errors"
	"io"
	"path"
	"strings"
	"sync"

	"github.com/tidwall/gjson"
)

// A Model is what Read finds. Of a repeated key the last counts, as in JavaScript.
type Model struct {
	References []Reference
	Version    string    // asset.version as written, or "" if absent
	Draco      bool      // it uses or requires Draco compression
	Animated   bool      // it has at least one animation
	Measures   *Measures // nil unless asked for
}

// IsModel reports whether a file's name is a model's.
func IsModel(name string) bool {
	ext := path.Ext(name)
	return strings.EqualFold(ext, ".glb") || strings.EqualFold(ext, ".gltf")
}

var jsonBuffers = sync.Pool{New: func() any { return new([]byte) }}

// Read reads a model of the given size as far as its JSON goes. An error reads
// as the rest of a sentence about the model. A glTF 1 binary is not opened: it
// has the Version "1.0", and measures nothing.
func Read(model io.Reader, size int64, measure bool) (Model, error) {
	buffer := jsonBuffers.Get().(*[]byte)
	defer jsonBuffers.Put(buffer)
	text, err := readJSON(model, size, buffer)
	if errors.Is(err, errVersion1) {
		text = []byte(`{"asset":{"version":"1.0"}}`)
	} else if err != nil {
		return Model{}, err
	}
	var doc document
	if !scanObject(text, doc.set) {
		return Model{}, errors.New("it holds no valid glTF JSON")
	}
	found := Model{
		Version:  version(parse(doc.asset)),
		Draco:    listsDraco(parse(doc.extensionsUsed)) || listsDraco(parse(doc.extensionsRequired)),
		Animated: hasEntries(doc.animations),
	}
	if found.References, err = references(&doc); err != nil {
		return Model{}, err
	}
	if measure {
		found.Measures = measureScene(&doc)
	}
	return found, nil
}

func version(asset gjson.Result) string {
	written := member(asset, "version")
	if written.Type == gjson.Number {
		return written.Raw
	}
	return written.Str
}

func listsDraco(extensions gjson.Result) bool {
	for name := range entries(extensions) {
		if name.Str == "KHR_draco_mesh_compression" {
			return true
		}
	}
	return false
}
