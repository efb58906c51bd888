package repair

import (
	"bytes"
	"compress/zlib"
	"image/png"
	"slices"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// pngOf makes a PNG that is two pixels wide. Each row is given without its filter.
func pngOf(depth, colourType, interlace byte, height byte, rows []string, more ...chunk) []byte {
	var pixels bytes.Buffer
	writer := zlib.NewWriter(&pixels)
	for _, row := range rows {
		_, _ = writer.Write([]byte("\x00" + row))
	}
	_ = writer.Close()
	header := chunk{"IHDR", []byte{0, 0, 0, 2, 0, 0, 0, height, depth, colourType, 0, 0, interlace}}
	out := []byte(pngSignature)
	for _, c := range slices.Concat([]chunk{header}, more, []chunk{{"IDAT", pixels.Bytes()}, {"IEND", nil}}) {
		out = appendChunk(out, c)
	}
	return out
}

func oneRow(depth, colourType byte, row string, more ...chunk) []byte {
	return pngOf(depth, colourType, 0, 1, []string{row}, more...)
}

func TestAnAlphaChannelIsAddedWithTheSamePixels(t *testing.T) {
	const rgb, paletted = 2, 3
	palette := chunk{"PLTE", []byte("abcdef")}
	transparent := func(content string) chunk { return chunk{"tRNS", []byte(content)} }
	for name, c := range map[string]struct{ from, want []byte }{
		"RGB":                {pngOf(8, rgb, 0, 2, []string{"abcdef", "ABCDEF"}), pngOf(8, rgbAlpha, 0, 2, []string{"abc\xffdef\xff", "ABC\xffDEF\xff"})},
		"RGB with a key":     {oneRow(8, rgb, "abcdef", transparent("\x00a\x00b\x00c")), oneRow(8, rgbAlpha, "abc\x00def\xff")},
		"interlaced":         {pngOf(8, rgb, 1, 1, []string{"abc", "def"}), oneRow(8, rgbAlpha, "abc\xffdef\xff")},
		"a palette":          {oneRow(1, paletted, "\x80", palette), oneRow(8, rgbAlpha, "def\xffabc\xff")},
		"a palette's alphas": {oneRow(8, paletted, "\x00\x01", palette, transparent("\x00\x03")), oneRow(8, rgbAlpha, "abc\x00def\x03")},
		"grey":               {oneRow(8, grey, "ab"), oneRow(8, greyAlpha, "a\xffb\xff")},
		"2-bit grey, a key":  {oneRow(2, grey, "\x60", transparent("\x00\x01")), oneRow(8, greyAlpha, "\x55\x00\xaa\xff")},
		"16-bit grey, a key": {oneRow(16, grey, "abcd", transparent("cd")), oneRow(16, greyAlpha, "ab\xff\xffcd\x00\x00")},
		"16-bit RGB":         {oneRow(16, rgb, "abcdefABCDEF"), oneRow(16, rgbAlpha, "abcdef\xff\xffABCDEF\xff\xff")},
	} {
		t.Run(name, func(t *testing.T) {
			out, err := addAlpha(c.from)
			if err != nil || !lacksAlpha(c.from) || lacksAlpha(out) {
				t.Fatalf("no channel was added: %v", err)
			}
			got, err := png.Decode(bytes.NewReader(out))
			if err != nil {
				t.Fatal(err)
			}
			if header := splitPNG(out)[0].content; !bytes.Equal(header, splitPNG(c.want)[0].content) {
				t.Errorf("the header is %x", header)
			}
			want, _ := png.Decode(bytes.NewReader(c.want))
			for i := range 2 * want.Bounds().Dy() {
				if x, y := i%2, i/2; got.At(x, y) != want.At(x, y) {
					t.Errorf("the pixel at %d, %d is %v, want %v", x, y, got.At(x, y), want.At(x, y))
				}
			}
		})
	}
}

func TestColourChunksSurvive(t *testing.T) {
	kept := []chunk{{"iCCP", []byte("profile")}, {"gAMA", []byte("\x00\x00\xb1\x8f")}, {"tEXt", []byte("Author\x00Ada")}}
	out, err := addAlpha(oneRow(8, grey, "ab", append(kept, chunk{"sBIT", []byte{8}})...))
	if err != nil {
		t.Fatal(err)
	}
	chunks := splitPNG(out)
	same := func(a, b chunk) bool { return a.name == b.name && bytes.Equal(a.content, b.content) }
	if got := chunks[1 : len(chunks)-2]; !slices.EqualFunc(got, kept, same) {
		t.Errorf("the chunks are %q", got)
	}
}

func TestSomeImagesGetNoAlpha(t *testing.T) {
	for _, other := range []string{"", fixture.JPEG(8, 8), fixture.NoisyPNG(2), fixture.PNG(1025, 1)} {
		if lacksAlpha([]byte(other)) {
			t.Errorf("%.30q is to be repaired", other)
		}
	}
	for _, refused := range [][]byte{oneRow(8, grey, "a"), oneRow(8, grey, "ab", chunk{"acTL", make([]byte, 8)})} {
		if _, err := addAlpha(refused); err == nil {
			t.Errorf("%q is repaired", refused)
		}
	}
}
