package thumbnail

import (
	"image"
	"image/color"
)

// shrink centres an image on a transparent square of a preview's size.
// Each new pixel is the average of a box of old ones.
//
// It is written by hand for speed. With draw.BiLinear in its place, the benchmark's
// dry run with --publish and an HTML report takes about 1.8 times as long.
func shrink(src *image.NRGBA) *image.NRGBA {
	from := src.Rect.Size()
	to := scaled(from, previewSide)
	out := image.NewNRGBA(image.Rect(0, 0, previewSide, previewSide))
	corner := out.Rect.Max.Sub(to).Div(2)
	for y := range to.Y {
		top := boxEdge(y, from.Y, to.Y)
		bottom := boxEdge(y+1, from.Y, to.Y)
		left := 0
		for x := range to.X {
			right := boxEdge(x+1, from.X, to.X)
			out.SetNRGBA(corner.X+x, corner.Y+y, average(src, image.Rect(left, top, right, bottom)))
			left = right
		}
	}
	return out
}

// boxEdge returns the pixel at which a box starts, when a line of pixels is divided into boxes.
func boxEdge(box, pixels, boxes int) int {
	return divideRounded(box*pixels, boxes)
}

// average returns the mean colour of a box. A pixel counts as much as it is opaque,
// so that a colour hidden in transparent pixels does not show at the edges.
func average(src *image.NRGBA, box image.Rectangle) color.NRGBA {
	var red, green, blue, alpha int
	for y := box.Min.Y; y < box.Max.Y; y++ {
		row := src.Pix[y*src.Stride+4*box.Min.X:][:4*box.Dx()]
		for ; len(row) >= 4; row = row[4:] {
			weight := int(row[3])
			if weight == 0 {
				continue
			}
			red += weight * int(row[0])
			green += weight * int(row[1])
			blue += weight * int(row[2])
			alpha += weight
		}
	}
	if alpha == 0 {
		return color.NRGBA{}
	}
	return color.NRGBA{
		R: uint8(divideRounded(red, alpha)),
		G: uint8(divideRounded(green, alpha)),
		B: uint8(divideRounded(blue, alpha)),
		A: uint8(divideRounded(alpha, box.Dx()*box.Dy())),
	}
}

func divideRounded(a, b int) int {
	return (a + b/2) / b
}
