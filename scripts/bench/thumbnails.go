package main

import (
	"errors"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// withDistinctThumbnails repeats the samples that have a thumbnail.png, and marks
// each copy, so that nothing gains from having seen a picture before.
func withDistinctThumbnails(samples []string) (archiveSource, error) {
	type sample struct {
		others  []fixture.Entry
		name    string
		picture image.Image
	}
	var usable []sample
	for _, archive := range samples {
		files, err := fixture.Unzip(archive)
		if err != nil {
			return nil, err
		}
		names := files.Names()
		i := slices.IndexFunc(names, func(name string) bool { return path.Base(name) == "thumbnail.png" })
		if i < 0 {
			continue
		}
		picture, err := png.Decode(strings.NewReader(files[names[i]]))
		if err == nil {
			others := files.Without(names[i]).Entries(fixture.Deflated)
			usable = append(usable, sample{others: others, name: names[i], picture: picture})
		}
	}
	if len(usable) == 0 {
		return nil, errors.New("no item has a thumbnail.png")
	}
	return func(i int) string {
		s := usable[i%len(usable)]
		thumbnail := fixture.Deflated(s.name, fixture.EncodePNG(marked(s.picture, i)))
		return fixture.Zip(append(slices.Clip(s.others), thumbnail)...)
	}, nil
}

// marked draws a number's bits as squares, large enough to show in a preview.
// The rest of the picture, which sets its cost, stays.
func marked(src image.Image, number int) image.Image {
	const bits, columns = 20, 5
	out := image.NewNRGBA(src.Bounds())
	draw.Draw(out, out.Rect, src, out.Rect.Min, draw.Src)
	side := max(out.Rect.Dx()/32, 1)
	for bit := range bits {
		corner := out.Rect.Size().Div(2).Add(image.Pt(bit%columns, bit/columns).Mul(side))
		shade := image.NewUniform(color.Gray{Y: 255 * uint8(number>>bit&1)})
		draw.Draw(out, image.Rect(0, 0, side, side).Add(corner), shade, image.Point{}, draw.Src)
	}
	return out
}
