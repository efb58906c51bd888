package gltf

import (
	"cmp"
	"errors"
	"math"
	"strings"
)

// Weights tell how well the skinned vertices are tied to joints.
type Weights struct {
	Unweighted Vertices // no joint moves them
	WrongSum   Vertices // their weights add up to something, but not to 1 ± SumTolerance
	WorstSum   float64  // of those, the sum that is farthest from 1
	OverFour   Vertices // they have a weight beyond the first four
}

// Vertices counts those that have some fault.
type Vertices struct {
	Count int
	Mesh  string // the label of the first mesh that has one
}

func (v *Vertices) add(mesh string) {
	if v.Count == 0 {
		v.Mesh = mesh
	}
	v.Count++
}

// A Joint is a bone of a model's armature.
type Joint struct {
	Name   string  // or its number, as in "node 3"
	Weight float64 // the sum of what all vertices give to it
}

const (
	// SumTolerance is the rule book's. It allows for weights that are stored as bytes.
	SumTolerance = 0.02
	noWeight     = 1e-6

	// maxVertices bounds time and memory. An accessor with no view can claim billions in a few bytes.
	// The largest triangle budget needs under a tenth of this.
	maxVertices = 500_000
)

// A weightReader reads the weights of a model's skinned meshes, and adds up what it finds.
type weightReader struct {
	doc  *document
	data []binaryData

	vertices int64 // read so far
	found    Weights
	onNode   []float64 // the weight that each node has as a joint
}

func newWeightReader(doc *document, data []binaryData) *weightReader {
	return &weightReader{doc: doc, data: data, onNode: make([]float64, len(doc.nodes))}
}

// readAll reads the weights of every skinned mesh. That includes colliders, as in the rule book.
func (r *weightReader) readAll(placements []placement) error {
	done := map[skinning]bool{} // the primitives of a mesh often share their vertices
	for _, place := range placements {
		n := r.doc.nodes[place.node]
		if !inRange(n.skin, len(r.doc.skins)) {
			continue
		}
		for _, p := range r.doc.meshes[n.mesh].primitives {
			if p.skinning.weights == none || done[p.skinning] {
				continue
			}
			done[p.skinning] = true
			err := r.readPrimitive(p.skinning, n)
			if err != nil && !errors.Is(err, errUnread) {
				return err
			}
		}
	}
	return nil
}

func (r *weightReader) readPrimitive(s skinning, n node) error {
	count := r.doc.accessorAt(s.weights).count
	r.vertices += count
	if r.vertices > maxVertices {
		return errors.New("it has more than 500,000 skinned vertices")
	}
	weights, err := r.read(s.weights, count)
	if err != nil {
		return err
	}
	moreWeights, err := r.read(s.moreWeights, count)
	if err != nil {
		return err
	}
	joints, err := r.read(s.joints, count)
	if err != nil {
		return err
	}

	mesh := r.doc.meshLabel(n)
	for i, own := range weights {
		var more quad
		if moreWeights != nil {
			more = moreWeights[i]
		}
		r.found.addVertex(own, more, mesh)
		if joints != nil {
			r.addToJoints(r.doc.skins[n.skin], joints[i], own)
		}
	}
	return nil
}

// read returns four numbers for each of so many vertices, or nil if the accessor is none.
func (r *weightReader) read(index int, vertices int64) ([]quad, error) {
	if index == none {
		return nil, nil
	}
	a := r.doc.accessorAt(index)
	if a.perElement != 4 || a.count != vertices {
		return nil, errors.New("a mesh does not have four joints and four weights for each vertex")
	}
	return r.doc.readQuads(a, r.data)
}

func (w *Weights) addVertex(own, more quad, mesh string) {
	var sum float64
	for i := range own {
		sum += float64(own[i]) + float64(more[i])
	}
	if sum <= noWeight {
		w.Unweighted.add(mesh)
		return
	}
	deviation := math.Abs(sum - 1)
	if deviation > SumTolerance || math.IsNaN(sum) {
		if w.WrongSum.Count == 0 || deviation > math.Abs(w.WorstSum-1) {
			w.WorstSum = sum
		}
		w.WrongSum.add(mesh)
	}
	if more[0] > 0 || more[1] > 0 || more[2] > 0 || more[3] > 0 {
		w.OverFour.add(mesh)
	}
}

// addToJoints credits one vertex's weights. A vertex names its joints by their places in the skin's list.
func (r *weightReader) addToJoints(skin []int, places, weights quad) {
	for i, weight := range weights {
		place := int(places[i])
		if weight > 0 && inRange(place, len(skin)) && inRange(skin[place], len(r.onNode)) {
			r.onNode[skin[place]] += float64(weight)
		}
	}
}

func (d *document) listJoints(weightOnNode []float64) []Joint {
	var joints []Joint
	listed := make([]bool, len(d.nodes))
	for _, skin := range d.skins {
		for _, i := range skin {
			if !inRange(i, len(d.nodes)) || listed[i] {
				continue
			}
			listed[i] = true
			name := cmp.Or(strings.Clone(d.nodes[i].name), label("", "node", i))
			joints = append(joints, Joint{Name: name, Weight: weightOnNode[i]})
		}
	}
	return joints
}
