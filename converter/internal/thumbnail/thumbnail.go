// Package thumbnail inspects images by their headers, and makes PNGs of them.
package thumbnail

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"image"
	_ "image/gif" // the formats that a thumbnail may come in
	_ "image/jpeg"
	"image/png"
	"io"
	"runtime"
	"strings"
	"sync"

	"golang.org/x/image/draw"
	_ "golang.org/x/image/webp" // one more such format
)

// Side is the width and height that ADR-69 asks for.
const Side = 512

// ErrTooLarge is the error for an image that must not be decoded.
var ErrTooLarge = errors.New("over the limit of 40 megapixels, or 65,535 px a side")

// Info is what an image's header says.
type Info struct {
	Format        string // PNG, JPEG, GIF or WEBP
	Width, Height int
}

// IsPNG reports whether the content is a PNG, whatever the file's name.
func (i Info) IsPNG() bool { return i.Format == "PNG" }

// IsStandard reports whether the image is of ADR-69's size.
func (i Info) IsStandard() bool { return i.Width == Side && i.Height == Side }

func (i Info) String() string { return fmt.Sprintf("a %d×%d %s", i.Width, i.Height, i.Format) }

func (i Info) pixels() int64 { return int64(i.Width) * int64(i.Height) }

var readers = sync.Pool{New: func() any { return bufio.NewReader(nil) }}

// Inspect reads only the header. With ErrTooLarge, the Info is still true.
func Inspect(r io.Reader) (Info, error) {
	buffered := readers.Get().(*bufio.Reader)
	defer readers.Put(buffered)
	buffered.Reset(r)
	config, format, err := image.DecodeConfig(buffered)
	info := Info{strings.ToUpper(format), config.Width, config.Height}
	switch {
	case errors.Is(err, image.ErrFormat):
		return Info{}, errors.New("it is not a PNG, JPEG, GIF or WebP image")
	case err != nil:
		return Info{}, err
	case info.pixels() == 0:
		return Info{}, errors.New("it has no pixels")
	case info.pixels() > 40_000_000 || max(info.Width, info.Height) > 65_535:
		return info, ErrTooLarge
	}
	return info, nil
}

// ToPNG encodes an image as a PNG of the same size.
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

// oneLargeImage keeps memory in bounds however many workers there are: a
// decoded image can take 15 bytes a pixel.
var oneLargeImage sync.Mutex

func redraw(data []byte, change func(image.Image) image.Image) ([]byte, error) {
	info, err := Inspect(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	if info.pixels() > 4<<20 {
		oneLargeImage.Lock()
		defer oneLargeImage.Unlock()
		defer runtime.GC()
	}
	src, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return encode(change(src))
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
