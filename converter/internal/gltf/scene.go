package gltf

import (
	"errors"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
)

// defaultScene finds the scene that a site shows: the one that the model names, or else its first.
func defaultScene(s *sections) (gjson.Result, bool) {
	wanted := max(asIndex(s.scene), 0)
	for i, scene := range entries(s.scenes) {
		if i == wanted {
			return scene, true
		}
	}
	return gjson.Result{}, false
}

// reachesMesh reports whether a scene has a node with a mesh. It is asked of every model,
// so it works on the JSON, and looks only at the few nodes on the way to the first mesh.
func reachesMesh(scene, nodeList gjson.Result, meshCount int) (bool, error) {
	d := &decoder{}
	nodes := decodeList(d, nodeList, func(entry gjson.Result) string { return entry.Raw })
	pending := decodeList(d, member(scene, "nodes"), asIndex)
	seen := make([]bool, len(nodes)) // a malformed model's nodes can form a circle
	for next := 0; next < len(pending) && d.entries <= maxEntries; next++ {
		i := pending[next]
		if !inRange(i, len(nodes)) || seen[i] {
			continue
		}
		seen[i] = true
		n := d.node(gjson.Parse(nodes[i]))
		if inRange(n.mesh, meshCount) {
			return true, nil
		}
		pending = append(pending, n.children...)
	}
	if d.entries > maxEntries {
		return false, errTooManyParts
	}
	return false, nil
}

// A placement is a node that has a mesh, and where it puts that mesh.
type placement struct {
	node       int
	world      transform
	isCollider bool // it or an ancestor is named as one, so the mesh is not drawn
}

// placements lists the nodes that have a mesh. As in the curators' rule book, they need not be in a scene.
func (d *document) placements() ([]placement, error) {
	order, parents, err := d.parentsFirst()
	if err != nil {
		return nil, err
	}
	// Most nodes are joints with no mesh below them, and their transforms are slow to decode.
	leadsToMesh := make([]bool, len(d.nodes))
	for _, i := range slices.Backward(order) {
		if inRange(d.nodes[i].mesh, len(d.meshes)) {
			leadsToMesh[i] = true
		}
		if leadsToMesh[i] && parents[i] != none {
			leadsToMesh[parents[i]] = true
		}
	}

	var withMesh []placement
	placed := map[int]placement{none: {world: identity}}
	for _, i := range order {
		if !leadsToMesh[i] {
			continue
		}
		n := d.nodes[i]
		parent := placed[parents[i]]
		placed[i] = placement{
			node:       i,
			world:      parent.world.times(n.local()),
			isCollider: parent.isCollider || strings.Contains(strings.ToLower(n.name), "collider"),
		}
		if inRange(n.mesh, len(d.meshes)) {
			withMesh = append(withMesh, placed[i])
		}
	}
	return withMesh, nil
}

// parentsFirst orders the nodes so that each comes after its parent, and gives each one's parent or none.
// If several nodes list the same child, the last one is its parent.
func (d *document) parentsFirst() (order, parents []int, err error) {
	parents = slices.Repeat([]int{none}, len(d.nodes))
	waitingFor := make([]int, len(d.nodes)) // how many nodes that list it are not yet in the order
	for i, n := range d.nodes {
		for _, child := range n.children {
			if !inRange(child, len(d.nodes)) {
				return nil, nil, errors.New("a node has a child that does not exist")
			}
			parents[child] = i
			waitingFor[child]++
		}
	}
	for i := range d.nodes {
		if waitingFor[i] == 0 {
			order = append(order, i)
		}
	}
	for next := 0; next < len(order); next++ {
		for _, child := range d.nodes[order[next]].children {
			waitingFor[child]--
			if waitingFor[child] == 0 {
				order = append(order, child)
			}
		}
	}
	if len(order) < len(d.nodes) {
		return nil, nil, errors.New("its nodes form a circle")
	}
	return order, parents, nil
}
