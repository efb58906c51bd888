// Package gltf reads a glTF or GLB model: the files that it loads, what a loader needs
// for it, and its measures for publishing. It can also take a model apart for editing.
//
// A model may be malformed or hostile. The time and memory that it can take are bounded.
package gltf

import (
	"bytes"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
)

// A Model is what Read finds. If a key is repeated, the last one counts, as in JavaScript.
type Model struct {
	Version  string // asset.version as written, or "" if absent
	HasScene bool   // it has a default scene
	HasMesh  bool   // that scene has a mesh
	Animated bool   // it has at least one animation
	Cameras  int    // whether or not a node has them

	Used, Required []string // the names of extensions
	Draco          bool     // it uses or requires Draco compression

	Buffers    []Buffer
	Images     []Image
	References []Reference // the buffers and images that are files of their own

	Measures *Measures // nil unless asked for
}

// LightsExtension is the one way for a model to have lights.
const LightsExtension = "KHR_lights_punctual"

// HasLights reports whether the model declares lights, whether or not a node has one.
func (m Model) HasLights() bool { return m.declares(LightsExtension) }

func (m Model) declares(extension string) bool {
	return slices.Contains(m.Used, extension) || slices.Contains(m.Required, extension)
}

// IsModel reports whether a file's name is a model's.
func IsModel(name string) bool {
	ext := path.Ext(name)
	return strings.EqualFold(ext, ".glb") || strings.EqualFold(ext, ".gltf")
}

// Read reads a model of the given size. An error is a clause about the model, such as "it is cut short".
//
// A glTF 1 binary has another layout, so it is read as an empty model with the Version "1.0".
func Read(model io.Reader, size int64, measure bool) (Model, error) {
	return readModel(model, size, measure, func(Reference) []byte { return nil })
}

// A Loader returns the content of a file that a model refers to, or nil if it cannot.
type Loader func(Reference) []byte

// MeasureWith reads and measures a model together with its external files.
// Read leaves out the weights and image headers that are in those.
func MeasureWith(model []byte, load Loader) (Model, error) {
	return readModel(bytes.NewReader(model), int64(len(model)), true, load)
}

// readModel does the work of Read and MeasureWith. load is nil if external files are not to be read.
func readModel(model io.Reader, size int64, measure bool, load Loader) (Model, error) {
	jsonScratch := scratchBuffers.Get().(*bytes.Buffer)
	defer scratchBuffers.Put(jsonScratch)
	text, after, err := readJSON(jsonScratch, model, size)
	if errors.Is(err, errVersion1) {
		text = []byte(`{"asset":{"version":"1.0"}}`)
	} else if err != nil {
		return Model{}, err
	}
	s, err := splitSections(text)
	if err != nil {
		return Model{}, err
	}
	doc, err := decodeDocument(s, measure)
	if err != nil {
		return Model{}, err
	}
	scene, hasScene := defaultScene(s)
	hasMesh, err := reachesMesh(scene, s.nodes, len(doc.meshes))
	if err != nil {
		return Model{}, err
	}
	found := Model{
		Version:  version(s.asset),
		HasScene: hasScene,
		HasMesh:  hasMesh,
		Animated: hasEntries(s.animations),
		Cameras:  countEntries(s.cameras),
		Used:     doc.extensionsUsed,
		Required: doc.extensionsRequired,
	}
	found.Draco = found.declares("KHR_draco_mesh_compression")

	chunk := binaryData{size: readBinaryLength(model, after)}
	if measure || len(doc.images) > 0 { // nothing else needs its content
		scratch := scratchBuffers.Get().(*bytes.Buffer)
		defer scratchBuffers.Put(scratch)
		chunk.readInto(scratch, model)
	}
	var data []binaryData
	found.Buffers, data = doc.loadBuffers(chunk, load)
	found.Images = doc.describeImages(found.Buffers, data, load)
	found.References = listReferences(found.Buffers, found.Images)

	if measure {
		compressed := found.Draco || found.declares("EXT_meshopt_compression")
		found.Measures = doc.measure(data, compressed)
	}
	return found, nil
}

// version returns a model's glTF version. It accepts the number 2.0 as well as the string "2.0" that
// glTF asks for.
func version(asset gjson.Result) string {
	written := member(asset, "version")
	if written.Type == gjson.Number {
		return strings.Clone(written.Raw)
	}
	return strings.Clone(written.Str)
}
