package thumbnail_test

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/thumbnail"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

func preview(data []byte) ([]byte, error) {
	view, err := thumbnail.Look(data, true)
	return view.Preview, err
}

func paintedPNG(width, height int, at func(x, y int) color.NRGBA) string {
	return fixture.EncodePNG(painted(width, height, at))
}

func TestClearBorderIsTheShareOfClearOutermostPixels(t *testing.T) {
	alphas := func(width int, values ...uint8) string {
		return paintedPNG(width, len(values)/width, func(x, y int) color.NRGBA { return color.NRGBA{A: values[y*width+x]} })
	}
	for name, c := range map[string]struct {
		input string
		want  float64
	}{
		"a cutout":               {fixture.CutoutPNG(64), 1},
		"a photo":                {fixture.JPEG(9, 9), 0},
		"7 is clear, 8 is not":   {alphas(2, 7, 8), 0.5},
		"a corner counts once":   {alphas(3, 0, 9, 9, 9, 9, 9, 9, 9, 9), 0.125},
		"both sides, not inside": {alphas(3, 9, 9, 9, 0, 0, 0, 9, 9, 9), 0.25},
		"one column":             {alphas(1, 9, 0, 9, 9), 0.25},
		"one pixel":              {alphas(1, 0), 1},
		"lossy with alpha":       {webp(canvas(hasAlpha, 8, 6), alphaChunk(7), lossyRed), 1},
		"a frame on its canvas":  {animation(3, 3, frame(0, 0, 3, 1, losslessRed(3, 1))), 0.625},
	} {
		for _, withPreview := range []bool{false, true} {
			view, err := thumbnail.Look([]byte(c.input), withPreview)
			if err != nil || view.ClearBorder != c.want || (view.Preview != nil) != withPreview {
				t.Errorf("%s: got %v, a preview of %d bytes and %v, want %v", name, view.ClearBorder, len(view.Preview), err, c.want)
			}
		}
	}
}

func TestAPreviewShowsEveryPixelType(t *testing.T) {
	bounds := image.Rect(0, 0, 203, 101)
	grey := color.NRGBA{90, 90, 90, 255}
	for name, c := range map[string]struct {
		picture draw.Image
		left    color.NRGBA
		right   color.NRGBA
	}{
		"NRGBA":    {image.NewNRGBA(bounds), color.NRGBA{40, 200, 40, 170}, blue},
		"RGBA":     {image.NewRGBA(bounds), red, blue},
		"NRGBA64":  {image.NewNRGBA64(bounds), transparent, blue},
		"Paletted": {image.NewPaletted(bounds, color.Palette{transparent, blue}), transparent, blue},
		"Gray":     {image.NewGray(bounds), grey, white},
		"Gray16":   {image.NewGray16(bounds), black, grey},
	} {
		t.Run(name, func(t *testing.T) {
			draw.Draw(c.picture, bounds, image.NewUniform(c.right), image.Point{}, draw.Src)
			draw.Draw(c.picture, image.Rect(0, 0, 101, 101), image.NewUniform(c.left), image.Point{}, draw.Src)
			expectPicture(t, preview, fixture.EncodePNG(c.picture), image.Pt(48, 48),
				pixels{{0, 11}: transparent, {0, 12}: c.left, {47, 35}: c.right, {47, 36}: transparent})
		})
	}
}

func TestAPreviewAveragesWhatIsVisible(t *testing.T) {
	stripes := func(colours ...color.NRGBA) string {
		return paintedPNG(288, 288, func(x, _ int) color.NRGBA { return colours[x%len(colours)] })
	}
	for name, c := range map[string]struct {
		input string
		want  pixels
	}{
		"fine stripes":  {stripes(black, white), pixels{{9, 9}: {128, 128, 128, 255}}},
		"hidden colour": {stripes(red, red, color.NRGBA{G: 255}), pixels{{9, 9}: {200, 40, 40, 170}}},
		"all clear":     {stripes(color.NRGBA{G: 255}), pixels{{9, 9}: transparent}},
		"one pixel":     {fixture.PNG(1, 1), pixels{{0, 0}: red, {47, 47}: red}},
		"very tall":     {fixture.PNG(1, 65_535), pixels{{22, 0}: transparent, {23, 0}: red, {23, 47}: red}},
		"very wide":     {fixture.PNG(65_535, 1), pixels{{0, 22}: transparent, {0, 23}: red, {47, 23}: red}},
	} {
		t.Run(name, func(t *testing.T) { expectPicture(t, preview, c.input, image.Pt(48, 48), c.want) })
	}
}

func TestAPreviewIsSmallAndOwesNothingToTheLast(t *testing.T) {
	inputs := []string{fixture.CutoutPNG(256), fixture.NoisyPNG(48), fixture.NoisyPNG(96), fixture.JPEG(300, 100)}
	first := make([][]byte, len(inputs))
	for _, i := range []int{0, 1, 2, 3, 2, 0, 3, 1} {
		got, err := preview([]byte(inputs[i]))
		if err != nil || len(got) > 2800 {
			t.Errorf("input %d gives %d bytes and %v", i, len(got), err)
		}
		if first[i] == nil {
			first[i] = got
		} else if !bytes.Equal(got, first[i]) {
			t.Errorf("input %d gives another preview the second time", i)
		}
	}
}
