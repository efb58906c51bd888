package thumbnail_test

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

var (
	transparent = color.NRGBA{}
	white       = color.NRGBA{255, 255, 255, 255}
	black       = color.NRGBA{0, 0, 0, 255}
	red         = fixture.Red
	green       = color.NRGBA{40, 200, 40, 255}
	blue        = color.NRGBA{40, 40, 200, 255}
)

// Plain 8×6 VP8 chunks from libwebp at quality 95, as Go has no lossy encoder.
var (
	lossyWhite = vp8("3001009d012a0800060000800825a400037000feffa3de000000")
	lossyBlack = vp8("3001009d012a0800060000800825a400037000feffab50800000")
	lossyRed   = vp8("1002009d012a0800060000800825a00274ba01f801f80003c800fefbf06fffbe04cd3b1bfedffffec4fffb13ffec4ffff61b0000")
)

func vp8(digits string) string {
	stream, err := hex.DecodeString(digits)
	if err != nil {
		panic(err)
	}
	return chunk("VP8 ", string(stream))
}

func losslessRed(width, height int) string { return fixture.WebP(width, height)[12:] }

// alphaChunk goes before a lossy chunk.
func alphaChunk(alpha byte) string {
	return chunk("ALPH", "\x00"+strings.Repeat(string([]byte{alpha}), 8*6))
}

func littleEndian(size, n int) string {
	return string(binary.LittleEndian.AppendUint32(nil, uint32(n))[:size])
}

func chunk(name, content string) string {
	return name + littleEndian(4, len(content)) + content + "\x00"[:len(content)%2]
}

func webp(chunks ...string) string { return chunk("RIFF", "WEBP"+strings.Join(chunks, "")) }

const animated, hasEXIF, hasAlpha = 2, 8, 16

func canvas(flags, width, height int) string {
	return chunk("VP8X", littleEndian(4, flags)+littleEndian(3, width-1)+littleEndian(3, height-1))
}

func animation(width, height int, frames ...string) string {
	return webp(canvas(animated|hasAlpha, width, height), chunk("ANIM", "\xff\xff\xff\xff\x00\x00"), strings.Join(frames, ""))
}

func frame(x, y, width, height int, chunks string) string {
	var header strings.Builder
	for _, n := range []int{x / 2, y / 2, width - 1, height - 1, 100} {
		header.WriteString(littleEndian(3, n))
	}
	return chunk("ANMF", header.String()+"\x00"+chunks)
}

// exif has an entry for the width, then one for the orientation.
func exif(order binary.AppendByteOrder, orientation uint16) string {
	out := []byte("MM")
	if order == binary.LittleEndian {
		out = []byte("II")
	}
	out = order.AppendUint16(order.AppendUint32(order.AppendUint16(out, 42), 8), 2)
	for _, entry := range [][2]uint16{{0x0100, 3}, {0x0112, orientation}} {
		out = order.AppendUint32(order.AppendUint16(order.AppendUint16(out, entry[0]), 3), 1)
		out = append(order.AppendUint16(out, entry[1]), 0, 0)
	}
	return string(out) + "\x00\x00\x00\x00"
}

func app1(content string) string {
	return "\xff\xe1" + string(binary.BigEndian.AppendUint16(nil, uint16(2+len(content)))) + content
}

// photo is a 192×96 JPEG, whose quarters are red and green above blue and white.
func photo(t testing.TB, segments string) string {
	var out strings.Builder
	quarters := painted(192, 96, func(x, y int) color.NRGBA { return []color.NRGBA{red, green, blue, white}[x/96+y/48*2] })
	if err := jpeg.Encode(&out, quarters, &jpeg.Options{Quality: 95}); err != nil {
		t.Fatal(err)
	}
	return out.String()[:2] + segments + out.String()[2:]
}

func painted(width, height int, at func(x, y int) color.NRGBA) *image.NRGBA {
	out := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			out.SetNRGBA(x, y, at(x, y))
		}
	}
	return out
}

type pixels map[image.Point]color.NRGBA

// expectPicture allows each channel an error of 3, for lossy formats.
func expectPicture(t *testing.T, redraw func([]byte) ([]byte, error), input string, size image.Point, want pixels) {
	t.Helper()
	data, err := redraw([]byte(input))
	if err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	if got := picture.Bounds().Size(); got != size {
		t.Fatalf("the size is %v, want %v", got, size)
	}
	near := func(a, b uint8) bool { return max(a, b)-min(a, b) <= 3 }
	for at, want := range want {
		got := color.NRGBAModel.Convert(picture.At(at.X, at.Y)).(color.NRGBA)
		if !near(got.R, want.R) || !near(got.G, want.G) || !near(got.B, want.B) || !near(got.A, want.A) {
			t.Errorf("the pixel at %v is %v, want %v", at, got, want)
		}
	}
}
