package thumbnail

import (
	"bytes"
	"image"
	"image/png"
	"runtime"

	"golang.org/x/image/draw"
)

// A preview takes at most about 2.8 kB, so that a report of 10,000 items stays small.
const (
	previewSide    = 48
	previewColours = 96
)

// previewOf returns a tiny PNG of an image, for the HTML report.
func previewOf(src *image.NRGBA) ([]byte, error) {
	var small *image.NRGBA
	size := src.Bounds().Size()
	if max(size.X, size.Y) < 2*previewSide {
		// shrink averages whole pixels, which looks uneven when a box holds only one or two.
		small = fit(src, previewSide, draw.BiLinear)
	} else {
		small = shrink(src)
	}
	var out bytes.Buffer
	err := previewEncoder.Encode(&out, quantise(small))
	return out.Bytes(), err
}

// previewEncoder reuses its compressor, which takes over 1 MB to set up for each tiny image.
// That saves 7% of a dry run with --publish and an HTML report.
var previewEncoder = png.Encoder{
	CompressionLevel: png.BestSpeed,
	BufferPool:       make(pool[png.EncoderBuffer], runtime.GOMAXPROCS(0)),
}
