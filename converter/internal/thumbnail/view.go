package thumbnail

import "image"

// A View is what a reviewer needs of an image.
type View struct {
	Preview     []byte  // a 48×48 PNG, if asked for
	ClearBorder float64 // the share of the outermost pixels whose alpha is below 8
}

// Look decodes an image and returns its View. One decoding serves both the check and the report.
func Look(data []byte, withPreview bool) (View, error) {
	var view View
	err := withDecoded(data, func(src image.Image) (err error) {
		// A GIF's frame can be empty, whatever size its header gives.
		if src.Bounds().Empty() {
			return errNoPixels
		}
		pixels := toNRGBA(src)
		view.ClearBorder = clearBorder(pixels)
		if withPreview {
			view.Preview, err = previewOf(pixels)
		}
		return err
	})
	return view, err
}

// clearBorder returns the share of an image's outermost pixels that are transparent.
func clearBorder(src *image.NRGBA) float64 {
	const maxClearAlpha = 7 // the curators' rule for a transparent thumbnail
	bounds := src.Bounds()
	var transparent, all int
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		// The top and bottom rows count whole. Any other row has only its two ends in the border.
		step := max(bounds.Dx()-1, 1)
		if y == bounds.Min.Y || y == bounds.Max.Y-1 {
			step = 1
		}
		for x := bounds.Min.X; x < bounds.Max.X; x += step {
			all++
			if src.NRGBAAt(x, y).A <= maxClearAlpha {
				transparent++
			}
		}
	}
	return float64(transparent) / float64(all)
}
