package thumbnail

import (
	"image"
	"image/color"
)

// Colours are the leaves of a binary tree, numbered as in a heap: node n has the
// parent n/2. The path to a leaf is two bits of alpha, then five bits each of
// green, red and blue in turns, so that like colours share their ancestors.
const (
	treeDepth = 2 + 3*5
	alphaStep = 255 / 3
)

// A quantiser makes a palette of the deepest level of the tree that has few
// enough nodes in use. Each entry is the mean of its pixels.
type quantiser struct {
	used    [2 << treeDepth / 64]uint64 // a bit for each node
	visible []visiblePixel
	indexes [1 << treeDepth]uint8 // by a node's place in its level; stale ones are never cleared
	pix     [previewSide * previewSide]uint8
}

type visiblePixel struct{ at, leaf uint32 }

// A paletteEntry sums the pixels below a node.
type paletteEntry struct {
	node            uint32
	r, g, b, pixels uint32
}

// quantise takes an image of a preview's size. The indexes are valid until the next call.
func (q *quantiser) quantise(src *image.NRGBA) (indexes []uint8, palette []color.NRGBA) {
	depth := q.chooseDepth(src)
	entries := make([]paletteEntry, 1, previewColours) // the first is clear
	clear(q.pix[:])
	for _, v := range q.visible {
		node := v.leaf >> (treeDepth - depth)
		index := &q.indexes[node-1<<depth]
		if int(*index) >= len(entries) || entries[*index].node != node {
			*index, entries = uint8(len(entries)), append(entries, paletteEntry{node: node})
		}
		entry, pixel := &entries[*index], src.Pix[4*v.at:][:3]
		entry.r += uint32(pixel[0])
		entry.g += uint32(pixel[1])
		entry.b += uint32(pixel[2])
		entry.pixels++
		q.pix[v.at] = *index
	}
	palette = make([]color.NRGBA, 1, len(entries))
	for _, e := range entries[1:] {
		alpha := uint8(e.node>>(depth-2)&3) * alphaStep
		palette = append(palette, color.NRGBA{mean(e.r, e.pixels), mean(e.g, e.pixels), mean(e.b, e.pixels), alpha})
	}
	return q.pix[:], palette
}

// chooseDepth finds each visible pixel's leaf, and counts the nodes of all levels in that one pass.
func (q *quantiser) chooseDepth(src *image.NRGBA) int {
	clear(q.used[:])
	var nodes [treeDepth + 1]int
	q.visible = q.visible[:0]
	pix := (*[4 * previewSide * previewSide]byte)(src.Pix)
	for i := range len(pix) / 4 {
		pixel := pix[4*i : 4*i+4]
		if pixel[3] <= alphaStep/2 {
			continue
		}
		alpha := (uint32(pixel[3]) + alphaStep/2) / alphaStep
		node := 1<<treeDepth | alpha<<(treeDepth-2) | spread[pixel[1]>>3]<<2 | spread[pixel[0]>>3]<<1 | spread[pixel[2]>>3]
		q.visible = append(q.visible, visiblePixel{uint32(i), node})
		for depth := treeDepth; depth > 0 && q.used[node/64]&(1<<(node%64)) == 0; depth-- {
			q.used[node/64] |= 1 << (node % 64)
			nodes[depth]++
			node /= 2
		}
	}
	depth := treeDepth
	for nodes[depth] >= previewColours {
		depth--
	}
	return depth
}

// spread puts two zeros between the bits of its index.
var spread = func() (table [32]uint32) {
	for i := 1; i < len(table); i++ {
		table[i] = table[i/2]<<3 | uint32(i%2)
	}
	return table
}()
