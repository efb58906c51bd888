package gltf

// A document is the typed reading of a model's JSON.
//
// It is as forgiving as the sites' loaders: a value of the wrong type counts as absent,
// and an absent index is none. An index may be out of range, so test it with inRange.
type document struct {
	meshes    []mesh
	materials []material
	textures  []int // the image of each
	images    []image
	buffers   []buffer
	views     []view

	extensionsUsed, extensionsRequired []string

	// Only measuring needs these. They are most of the JSON, so they are decoded only then.
	nodes     []node
	accessors []accessor
	skins     [][]int // the joints of each, which are nodes
}

type node struct {
	name       string
	children   []int
	mesh, skin int
	json       string // see local
}

type mesh struct {
	name       string
	primitives []primitive
}

// A primitive is the part of a mesh that is drawn with one material.
type primitive struct {
	mode               int // how its vertices are joined, such as modeTriangles
	positions, indices int // accessors
	material           int
	skinning           skinning
	morphed            bool // it has morph targets, which Blender calls shape keys
}

// The modes that draw triangles. The others draw points and lines.
const (
	modeTriangles = 4
	modeStrip     = 5
	modeFan       = 6
)

// skinning is the accessors that tie a primitive's vertices to joints.
type skinning struct {
	joints, weights int // four of each for every vertex
	moreWeights     int // a fifth to an eighth
}

type material struct {
	name     string
	slots    []slot
	opaque   bool
	emissive bool // its emissive colour is not black
}

// A slot is a place for a texture in a material.
type slot struct {
	name        string // such as "normalTexture"
	texture     int
	ofExtension bool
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
