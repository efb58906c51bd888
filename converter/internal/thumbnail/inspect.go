package thumbnail

import (
	"bufio"
	"errors"
	"fmt"
	"image"
	_ "image/gif" // the formats that a thumbnail may come in
	_ "image/jpeg"
	"io"
	"strings"
)

// ErrTooLarge is the error for an image that must not be decoded.
var ErrTooLarge = errors.New("over the limit of 40 megapixels, or 65,535 px a side")

var errNoPixels = errors.New("it has no pixels")

// Info is what an image's header says.
type Info struct {
	Format        string // PNG, JPEG, GIF or WEBP
	Width, Height int    // as stored, before EXIF turns a photo
	Animated      bool   // of a WebP only
}

// IsPNG reports whether the content is a PNG, whatever the file's name.
func (i Info) IsPNG() bool { return i.Format == "PNG" }

// IsStandard reports whether the image is of ADR-69's size.
func (i Info) IsStandard() bool { return i.Width == Side && i.Height == Side }

func (i Info) String() string {
	if i.Animated {
		return fmt.Sprintf("an animated %d×%d %s", i.Width, i.Height, i.Format)
	}
	return fmt.Sprintf("a %d×%d %s", i.Width, i.Height, i.Format)
}

func (i Info) pixels() int64 { return int64(i.Width) * int64(i.Height) }

// Inspect reads only an image's header. With ErrTooLarge, the Info is still filled in.
func Inspect(r io.Reader) (Info, error) {
	buffered := bufio.NewReaderSize(r, 256)        // a header is short
	start, _ := buffered.Peek(webpFlagsOffset + 1) // DecodeConfig reports a file that is too short
	animated := isAnimatedWebP(start)
	config, format, err := image.DecodeConfig(buffered)
	info := Info{Format: strings.ToUpper(format), Width: config.Width, Height: config.Height, Animated: animated}
	switch {
	case errors.Is(err, image.ErrFormat):
		return Info{}, errors.New("it is not a PNG, JPEG, GIF or WebP image")
	case err != nil:
		return Info{}, err
	case info.pixels() == 0:
		return Info{}, errNoPixels
	case info.pixels() > 40_000_000 || max(info.Width, info.Height) > 65_535:
		return info, ErrTooLarge
	}
	return info, nil
}
