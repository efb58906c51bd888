// Package thumbnail inspects images by their headers, and makes PNGs of them.
// What it draws is what a browser shows: upright, and an animation's first frame.
package thumbnail

import (
	"bytes"
	"image"
	"image/png"

	"golang.org/x/image/draw"
)

// Side is the width and height that ADR-69 asks for.
const Side = 512

// ToPNG encodes an image as a PNG, without scaling it.
func ToPNG(data []byte) ([]byte, error) {
	return redraw(data, func(src image.Image) image.Image {
		out := image.NewNRGBA(src.Bounds())
		draw.Draw(out, out.Rect, src, out.Rect.Min, draw.Src)
		return out
	})
}

// Fit centres an image on a transparent 512×512 PNG, keeping its proportions.
// The result is never over 1 MiB.
func Fit(data []byte) ([]byte, error) {
	var fitted *image.NRGBA
	out, err := redraw(data, func(src image.Image) image.Image {
		fitted = fit(src, Side, draw.CatmullRom)
		return fitted
	})
	if err != nil || len(out) <= len(fitted.Pix) {
		return out, err
	}
	// Only noise takes more than its 1 MiB of pixels. It loses a bit of each channel.
	for i := range fitted.Pix {
		fitted.Pix[i] &^= 1
	}
	return encode(fitted)
}

func encode(picture image.Image) ([]byte, error) {
	var out bytes.Buffer
	err := png.Encode(&out, picture)
	return out.Bytes(), err
}

func redraw(data []byte, change func(image.Image) image.Image) ([]byte, error) {
	return withDecoded(data, func(src image.Image) ([]byte, error) { return encode(change(src)) })
}

func fit(src image.Image, side int, scaler draw.Scaler) *image.NRGBA {
	size := src.Bounds().Size()
	longest := max(size.X, size.Y, 1)
	if longest > 4*side { // a quick first step, as a good scaler's time and memory grow with its source
		step := image.NewRGBA(image.Rectangle{Max: scaled(size, 4*side, longest)})
		draw.ApproxBiLinear.Scale(step, step.Rect, src, src.Bounds(), draw.Src, nil)
		src = step
	}
	size = scaled(size, side, longest)
	corner := image.Pt(side, side).Sub(size).Div(2)
	out := image.NewNRGBA(image.Rect(0, 0, side, side))
	scaler.Scale(out, image.Rectangle{corner, corner.Add(size)}, src, src.Bounds(), draw.Src, nil)
	return out
}

func scaled(size image.Point, to, from int) image.Point {
	return image.Pt(max(1, (size.X*to+from/2)/from), max(1, (size.Y*to+from/2)/from))
}
