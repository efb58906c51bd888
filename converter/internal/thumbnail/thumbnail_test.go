package thumbnail_test

import (
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/thumbnail"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

const exifMark = "Exif\x00\x00"

func TestAPhotoIsTurnedAsItsEXIFSays(t *testing.T) {
	for orientation, want := range map[uint16][4]color.NRGBA{
		1: {red, green, blue, white},
		2: {green, red, white, blue},
		3: {white, blue, green, red},
		4: {blue, white, red, green},
		5: {red, blue, green, white},
		6: {blue, red, white, green},
		7: {white, green, blue, red},
		8: {green, white, red, blue},
	} {
		size := image.Pt(192, 96)
		if orientation > 4 {
			size = image.Pt(96, 192)
		}
		around := func(x, y, d int) pixels {
			return pixels{{x - d, y - d}: want[0], {x + d, y - d}: want[1], {x - d, y + d}: want[2], {x + d, y + d}: want[3]}
		}
		for _, order := range []binary.AppendByteOrder{binary.BigEndian, binary.LittleEndian} {
			t.Run(fmt.Sprint(orientation, order), func(t *testing.T) {
				input := photo(t, app1("XMP comes first")+"\xff"+app1(exifMark+exif(order, orientation)))
				expectPicture(t, thumbnail.ToPNG, input, size, around(size.X/2, size.Y/2, 24))
				expectPicture(t, thumbnail.Fit, input, image.Pt(512, 512), around(256, 256, 64))
				expectPicture(t, preview, input, image.Pt(48, 48), around(24, 24, 6))
			})
		}
	}
}

func TestBrokenEXIFIsIgnored(t *testing.T) {
	turned := exif(binary.BigEndian, 6)
	for name, broken := range map[string]string{
		"empty":                  "",
		"no byte order":          "XX" + turned[2:],
		"directory past the end": turned[:4] + "\xff\xff\xff\xff" + turned[8:],
		"cut inside the entry":   turned[:30],
		"not a number":           turned[:24] + "\x00\x02" + turned[26:],
		"orientation 0":          exif(binary.BigEndian, 0),
		"orientation 9":          exif(binary.BigEndian, 9),
	} {
		t.Run(name, func(t *testing.T) {
			expectPicture(t, thumbnail.ToPNG, photo(t, app1(exifMark+broken)), image.Pt(192, 96), pixels{{0, 0}: red, {191, 0}: green})
		})
	}
}

func TestAWebPIsDrawnAsABrowserShowsIt(t *testing.T) {
	turned := exif(binary.LittleEndian, 6)
	halfWhite := color.NRGBA{255, 255, 255, 128}
	for _, c := range []struct {
		name, input   string
		width, height int
		want          pixels
	}{
		{"lossy white", webp(lossyWhite), 8, 6, pixels{{7, 5}: white}},
		{"lossy black", webp(lossyBlack), 8, 6, pixels{{7, 5}: black}},
		{"lossy red", webp(lossyRed), 8, 6, pixels{{7, 5}: red}},
		{"lossy with alpha", webp(canvas(hasAlpha, 8, 6), alphaChunk(128), lossyWhite), 8, 6, pixels{{7, 5}: halfWhite}},
		{"lossless", fixture.WebP(3, 2), 3, 2, pixels{{2, 1}: red}},
		{"EXIF", webp(canvas(hasEXIF, 8, 6), lossyRed, chunk("EXIF", turned)), 6, 8, pixels{{5, 7}: red}},
		{"EXIF with JPEG's mark", webp(canvas(hasEXIF, 8, 6), lossyRed, chunk("EXIF", exifMark+turned)), 6, 8, pixels{{5, 7}: red}},
		{"the first of two frames", animation(8, 6, frame(0, 0, 8, 6, lossyWhite), frame(0, 0, 8, 6, lossyBlack)), 8, 6, pixels{{0, 0}: white}},
		{"a frame with alpha", animation(8, 6, frame(0, 0, 8, 6, alphaChunk(128)+lossyWhite)), 8, 6, pixels{{0, 0}: halfWhite}},
		{
			"a frame on a larger canvas", animation(10, 12, frame(2, 4, 3, 5, losslessRed(3, 5))), 10, 12,
			pixels{{1, 4}: transparent, {2, 3}: transparent, {2, 4}: red, {4, 8}: red, {5, 8}: transparent, {4, 9}: transparent},
		},
		{
			"a turned animation", animation(4, 2, frame(0, 0, 1, 1, losslessRed(1, 1)), chunk("EXIF", turned)), 2, 4,
			pixels{{0, 0}: transparent, {1, 0}: red},
		},
		{"a still marked as animated", webp(canvas(animated, 8, 6), lossyRed), 8, 6, pixels{{0, 0}: red}},
	} {
		t.Run(c.name, func(t *testing.T) { expectPicture(t, thumbnail.ToPNG, c.input, image.Pt(c.width, c.height), c.want) })
	}
}

func TestFitCentresOnAClearSquare(t *testing.T) {
	expectPicture(t, thumbnail.Fit, fixture.GIF(40, 20), image.Pt(512, 512),
		pixels{{0, 127}: transparent, {0, 128}: red, {511, 383}: red, {511, 384}: transparent})
}

func TestWhatCannotBeDrawnIsAnError(t *testing.T) {
	for name, c := range map[string]struct{ input, want string }{
		"text":                          {"hello", "not a PNG"},
		"too many pixels":               {fixture.PNGHeader(8000, 8000), "over the limit"},
		"too large a canvas":            {animation(8000, 8000, frame(0, 0, 8, 6, lossyRed)), "over the limit"},
		"no frame":                      {animation(8, 6), "invalid format"},
		"a short frame":                 {animation(8, 6, chunk("ANMF", "abc")), "cut short"},
		"a frame off the canvas":        {animation(8, 6, frame(2, 0, 8, 6, lossyRed)), "outside its canvas"},
		"a frame larger than it states": {animation(8, 6, frame(0, 0, 8, 6, losslessRed(16000, 16000))), "invalid format"},
	} {
		for _, redraw := range []func([]byte) ([]byte, error){thumbnail.ToPNG, thumbnail.Fit, preview} {
			if _, err := redraw([]byte(c.input)); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s: the error is %v, want %q", name, err, c.want)
			}
		}
	}
}
