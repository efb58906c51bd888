package gltf

import (
	"errors"
	"math"
	"slices"
	"strings"
)

// Measures are what the curators' rule book looks at in a model. The caller applies the limits.
//
// A mesh is drawn if a node has it, and neither that node nor an ancestor has "collider" in its name.
type Measures struct {
	Triangles int  // that are drawn; a mesh counts each time it is used; at most math.MaxInt32
	HasStrips bool // some of them are stored as strips or fans

	Width, Height, Depth float64 // of the drawn meshes, through their nodes' transforms

	MeshNames []string   // of the drawn meshes, each once
	Unskinned []string   // the labels of the drawn meshes that have no skin, or no weights for it
	Materials []Material // of the drawn meshes, each once
	Morphed   []string   // the labels of the meshes that have morph targets

	Skinned bool    // some node has both a mesh and a skin
	Joints  []Joint // of all the skins, each once
	Weights Weights

	// WeightsError says why the weights could not be read, as a clause about the model. The rest is still true.
	WeightsError string
	// Error says why nothing could be measured. If it is set, every other field is zero.
	Error string
}

// maxPrimitiveUses bounds the time for a large mesh that many nodes use. A real wearable has a few.
const maxPrimitiveUses = 100_000

// measure counts a model's triangles, size, materials, joints and skin weights. data is the content of
// each buffer. Compressed data cannot be read, so its weights are left out.
func (d *document) measure(data []binaryData, compressed bool) *Measures {
	placements, err := d.placements()
	if err != nil {
		return &Measures{Error: err.Error()}
	}
	damage := d.checkAccessors()
	if damage == nil && !compressed {
		d.findMissingBounds(data)
	}
	m, err := d.measureMeshes(placements)
	if err != nil {
		return &Measures{Error: err.Error()}
	}
	for i, mesh := range d.meshes {
		for _, p := range mesh.primitives {
			if p.morphed {
				m.Morphed = append(m.Morphed, label(mesh.name, "mesh", i))
				break
			}
		}
	}

	weights := newWeightReader(d, data)
	if damage == nil && !compressed {
		damage = weights.readAll(placements)
	}
	if damage != nil {
		m.WeightsError = damage.Error()
	} else {
		m.Weights = weights.found
	}
	m.Joints = d.listJoints(weights.onNode)
	return m
}

// findMissingBounds reads the vertices of a mesh that does not state its min and max. The rule
// book always reads them, but glTF demands those two, so exporters have nearly always done the work.
func (d *document) findMissingBounds(data []binaryData) {
	verticesLeft := int64(maxVertices)
	for _, m := range d.meshes {
		for _, p := range m.primitives {
			a := d.accessorAt(p.positions)
			if a.bounds != emptyBox || a.perElement != 3 || a.count > verticesLeft {
				continue
			}
			verticesLeft -= a.count
			vertices, _ := d.readQuads(a, data) // those that cannot be read add nothing to the size
			for _, v := range vertices {
				point := vector{float64(v[0]), float64(v[1]), float64(v[2])}
				a.bounds = a.bounds.union(box{low: point, high: point})
			}
			d.accessors[p.positions] = a
		}
	}
}

func (d *document) measureMeshes(placements []placement) (*Measures, error) {
	m := &Measures{}
	var triangles float64 // the rule book rounds only the total
	var primitiveUses int
	bounds := emptyBox
	drawnMaterials := make([]bool, len(d.materials))
	drawnMeshes := make([]bool, len(d.meshes))

	for _, place := range placements {
		n := d.nodes[place.node]
		primitives := d.meshes[n.mesh].primitives
		primitiveUses += len(primitives)
		if primitiveUses > maxPrimitiveUses {
			return nil, errors.New("its meshes repeat more than 100,000 times")
		}
		skinned := inRange(n.skin, len(d.skins))
		m.Skinned = m.Skinned || skinned
		if place.isCollider {
			continue
		}
		lacksWeights := func(p primitive) bool { return p.skinning.weights == none }
		if !skinned || slices.ContainsFunc(primitives, lacksWeights) {
			m.Unskinned = append(m.Unskinned, d.meshLabel(n))
		}
		if !drawnMeshes[n.mesh] {
			drawnMeshes[n.mesh] = true
			m.MeshNames = append(m.MeshNames, strings.Clone(d.meshes[n.mesh].name))
		}
		for _, p := range primitives {
			triangles += d.trianglesIn(p)
			m.HasStrips = m.HasStrips || p.mode == modeStrip || p.mode == modeFan
			bounds = bounds.union(d.accessorAt(p.positions).bounds.transformed(place.world))
			if inRange(p.material, len(d.materials)) {
				drawnMaterials[p.material] = true
			}
		}
	}

	size, ok := bounds.size()
	if !ok {
		return nil, errors.New("its size is too large to measure")
	}
	m.Width, m.Height, m.Depth = size[0], size[1], size[2]
	m.Triangles = int(min(triangles, math.MaxInt32))
	m.Materials = d.describeMaterials(drawnMaterials)
	return m, nil
}

// meshLabel names a node's mesh for a message. It prefers the node's name, which Blender shows as the object's.
func (d *document) meshLabel(n node) string {
	name := n.name
	if name == "" {
		name = d.meshes[n.mesh].name
	}
	return label(name, "mesh", n.mesh)
}

func (d *document) trianglesIn(p primitive) float64 {
	corners := d.accessorAt(p.positions).count
	if p.indices != none {
		corners = d.accessorAt(p.indices).count
	}
	switch p.mode {
	case none, modeTriangles:
		return float64(corners) / 3
	case modeStrip, modeFan:
		return float64(max(corners-2, 0))
	}
	return 0
}
