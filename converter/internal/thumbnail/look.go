package thumbnail

import "image"

// A View is what a reviewer needs of an image.
type View struct {
	Preview     []byte  // a 48×48 PNG, if asked for
	ClearBorder float64 // the share of the outermost pixels whose alpha is at most 8
}

// Look decodes an image once, for all of a View.
func Look(data []byte, withPreview bool) (View, error) {
	return withDecoded(data, func(src image.Image) (view View, err error) {
		if src.Bounds().Empty() { // a GIF's frame can be, whatever its header says
			return View{}, errNoPixels
		}
		view.ClearBorder = clearBorder(src)
		if withPreview {
			view.Preview, err = previewOf(src)
		}
		return view, err
	})
}

// Preview makes a tiny PNG for a report.
func Preview(data []byte) ([]byte, error) {
	view, err := Look(data, true)
	return view.Preview, err
}

func clearBorder(src image.Image) float64 {
	const maxClearAlpha = 8 // the Builder's rule for a transparent thumbnail
	bounds := src.Bounds()
	var cleared, all int
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		step := max(bounds.Dx()-1, 1)
		if y == bounds.Min.Y || y == bounds.Max.Y-1 {
			step = 1
		}
		for x := bounds.Min.X; x < bounds.Max.X; x += step {
			all++
			if alphaAt(src, x, y) <= maxClearAlpha {
				cleared++
			}
		}
	}
	return float64(cleared) / float64(all)
}

func alphaAt(src image.Image, x, y int) uint8 {
	if common, ok := src.(*image.NRGBA); ok {
		return common.Pix[common.PixOffset(x, y)+3]
	}
	_, _, _, alpha := src.At(x, y).RGBA()
	return uint8(alpha >> 8)
}
