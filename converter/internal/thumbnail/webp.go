package thumbnail

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"image/color"
	"io"
	"slices"

	"golang.org/x/image/draw"
	"golang.org/x/image/riff"
	"golang.org/x/image/webp"
)

// The flags of the VP8X chunk, which comes first in a WebP that has one (RFC 9649).
const (
	webpFlagsOffset = 20 // from the start of the file
	webpAnimated    = 1 << 1
	webpAlpha       = 1 << 4
)

func isAnimatedWebP(start []byte) bool {
	if len(start) <= webpFlagsOffset {
		return false
	}
	hasFlags := string(start[:4]) == "RIFF" && string(start[8:16]) == "WEBPVP8X"
	return hasFlags && start[webpFlagsOffset]&webpAnimated != 0
}

// webpChunk returns the content of the first chunk of a name, or nil.
func webpChunk(data []byte, name string) []byte {
	_, chunks, err := riff.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil
	}
	for {
		id, _, chunk, err := chunks.Next()
		if err != nil {
			return nil
		}
		if string(id[:]) == name {
			content, _ := io.ReadAll(chunk) // the caller checks the length of what it gets
			return content
		}
	}
}

// decodeWebP decodes a still WebP, or the first frame of an animated one.
func decodeWebP(data []byte, info Info) (image.Image, error) {
	if info.Animated {
		frame := webpChunk(data, "ANMF")
		if frame != nil {
			return decodeFrame(frame, image.Rect(0, 0, info.Width, info.Height))
		}
	}
	return decodeStill(data)
}

// decodeFrame draws an ANMF chunk on a clear canvas. Like browsers, it ignores
// the background colour, which the format gives as a hint.
func decodeFrame(frame []byte, canvas image.Rectangle) (image.Image, error) {
	const headerSize = 16
	if len(frame) < headerSize {
		return nil, errors.New("its first frame is cut short")
	}
	// The header holds half of x and y, then the width and height less one, in three bytes each.
	corner := image.Pt(uint24(frame), uint24(frame[3:])).Mul(2)
	place := image.Rect(0, 0, 1+uint24(frame[6:]), 1+uint24(frame[9:])).Add(corner)
	// Inspect limits only the size of the canvas, so a larger frame must not be decoded.
	if !place.In(canvas) {
		return nil, errors.New("its first frame lies outside its canvas")
	}
	src, err := decodeStill(stillOf(frame[6:12], frame[headerSize:]))
	if err != nil || place == canvas {
		return src, err
	}
	out := image.NewNRGBA(canvas)
	draw.Draw(out, place, src, image.Point{}, draw.Src)
	return out, nil
}

func uint24(b []byte) int { return int(b[0]) | int(b[1])<<8 | int(b[2])<<16 }

// stillOf wraps a frame's chunks as a file, since the decoder reads no animation.
// The decoder refuses pixels of another size than the one given.
func stillOf(size, chunks []byte) []byte {
	var flags byte
	if bytes.HasPrefix(chunks, []byte("ALPH")) {
		flags = webpAlpha
	}
	file := slices.Concat([]byte("RIFF....WEBPVP8X"), []byte{10, 0, 0, 0, flags, 0, 0, 0}, size, chunks)
	binary.LittleEndian.PutUint32(file[4:], uint32(len(file)-8))
	return file
}

// decodeStill decodes a WebP of one frame, and corrects the colours of a lossy one.
func decodeStill(data []byte) (image.Image, error) {
	src, err := webp.Decode(bytes.NewReader(data))
	switch lossy := src.(type) {
	case *image.YCbCr:
		return fromLimitedRange(lossy), nil
	case *image.NYCbCrA:
		out := fromLimitedRange(&lossy.YCbCr)
		for y := range out.Rect.Dy() {
			for x := range out.Rect.Dx() {
				out.Pix[out.PixOffset(x, y)+3] = lossy.A[lossy.AOffset(x, y)]
			}
		}
		return out, nil
	}
	return src, err
}

// fromLimitedRange converts a lossy WebP's samples to RGB. They follow BT.601, in which black is 16 and
// white is 235. image.YCbCr assumes JPEG's range of 0 to 255, and would make the picture look washed out.
func fromLimitedRange(src *image.YCbCr) *image.NRGBA {
	out := image.NewNRGBA(src.Rect)
	for y := range src.Rect.Dy() {
		for x := range src.Rect.Dx() {
			sample := src.YCbCrAt(x, y)
			// The factors are BT.601's, times 65,536.
			luma := 76309 * (int(sample.Y) - 16)
			cb := int(sample.Cb) - 128
			cr := int(sample.Cr) - 128
			out.SetNRGBA(x, y, color.NRGBA{
				R: toByte(luma + 104597*cr),
				G: toByte(luma - 25675*cb - 53279*cr),
				B: toByte(luma + 132201*cb),
				A: 255,
			})
		}
	}
	return out
}

// toByte divides by 65,536 and rounds to the nearest value from 0 to 255.
func toByte(value int) uint8 {
	rounded := (value + 1<<15) >> 16
	return uint8(min(max(rounded, 0), 255))
}
