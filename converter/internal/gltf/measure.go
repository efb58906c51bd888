package gltf

import (
	"errors"
	"math"
)

// Measures describe a model's default scene as three.js, which the Builder
// uses, would load it. What a bad index or a value of the wrong type names is
// left out.
type Measures struct {
	Triangles int // for each use of a mesh; it stops at math.MaxInt32
	Materials int // distinct names in use, less the avatar's skin
	Textures  int // distinct base colour textures of those materials

	Width, Height, Depth float64 // rounded to two places

	Cameras, Lights int

	Skinned       bool
	StrangeJoints []string // the first few joints that are not the avatar's
	MissingJoints []string // the core joints that a skinned model lacks

	// Fault says why nothing could be measured, as the rest of a sentence about
	// the model. With one, every other field is zero.
	Fault string
}

// Real wearables have under a hundred nodes, nested under twenty deep.
const (
	maxNesting = 1000
	maxUses    = 100_000 // of nodes, and again of primitives
)

// A primitive's modes that draw triangles. The others draw points and lines.
const (
	modeTriangles = 4
	modeStrip     = 5
	modeFan       = 6
)

// maxReach is in metres, and far beyond anything that an avatar wears.
const maxReach = 10

// A walk adds up what a scene uses.
type walk struct {
	*parts
	isJoint []bool  // by node
	bounds  [][]box // by mesh and primitive, once the mesh is used

	path   []int       // the nodes from a root down to the one being visited
	onPath []bool      // by node
	worlds []transform // of the scene, then of as much of the path as has been needed

	nodeUses, primitiveUses, cameraUses, lightUses int
	usedSkins, usedMaterials                       []bool
	usesDefaultMaterial                            bool
	triangles                                      float64
	rigid                                          box        // around the meshes that nodes place
	skinned                                        box        // around the meshes that joints place, as their vertices are written
	armature                                       *transform // of the first joint's parent
}

func measureScene(doc *document) *Measures {
	p, complete := decodeParts(doc)
	if !complete {
		return &Measures{Fault: "it has more than 200,000 parts"}
	}
	w := walk{
		parts:         p,
		bounds:        make([][]box, len(p.meshes)),
		isJoint:       p.jointsOf(p.attachedSkins()),
		onPath:        make([]bool, len(p.nodes)),
		worlds:        []transform{identity},
		usedSkins:     make([]bool, len(p.skins)),
		usedMaterials: make([]bool, len(p.materials)),
		rigid:         emptyBox,
		skinned:       emptyBox,
	}
	if err := w.visit(p.roots); err != nil {
		return &Measures{Fault: err.Error()}
	}
	size, finite := w.rigid.union(w.skinnedAtRest()).size()
	if !finite {
		return &Measures{Fault: "its size is too large to measure"}
	}
	m := &Measures{
		Triangles: int(min(w.triangles, math.MaxInt32)),
		Width:     size[0], Height: size[1], Depth: size[2],
		Cameras: w.cameraUses, Lights: w.lightUses,
	}
	m.Materials, m.Textures = p.countMaterials(w.usedMaterials, w.usesDefaultMaterial)
	m.Skinned, m.StrangeJoints, m.MissingJoints = p.checkRig(w.usedSkins)
	return m
}

func (w *walk) visit(siblings []int) error {
	for _, i := range siblings {
		w.nodeUses++ // a bad index counts too, as it also takes time
		switch {
		case w.nodeUses > maxUses:
			return errors.New("its nodes repeat more than 100,000 times")
		case !within(i, len(w.nodes)):
			continue
		case w.onPath[i]:
			return errors.New("its nodes form a circle")
		case len(w.path) == maxNesting:
			return errors.New("its nodes are nested more than 1,000 deep")
		}
		if w.armature == nil && w.isJoint[i] && w.nodes[i].name != armatureName {
			w.armature = new(*w.world())
		}
		w.path, w.onPath[i] = append(w.path, i), true
		if err := w.addNode(&w.nodes[i]); err != nil {
			return err
		}
		w.path, w.onPath[i] = w.path[:len(w.path)-1], false
		w.worlds = w.worlds[:min(len(w.worlds), len(w.path)+1)]
	}
	return nil
}

// world is the transform of the path's last node.
func (w *walk) world() *transform {
	for known := len(w.worlds) - 1; known < len(w.path); known++ {
		w.worlds = append(w.worlds, w.worlds[known].times(w.nodes[w.path[known]].pose.transform()))
	}
	return &w.worlds[len(w.path)]
}

func (w *walk) addNode(n *node) error {
	if within(n.camera, w.cameras) {
		w.cameraUses++
	}
	if within(n.light, w.lights) {
		w.lightUses++
	}
	if within(n.mesh, len(w.meshes)) {
		if w.primitiveUses += len(w.meshes[n.mesh]); w.primitiveUses > maxUses {
			return errors.New("its meshes repeat more than 100,000 times")
		}
		w.addMesh(n)
	}
	return w.visit(n.children)
}

func (w *walk) addMesh(n *node) {
	skinned := within(n.skin, len(w.skins))
	if skinned {
		w.usedSkins[n.skin] = true
	}
	for i, drawn := range w.meshes[n.mesh] {
		if i == len(w.bounds[n.mesh]) {
			w.bounds[n.mesh] = append(w.bounds[n.mesh], w.boundsOf(drawn))
		}
		if bounds := w.bounds[n.mesh][i]; skinned && drawn.weighted {
			w.skinned = w.skinned.union(bounds)
		} else {
			w.rigid = w.rigid.union(bounds.through(w.world()))
		}

		triangles, isSurface := w.trianglesOf(drawn)
		w.triangles += triangles
		if isSurface && within(drawn.material, len(w.materials)) {
			w.usedMaterials[drawn.material] = true
		} else if isSurface && drawn.material == none {
			w.usesDefaultMaterial = true
		}
	}
}

// skinnedAtRest estimates where the joints put the skinned meshes. Their nodes'
// transforms, often a scale of 0.01, do not apply; the bind matrices do, and
// are not in the JSON. Exporters write the vertices either in the scene's space
// or in the armature's, which shows as a box far beyond any avatar.
func (w *walk) skinnedAtRest() box {
	if w.armature != nil && w.skinned.reach() > maxReach {
		return w.skinned.through(w.armature)
	}
	return w.skinned
}

// boundsOf leaves room for the largest of the morph targets, as three.js does.
func (p *parts) boundsOf(drawn primitive) box {
	shifts := emptyBox
	for _, morph := range drawn.morphs {
		shifts = shifts.union(p.accessorAt(morph).bounds)
	}
	return p.accessorAt(drawn.positions).bounds.padded(shifts)
}

func (p *parts) trianglesOf(drawn primitive) (triangles float64, isSurface bool) {
	corners := p.accessorAt(drawn.positions).count
	if drawn.indices != none {
		corners = p.accessorAt(drawn.indices).count
	}
	switch drawn.mode {
	case none, modeTriangles:
		return math.Floor(corners / 3), true
	case modeStrip, modeFan:
		return max(math.Floor(corners)-2, 0), true
	}
	return 0, false
}

func (p *parts) accessorAt(i int) accessor {
	if !within(i, len(p.accessors)) {
		return accessor{bounds: emptyBox}
	}
	return p.accessors[i]
}
