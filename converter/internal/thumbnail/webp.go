package thumbnail

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"io"
	"slices"

	"golang.org/x/image/draw"
	"golang.org/x/image/riff"
	"golang.org/x/image/webp"
)

// Flags of the VP8X chunk, from RFC 9649.
const webpAnimated, webpAlpha = 1 << 1, 1 << 4

func isAnimatedWebP(head []byte) bool {
	return len(head) > 20 && string(head[:4]) == "RIFF" && string(head[8:16]) == "WEBPVP8X" && head[20]&webpAnimated != 0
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
			content, _ := io.ReadAll(chunk) // its reader finds out if it is cut short
			return content
		}
	}
}

func decodeWebP(data []byte, info Info) (image.Image, error) {
	if info.Animated {
		if frame := webpChunk(data, "ANMF"); frame != nil {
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
	corner := image.Pt(uint24(frame), uint24(frame[3:])).Mul(2)
	place := image.Rect(0, 0, 1+uint24(frame[6:]), 1+uint24(frame[9:])).Add(corner)
	if !place.In(canvas) { // only the canvas was held to the limit on size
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

// fromLimitedRange converts by BT.601, where black is 16 and white 235.
// image.YCbCr assumes JPEG's 0 to 255.
func fromLimitedRange(src *image.YCbCr) *image.NRGBA {
	channel := func(fixed int) byte { return byte(min(max((fixed+1<<15)>>16, 0), 255)) }
	out := image.NewNRGBA(src.Rect)
	for y := range src.Rect.Dy() {
		for x := range src.Rect.Dx() {
			chroma := src.COffset(x, y)
			luma, cb, cr := 76309*(int(src.Y[src.YOffset(x, y)])-16), int(src.Cb[chroma])-128, int(src.Cr[chroma])-128
			*(*[4]byte)(out.Pix[out.PixOffset(x, y):]) = [4]byte{
				channel(luma + 104597*cr), channel(luma - 25675*cb - 53279*cr), channel(luma + 132201*cb), 255,
			}
		}
	}
	return out
}
