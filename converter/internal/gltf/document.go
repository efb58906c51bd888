package gltf

import "slices"

// A document is the typed reading of a model's JSON. Checks work on it, and not on the JSON.
//
// It is as forgiving as the sites' loaders: a value of the wrong type counts as absent,
// and an absent index is none. An index may be out of range, so test it with inRange.
type document struct {
	hasScene  bool
	roots     []int // the top nodes of the default scene
	nodes     []node
	meshes    []mesh
	materials []material
	textures  []texture
	images    []image
	buffers   []buffer
	views     []view

	extensionsUsed, extensionsRequired []string
	cameraCount, lightCount            int

	// Only measuring needs these, so they are decoded only then.
	accessors []accessor
	skins     []skin
}

type node struct {
	name                      string
	children                  []int
	mesh, skin, camera, light int
	json                      string // see local
}

type mesh struct {
	primitives []primitive
}

// A primitive is the part of a mesh that is drawn with one material.
type primitive struct {
	mode               int // how its vertices are joined, such as modeTriangles
	positions, indices int // accessors
	material           int
	weighted           bool  // its vertices name joints and weights
	morphPositions     []int // an accessor for each morph target
}

// The modes that draw triangles. The others draw points and lines.
const (
	modeTriangles = 4
	modeStrip     = 5
	modeFan       = 6
)

// An accessor describes a run of values in a buffer, such as a primitive's positions.
type accessor struct {
	count  float64 // not an int, so that a sum of absurd counts cannot wrap around
	bounds box     // from its min and max; empty if it has none
}

type skin struct {
	joints []int // nodes
}

type material struct {
	name       string
	baseColour int   // a texture
	textures   []int // all that it has, in any slot
}

type texture struct {
	image, sampler int
}

// An image is stored either at a URI or in a view of one of the model's buffers.
type image struct {
	name, uri  string
	bufferView int
}

// A buffer holds binary data. It is stored at a URI or, if that is "", in a GLB's binary chunk.
type buffer struct {
	uri    string
	length int64
}

// A view is a range of a buffer.
type view struct {
	buffer         int
	offset, length int64
	stride         int64 // from one element's start to the next, or 0 if there are no gaps
}

// in returns the view's part of its buffer's content. It reports false if the content is too short.
func (v view) in(content []byte) ([]byte, bool) {
	if v.offset+v.length > int64(len(content)) {
		return nil, false
	}
	return content[v.offset : v.offset+v.length], true
}

func inRange(index, count int) bool { return 0 <= index && index < count }

// accessorAt gives an empty accessor for a bad index.
func (d *document) accessorAt(index int) accessor {
	if !inRange(index, len(d.accessors)) {
		return accessor{bounds: emptyBox}
	}
	return d.accessors[index]
}

// sceneHasMesh reports whether the default scene reaches a mesh.
func (d *document) sceneHasMesh() bool {
	seen := make([]bool, len(d.nodes)) // a malformed model's nodes can form a circle
	pending := slices.Clone(d.roots)
	for next := 0; next < len(pending); next++ {
		i := pending[next]
		if !inRange(i, len(d.nodes)) || seen[i] {
			continue
		}
		if inRange(d.nodes[i].mesh, len(d.meshes)) {
			return true
		}
		seen[i] = true
		pending = append(pending, d.nodes[i].children...)
	}
	return false
}
