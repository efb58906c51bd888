package thumbnail

import (
	"image"
	"image/color"

	"golang.org/x/image/draw"
)

// rowsOf reads a decoded image a row at a time, counted from its top, as NRGBA
// bytes. So no whole copy is made. A row is valid until the next is read.
func rowsOf(src image.Image) func(y int) []byte {
	bounds := src.Bounds()
	width := bounds.Dx()
	line := image.Rect(0, 0, width, 1)
	drawnOn := func(row draw.Image, pix []byte) func(int) []byte {
		return func(y int) []byte {
			draw.Draw(row, line, src, bounds.Min.Add(image.Pt(0, y)), draw.Src)
			return pix
		}
	}
	switch src := src.(type) {
	case *image.NRGBA:
		return func(y int) []byte { return src.Pix[y*src.Stride:][:4*width] }
	case *image.RGBA: // decoders use it only for opaque images, where the two are the same
		return func(y int) []byte { return src.Pix[y*src.Stride:][:4*width] }
	case *image.Paletted:
		return palettedRows(src)
	case *image.Gray, *image.YCbCr, *image.CMYK: // opaque, and draw has a loop for each onto RGBA
		row := image.NewRGBA(line)
		return drawnOn(row, row.Pix)
	default:
		row := image.NewNRGBA(line)
		return drawnOn(row, row.Pix)
	}
}

func palettedRows(src *image.Paletted) func(y int) []byte {
	var palette [256][4]byte
	for i, entry := range src.Palette {
		c := color.NRGBAModel.Convert(entry).(color.NRGBA)
		palette[i] = [4]byte{c.R, c.G, c.B, c.A}
	}
	row := make([]byte, 4*src.Rect.Dx())
	return func(y int) []byte {
		for x, index := range src.Pix[y*src.Stride:][:src.Rect.Dx()] {
			*(*[4]byte)(row[4*x:]) = palette[index]
		}
		return row
	}
}
