package gltf

import (
	"errors"
	"math"
	"slices"
)

// Measures describe a model's default scene as three.js, which the Builder
// uses, would load it. A part is left out if its index is bad or has the wrong type.
type Measures struct {
	Triangles int // a mesh counts each time it is used; at most math.MaxInt32
	Materials int // distinct names in use, except the avatar's skin
	Textures  int // distinct base colour textures of those materials

	Width, Height, Depth float64 // rounded to two places

	Cameras, Lights int

	Skinned       bool
	StrangeJoints []string // the first few joints that are not the avatar's
	MissingJoints []string // the core joints that a skinned model lacks

	// Fault says why nothing could be measured, as a clause about the model.
	// If it is set, every other field is zero.
	Fault string
}

// Real wearables have under a hundred nodes, nested under twenty deep.
const (
	maxNesting = 1000
	maxUses    = 100_000 // nodes and primitives each have this limit
)

// maxReach is in metres, and far beyond anything that an avatar wears.
const maxReach = 10

// A sceneWalk visits the nodes of a scene, and adds up what they use.
type sceneWalk struct {
	doc     *document
	locals  []transform // by node
	isJoint []bool      // by node
	onPath  []bool      // by node: it is the node being visited, or one of its ancestors
	bounds  [][]box     // by mesh and primitive; see primitiveBounds

	nodeUses, primitiveUses, cameraUses, lightUses int

	usedSkins, usedMaterials []bool
	usesDefaultMaterial      bool
	triangles                float64

	rigid    box        // around the meshes that nodes place, in the scene's space
	skinned  box        // around the meshes that joints place, as their vertices are written
	armature *transform // from the first joint's parent to the scene
}

func measureScene(doc *document) (*Measures, error) {
	w := sceneWalk{
		doc:           doc,
		isJoint:       doc.jointsOf(doc.attachedSkins()),
		onPath:        make([]bool, len(doc.nodes)),
		bounds:        doc.primitiveBounds(),
		usedSkins:     make([]bool, len(doc.skins)),
		usedMaterials: make([]bool, len(doc.materials)),
		rigid:         emptyBox,
		skinned:       emptyBox,
	}
	for _, n := range doc.nodes {
		w.locals = append(w.locals, n.local())
	}
	if err := w.visit(doc.roots, identity, 0); err != nil {
		return nil, err
	}
	size, ok := w.rigid.union(w.skinnedAtRest()).size()
	if !ok {
		return nil, errors.New("its size is too large to measure")
	}
	m := &Measures{
		Triangles: int(min(w.triangles, math.MaxInt32)),
		Width:     size[0],
		Height:    size[1],
		Depth:     size[2],
		Cameras:   w.cameraUses,
		Lights:    w.lightUses,
		Skinned:   slices.Contains(w.usedSkins, true),
	}
	m.Materials, m.Textures = doc.countMaterials(w.usedMaterials, w.usesDefaultMaterial)
	if m.Skinned {
		m.StrangeJoints, m.MissingJoints = doc.checkRig(w.usedSkins)
	}
	return m, nil
}

// visit adds some sibling nodes and all their descendants. parent leads from their parent's space to the scene's.
func (w *sceneWalk) visit(siblings []int, parent transform, depth int) error {
	for _, i := range siblings {
		w.nodeUses++ // a bad index counts too, as it also takes time
		switch {
		case w.nodeUses > maxUses:
			return errors.New("its nodes repeat more than 100,000 times")
		case !inRange(i, len(w.doc.nodes)):
			continue
		case w.onPath[i]:
			return errors.New("its nodes form a circle")
		case depth == maxNesting:
			return errors.New("its nodes are nested more than 1,000 deep")
		}
		n := &w.doc.nodes[i]
		if w.armature == nil && w.isJoint[i] && n.name != armatureName {
			w.armature = new(parent)
		}
		world := parent.times(w.locals[i])
		if err := w.addNode(n, world); err != nil {
			return err
		}
		w.onPath[i] = true
		if err := w.visit(n.children, world, depth+1); err != nil {
			return err
		}
		w.onPath[i] = false
	}
	return nil
}

func (w *sceneWalk) addNode(n *node, world transform) error {
	if inRange(n.camera, w.doc.cameraCount) {
		w.cameraUses++
	}
	if inRange(n.light, w.doc.lightCount) {
		w.lightUses++
	}
	if !inRange(n.mesh, len(w.doc.meshes)) {
		return nil
	}
	primitives := w.doc.meshes[n.mesh].primitives
	w.primitiveUses += len(primitives)
	if w.primitiveUses > maxUses {
		return errors.New("its meshes repeat more than 100,000 times")
	}
	hasSkin := inRange(n.skin, len(w.doc.skins))
	if hasSkin {
		w.usedSkins[n.skin] = true
	}
	for i, p := range primitives {
		bounds := w.bounds[n.mesh][i]
		if hasSkin && p.weighted {
			w.skinned = w.skinned.union(bounds)
		} else {
			w.rigid = w.rigid.union(bounds.transformed(world))
		}
		w.addTriangles(p)
	}
	return nil
}

// addTriangles counts a primitive's triangles and its material. Points and lines count for neither.
func (w *sceneWalk) addTriangles(p primitive) {
	corners := w.doc.accessorAt(p.positions).count
	if p.indices != none {
		corners = w.doc.accessorAt(p.indices).count
	}
	switch p.mode {
	case none, modeTriangles:
		w.triangles += math.Floor(corners / 3)
	case modeStrip, modeFan:
		w.triangles += max(math.Floor(corners)-2, 0)
	default:
		return
	}
	if p.material == none {
		w.usesDefaultMaterial = true
	} else if inRange(p.material, len(w.doc.materials)) {
		w.usedMaterials[p.material] = true
	}
}

// skinnedAtRest estimates where the joints put the skinned meshes.
//
// The exact answer needs the bind matrices, which are not in the JSON. Exporters write
// the vertices either in the scene's space or in the armature's. An armature is often
// scaled by 0.01, so the second kind shows as a box that is far larger than any avatar.
func (w *sceneWalk) skinnedAtRest() box {
	if w.armature != nil && w.skinned.reach() > maxReach {
		return w.skinned.transformed(*w.armature)
	}
	return w.skinned
}

// primitiveBounds gives the box of each primitive of each mesh, with room for its largest
// morph target, as in three.js. It is worked out once, as a mesh with many morph targets
// that many nodes use would otherwise take quadratic time.
func (d *document) primitiveBounds() [][]box {
	bounds := make([][]box, len(d.meshes))
	for i, m := range d.meshes {
		for _, p := range m.primitives {
			shifts := emptyBox
			for _, morph := range p.morphPositions {
				shifts = shifts.union(d.accessorAt(morph).bounds)
			}
			bounds[i] = append(bounds[i], d.accessorAt(p.positions).bounds.padded(shifts))
		}
	}
	return bounds
}
