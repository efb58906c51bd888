package thumbnail_test

import (
	"bytes"
	"encoding/binary"
	"image/png"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/thumbnail"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// FuzzContainers holds that EXIF and RIFF can turn a picture or be refused,
// but never change the size that Inspect vouched for.
func FuzzContainers(f *testing.F) {
	turned, jpeg := exif(binary.BigEndian, 6), fixture.JPEG(8, 6)
	f.Add([]byte(jpeg[:2] + app1(exifMark+turned) + jpeg[2:]))
	f.Add([]byte(webp(canvas(hasEXIF, 8, 6), lossyRed, chunk("EXIF", exif(binary.LittleEndian, 7)))))
	f.Add([]byte(animation(10, 12, frame(2, 4, 8, 6, alphaChunk(128)+lossyWhite), chunk("EXIF", turned))))
	f.Add([]byte(animation(4, 4, frame(0, 2, 3, 1, losslessRed(3, 1)))))
	f.Fuzz(func(t *testing.T, data []byte) {
		info, err := thumbnail.Inspect(bytes.NewReader(data))
		if err != nil || info.Width*info.Height > 1<<12 || info.Format == "GIF" { // a GIF's frame may be smaller
			t.Skip()
		}
		out, err := thumbnail.ToPNG(data)
		if err != nil {
			t.Skip()
		}
		got, err := png.DecodeConfig(bytes.NewReader(out))
		if err != nil || min(got.Width, got.Height) != min(info.Width, info.Height) || max(got.Width, got.Height) != max(info.Width, info.Height) {
			t.Errorf("%v became %d×%d: %v", info, got.Width, got.Height, err)
		}
	})
}
