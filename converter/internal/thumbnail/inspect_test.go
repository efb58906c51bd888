package thumbnail_test

import (
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/thumbnail"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

func TestInspectDescribesAnImage(t *testing.T) {
	for want, input := range map[string]string{
		"a 5×5 PNG":              fixture.NoisyPNG(5),
		"a 3×2 PNG":              fixture.PNG(3, 2),
		"a 3×2 JPEG":             fixture.JPEG(3, 2),
		"a 3×2 GIF":              fixture.GIF(3, 2),
		"a 3×2 WEBP":             fixture.WebP(3, 2),
		"a 8×6 WEBP":             webp(canvas(hasAlpha, 8, 6), alphaChunk(0), lossyRed),
		"an animated 10×12 WEBP": animation(10, 12, frame(0, 0, 8, 6, lossyRed)),
	} {
		info, err := thumbnail.Inspect(strings.NewReader(input))
		if err != nil || info.String() != want || info.Animated != strings.Contains(want, "animated") {
			t.Errorf("got %#v and %v, want %s", info, err, want)
		}
	}
}
