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
	var out []byte
	err := withDecoded(data, func(src image.Image) (err error) {
		out, err = encode(toNRGBA(src))
		return err
	})
	return out, err
}

// Fit centres an image on a transparent 512×512 PNG, keeping its proportions.
// The result is never over 1 MiB.
func Fit(data []byte) ([]byte, error) {
	var fitted *image.NRGBA
	err := withDecoded(data, func(src image.Image) error {
		fitted = fit(src, Side, draw.CatmullRom)
		return nil
	})
	if err != nil {
		return nil, err
	}
	out, err := encode(fitted)
	if err != nil || len(out) <= 1<<20 {
		return out, err
	}
	// The raw pixels take exactly 1 MiB, so only random noise gets here.
	// Clearing the lowest bit of each sample lets it compress enough.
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

// fit scales an image and centres it on a transparent square.
func fit(src image.Image, side int, scaler draw.Scaler) *image.NRGBA {
	size := src.Bounds().Size()
	// A good scaler's time and memory grow with its source, so a rough one first reduces a large image.
	if max(size.X, size.Y) > 4*side {
		reduced := image.NewRGBA(image.Rectangle{Max: scaled(size, 4*side)})
		draw.ApproxBiLinear.Scale(reduced, reduced.Rect, src, src.Bounds(), draw.Src, nil)
		src = reduced
	}
	size = scaled(size, side)
	corner := image.Pt(side, side).Sub(size).Div(2)
	out := image.NewNRGBA(image.Rect(0, 0, side, side))
	scaler.Scale(out, image.Rectangle{corner, corner.Add(size)}, src, src.Bounds(), draw.Src, nil)
	return out
}

// scaled returns a size of the same proportions whose longer side is the one given.
func scaled(size image.Point, side int) image.Point {
	longer := max(size.X, size.Y, 1)
	width := divideRounded(size.X*side, longer)
	height := divideRounded(size.Y*side, longer)
	return image.Pt(max(width, 1), max(height, 1))
}
