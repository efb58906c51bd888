package thumbnail

import (
	"image"
	"image/color"
	"math/bits"
	"slices"
)

// alphaStep is the distance between a preview's four levels of alpha: 0, 85, 170 and 255.
const alphaStep = 255 / 3

// quantise reduces a preview to a palette of at most previewColours, which makes its PNG a third of the size.
//
// Like colours have keys that start with the same bits. So it sorts the pixels by key, and ignores as few
// of the keys' last bits as it must. Pixels whose keys then agree share a colour, which is their mean.
func quantise(src *image.NRGBA) *image.Paletted {
	var visible []keyedPixel
	for i := range len(src.Pix) / 4 {
		pixel := src.Pix[4*i:]
		if alphaLevel(pixel[3]) > 0 {
			visible = append(visible, keyedPixel(colourKey(pixel))<<indexBits|keyedPixel(i))
		}
	}
	slices.Sort(visible)
	ignored := bitsToIgnore(visible)

	// A new image is filled with the palette's first colour.
	out := image.NewPaletted(src.Rect, color.Palette{color.NRGBA{}})
	for len(visible) > 0 {
		first := visible[0]
		var red, green, blue, count int
		for len(visible) > 0 && visible[0].key()>>ignored == first.key()>>ignored {
			i := visible[0].index()
			red += int(src.Pix[4*i])
			green += int(src.Pix[4*i+1])
			blue += int(src.Pix[4*i+2])
			count++
			out.Pix[i] = uint8(len(out.Palette))
			visible = visible[1:]
		}
		out.Palette = append(out.Palette, color.NRGBA{
			R: uint8(divideRounded(red, count)),
			G: uint8(divideRounded(green, count)),
			B: uint8(divideRounded(blue, count)),
			A: alphaLevel(src.Pix[4*first.index()+3]) * alphaStep,
		})
	}
	return out
}

// A keyedPixel holds a colour's key above the pixel's index in the image, so that it sorts by key.
type keyedPixel uint32

const (
	keyBits   = 2 + 3*5 // see colourKey
	indexBits = 12      // enough for the 48×48 pixels of a preview
)

func (p keyedPixel) key() uint32 { return uint32(p >> indexBits) }
func (p keyedPixel) index() int  { return int(p % (1 << indexBits)) }

func alphaLevel(alpha uint8) uint8 {
	return uint8(divideRounded(int(alpha), alphaStep))
}

// colourKey lists the bits of an RGBA pixel, the most visible first:
// two for alpha, and then the five highest of green, red and blue in turns.
func colourKey(pixel []uint8) uint32 {
	key := uint32(alphaLevel(pixel[3]))
	red, green, blue := uint32(pixel[0]), uint32(pixel[1]), uint32(pixel[2])
	for bit := 7; bit >= 3; bit-- {
		key = key<<1 | green>>bit&1
		key = key<<1 | red>>bit&1
		key = key<<1 | blue>>bit&1
	}
	return key
}

// bitsToIgnore returns how many of the keys' last bits must go for the rest to fit in the palette.
func bitsToIgnore(sorted []keyedPixel) int {
	// mergedAt[n] counts the neighbours whose keys are equal once n bits are ignored, and no sooner.
	var mergedAt [keyBits + 1]int
	for i := 1; i < len(sorted); i++ {
		mergedAt[bits.Len32(sorted[i-1].key()^sorted[i].key())]++
	}
	colours := 1 + len(sorted) // the transparent one, and one for each pixel
	for ignored, merged := range mergedAt {
		colours -= merged
		if colours <= previewColours {
			return ignored
		}
	}
	return keyBits
}
