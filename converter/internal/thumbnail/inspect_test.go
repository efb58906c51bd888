package thumbnail_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image/png"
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

func TestInspectJudgesAPNGHeaderAsImagePNGDoes(t *testing.T) {
	compare := func(data []byte) {
		config, want := png.DecodeConfig(bytes.NewReader(data))
		info, err := thumbnail.Inspect(bytes.NewReader(data))
		accepted := err == nil || errors.Is(err, thumbnail.ErrTooLarge)
		if accepted != (want == nil) || info.Width != config.Width || info.Height != config.Height {
			t.Fatalf("%x: got %v and %v, want %d×%d and %v", data, info, err, config.Width, config.Height, want)
		}
	}
	sound := fixture.NoisyPNG(2)
	for at := range 34 {
		compare([]byte(sound[:at]))
		for value := range 256 {
			data := []byte(sound)
			data[at] = byte(value)
			compare(data)
			binary.BigEndian.PutUint32(data[29:], crc32.ChecksumIEEE(data[12:29]))
			compare(data)
		}
	}
}
