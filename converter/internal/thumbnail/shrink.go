package thumbnail

import (
	"bytes"
	"encoding/binary"
	"image"
	"slices"
)

// A shrinker is a box filter. It weights colours by alpha, so that what hides
// in clear pixels does not bleed into the edges.
type shrinker struct {
	pairs []pairSum
	pix   [4 * previewSide * previewSide]byte
}

// A pairSum holds the premultiplied sums of two columns of pixels, in 16 bits
// each, so that one addition serves four samples.
type pairSum struct{ redBlue, greenAlpha uint64 }

const (
	maxRowsSummed = 256 // more could overflow 16 bits, so a taller box is sampled
	evenBytes     = 0x00ff00ff_00ff00ff
	alphaBytes    = 0xff000000_ff000000
)

// shrink centres an image that is larger than a preview on a clear one,
// which is valid until the next call.
func (s *shrinker) shrink(src image.Image) *image.NRGBA {
	clear(s.pix[:])
	out := &image.NRGBA{Pix: s.pix[:], Stride: 4 * previewSide, Rect: image.Rect(0, 0, previewSide, previewSide)}
	from := src.Bounds().Size()
	to := scaled(from, previewSide, max(from.X, from.Y))
	corner := out.Rect.Max.Sub(to).Div(2)
	var edges [previewSide + 1]int
	for x := range to.X + 1 {
		edges[x] = boxEdge(x, from.X, to.X)
	}
	pairs := (from.X + 1) / 2
	s.pairs = slices.Grow(s.pairs[:0], pairs)[:pairs]
	rowAt := rowsOf(src)
	for y := range to.Y {
		clear(s.pairs)
		top, bottom := boxEdge(y, from.Y, to.Y), boxEdge(y+1, from.Y, to.Y)
		rows := min(bottom-top, maxRowsSummed)
		for row := range rows {
			addRow(s.pairs, rowAt(top+row*(bottom-top)/rows))
		}
		line := out.Pix[out.PixOffset(corner.X, corner.Y+y):]
		first, end := covered(s.pairs)
		for x := range to.X {
			if edges[x+1] > first && edges[x] < end {
				*(*[4]byte)(line[4*x:]) = average(s.pairs, edges[x], edges[x+1], rows)
			}
		}
	}
	return out
}

func boxEdge(box, pixels, boxes int) int { return (box*pixels + boxes/2) / boxes }

// zeroRow finds an empty margin at the speed of a memory comparison.
var zeroRow [4 * 1024]byte

// addRow tests eight pixels at a time, as most of a thumbnail is clear or opaque.
func addRow(pairs []pairSum, row []byte) {
	if len(row) <= len(zeroRow) && bytes.Equal(row, zeroRow[:len(row)]) {
		return
	}
	le := binary.LittleEndian
	blocks := len(row) / 32
	for i := range blocks {
		block := (*[32]byte)(row[32*i : 32*i+32])
		a, b, c, d := le.Uint64(block[:]), le.Uint64(block[8:]), le.Uint64(block[16:]), le.Uint64(block[24:])
		if (a|b|c|d)&alphaBytes == 0 {
			continue
		}
		if a&b&c&d&alphaBytes != alphaBytes {
			a, b, c, d = premultiplyPair(a), premultiplyPair(b), premultiplyPair(c), premultiplyPair(d)
		}
		sums := (*[4]pairSum)(pairs[4*i : 4*i+4])
		sums[0].add(a)
		sums[1].add(b)
		sums[2].add(c)
		sums[3].add(d)
	}
	for x := 8 * blocks; x < len(row)/4; x++ {
		pairs[x/2].add(premultiply(le.Uint32(row[4*x:])) << (x % 2 * 32))
	}
}

func (p *pairSum) add(pair uint64) {
	p.redBlue += pair & evenBytes
	p.greenAlpha += pair >> 8 & evenBytes
}

func premultiplyPair(pair uint64) uint64 {
	return premultiply(uint32(pair)) | premultiply(uint32(pair>>32))<<32
}

// premultiply multiplies by (alpha+1)/256, which is exact for clear and opaque pixels.
func premultiply(pixel uint32) uint64 {
	weight := pixel>>24 + 1
	return uint64(pixel&0xff00ff*weight>>8&0xff00ff | pixel&0xff00*weight>>8&0xff00 | pixel&0xff000000)
}

// covered returns the range of columns outside which all is clear.
func covered(pairs []pairSum) (first, end int) {
	for end = len(pairs); end > 0 && pairs[end-1].greenAlpha == 0; {
		end--
	}
	for first < end && pairs[first].greenAlpha == 0 {
		first++
	}
	return 2 * first, 2 * end
}

func average(pairs []pairSum, left, right, rows int) [4]byte {
	var r, g, b, a uint32
	for x := uint(left); x < uint(right); x++ {
		pair, shift := pairs[x/2], x%2*32
		redBlue, greenAlpha := uint32(pair.redBlue>>shift), uint32(pair.greenAlpha>>shift)
		r, b = r+redBlue&0xffff, b+redBlue>>16
		g, a = g+greenAlpha&0xffff, a+greenAlpha>>16
	}
	if a == 0 {
		return [4]byte{}
	}
	scale := 255 << 32 / uint64(a) // one division for three channels
	straight := func(sum uint32) byte { return byte((uint64(sum)*scale + 1<<31) >> 32) }
	return [4]byte{straight(r), straight(g), straight(b), mean(a, uint32((right-left)*rows))}
}

func mean(sum, count uint32) byte { return byte((sum + count/2) / count) }
