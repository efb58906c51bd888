package gltf

import (
	"errors"
	"math"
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
	Unskinned []string   // the labels of the drawn meshes that have no skin
	Materials []Material // of the drawn meshes, each once
	Morphed   []string   // the labels of the meshes that have morph targets

	Skinned bool    // some node has both a mesh and a skin
	Joints  []Joint // of all the skins, each once
	Weights Weights

	// Damage says why the weights could not be read, as a clause about the model. The rest is still true.
	Damage string
	// Fault says why nothing could be measured. If it is set, every other field is zero.
	Fault string
}

// maxPrimitiveUses bounds the time for a large mesh that many nodes use. A real wearable has a few.
const maxPrimitiveUses = 100_000

// measure is given the content of each buffer. Compressed data cannot be read, so its weights are left out.
func (d *document) measure(data []binaryData, compressed bool) *Measures {
	placements, err := d.placements()
	if err != nil {
		return &Measures{Fault: err.Error()}
	}
	m, err := d.measureMeshes(placements)
	if err != nil {
		return &Measures{Fault: err.Error()}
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
	err = d.checkAccessors()
	if err == nil && !compressed {
		err = weights.readAll(placements)
	}
	if err != nil {
		m.Damage = err.Error()
	} else {
		m.Weights = weights.found
	}
	m.Joints = d.listJoints(weights.onNode)
	return m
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
		if !skinned {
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
