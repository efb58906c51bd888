package thumbnail

import (
	"image"
	"image/color"

	"golang.org/x/image/draw"
)

// A preview takes at most about 2.7 kB, so that a report of 10,000 stays small.
const previewSide, previewColours = 48, 96

// Preview makes a tiny PNG for a report.
func Preview(data []byte) ([]byte, error) {
	return redraw(data, func(src image.Image) image.Image {
		small := fit(src, previewSide, draw.BiLinear)
		for step := 4; ; step += 4 {
			if paletted, ok := quantise(small, step); ok {
				return paletted
			}
		}
	})
}

// quantise merges colours that round to the same multiple of step into the
// first of them. It reports false if too many are left.
func quantise(src *image.NRGBA, step int) (*image.Paletted, bool) {
	out := image.NewPaletted(src.Rect, nil)
	indexes := map[[4]int]uint8{}
	for i := range out.Pix {
		pixel := src.Pix[4*i : 4*i+4]
		c := color.NRGBA{pixel[0], pixel[1], pixel[2], (pixel[3] + min(42, 255-pixel[3])) / 85 * 85}
		if c.A == 0 {
			c = color.NRGBA{}
		}
		bucket := [4]int{int(c.R) / step, int(c.G) / step, int(c.B) / step, int(c.A)}
		index, seen := indexes[bucket]
		if !seen {
			if len(out.Palette) == previewColours {
				return nil, false
			}
			index = uint8(len(out.Palette))
			indexes[bucket], out.Palette = index, append(out.Palette, c)
		}
		out.Pix[i] = index
	}
	return out, true
}
