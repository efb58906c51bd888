package thumbnail

import (
	"image"
	"runtime"

	"golang.org/x/image/draw"
)

// A preview takes at most about 2.7 kB, so that a report of 10,000 stays small.
const previewSide, previewColours = 48, 96

// A previewer holds the buffers that cost more to make than a preview does.
type previewer struct {
	shrinker  shrinker
	quantiser quantiser
	encoder   palettedEncoder
}

// A sync.Pool would lose them to the collections that decoding keeps causing.
var idlePreviewers = make(chan *previewer, runtime.GOMAXPROCS(0))

func takePreviewer() *previewer {
	select {
	case p := <-idlePreviewers:
		return p
	default:
		return new(previewer)
	}
}

func (p *previewer) release() {
	select {
	case idlePreviewers <- p:
	default:
	}
}

func previewOf(src image.Image) ([]byte, error) {
	p := takePreviewer()
	defer p.release()
	var small *image.NRGBA
	if size := src.Bounds().Size(); max(size.X, size.Y) < 2*previewSide {
		small = fit(src, previewSide, draw.BiLinear) // boxes of a pixel or two would be uneven
	} else {
		small = p.shrinker.shrink(src)
	}
	return p.encoder.encode(p.quantiser.quantise(small))
}
