package thumbnail

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	_ "image/gif" // the formats that a thumbnail may come in
	_ "image/jpeg"
	"io"
	"strings"
	"sync"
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

var readers = sync.Pool{New: func() any { return bufio.NewReader(nil) }}

// Inspect reads only the header. With ErrTooLarge, the Info is still true.
func Inspect(r io.Reader) (Info, error) {
	buffered := readers.Get().(*bufio.Reader)
	defer readers.Put(buffered)
	buffered.Reset(r)
	info, err := readHeader(buffered)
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

func readHeader(r *bufio.Reader) (Info, error) {
	head, _ := r.Peek(pngHeaderSize) // the decoder reports a short file
	if info, ok := commonPNGHeader(head); ok {
		return info, nil
	}
	animated := isAnimatedWebP(head)
	config, format, err := image.DecodeConfig(r)
	return Info{strings.ToUpper(format), config.Width, config.Height, animated}, err
}

const pngHeaderSize = 33 // the signature and the IHDR chunk

// commonPNGHeader reads the sound header of an 8-bit RGB or RGBA PNG without
// allocating. Any other is left to image/png, to accept or refuse.
func commonPNGHeader(head []byte) (Info, bool) {
	if len(head) < pngHeaderSize || string(head[:16]) != pngSignature+"\x00\x00\x00\x0dIHDR" {
		return Info{}, false
	}
	const rgb, rgba = "\x08\x02\x00\x00\x00", "\x08\x06\x00\x00\x00"
	const maxSide = 8192 // far from the sizes at which image/png reports an overflow
	width, height := binary.BigEndian.Uint32(head[16:]), binary.BigEndian.Uint32(head[20:])
	ok := (string(head[24:29]) == rgb || string(head[24:29]) == rgba) &&
		min(width, height) > 0 && max(width, height) <= maxSide &&
		crc32.ChecksumIEEE(head[12:29]) == binary.BigEndian.Uint32(head[29:])
	return Info{Format: "PNG", Width: int(width), Height: int(height)}, ok
}
