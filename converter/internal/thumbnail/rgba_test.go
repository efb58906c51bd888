package thumbnail

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"math/rand/v2"
	"testing"
)

// filteredPNG is an RGBA PNG with random rows, which use each filter in turn up to a limit.
func filteredPNG(random *rand.Rand, width, height int, filters int) []byte {
	var pixels bytes.Buffer
	writer := zlib.NewWriter(&pixels)
	for y := range height {
		row := make([]byte, 1+4*width)
		row[0] = byte((y + width) % filters)
		for i := 1; i < len(row); i++ {
			if i/8%2 == 0 { // the zeros between give runs of equal pixels
				row[i] = byte(random.Uint32())
			}
		}
		_, _ = writer.Write(row)
	}
	_ = writer.Close()
	out := []byte("\x89PNG\r\n\x1a\n")
	add := func(nameAndContent string) {
		out = binary.BigEndian.AppendUint32(out, uint32(len(nameAndContent)-4))
		out = binary.BigEndian.AppendUint32(append(out, nameAndContent...), crc32.ChecksumIEEE([]byte(nameAndContent)))
	}
	add("IHDR" + string([]byte{0, 0, 0, byte(width), 0, 0, 0, byte(height), 8, 6, 0, 0, 0}))
	add("tEXtTitle\x00Noise")
	add("IDAT" + pixels.String()[:5])
	add("IDAT" + pixels.String()[5:])
	add("IEND")
	return out
}

// decodesAlike reports whether the decoder takes a file, and fails if image/png then makes anything else of it.
func decodesAlike(t *testing.T, d *rgbaDecoder, data []byte) bool {
	t.Helper()
	info, err := Inspect(bytes.NewReader(data))
	if err != nil {
		return false
	}
	got := d.decode(data, info)
	if got == nil {
		return false
	}
	decoded, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatalf("image/png refuses %x: %v", data, err)
	}
	want := decoded.(*image.NRGBA)
	for y := range info.Height {
		if !bytes.Equal(got.Pix[y*got.Stride:][:want.Stride], want.Pix[y*want.Stride:][:want.Stride]) {
			t.Fatalf("row %d differs in %x", y, data)
		}
	}
	return true
}

func TestTheRGBADecoderAgreesWithImagePNG(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var d rgbaDecoder // one serves all, so that what it keeps from the last image would show
	for range 200 {
		if !decodesAlike(t, &d, filteredPNG(random, 1+random.IntN(40), 1+random.IntN(40), 5)) {
			t.Fatal("a usual PNG is not decoded")
		}
	}
}

func TestTheRGBADecoderLeavesDamageToImagePNG(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var d rgbaDecoder
	sound := filteredPNG(random, 3, 6, 5)
	damaged := [][]byte{filteredPNG(random, 3, 6, 6)}
	for at := range sound {
		changed := bytes.Clone(sound)
		changed[at]++
		damaged = append(damaged, changed, sound[:at])
	}
	for _, height := range []byte{5, 7} { // too many pixels, and too few
		changed := bytes.Clone(sound)
		changed[23] = height
		binary.BigEndian.PutUint32(changed[29:], crc32.ChecksumIEEE(changed[12:29]))
		damaged = append(damaged, changed)
	}
	for _, data := range damaged {
		if decodesAlike(t, &d, data) {
			t.Errorf("%x is decoded", data)
		}
	}
}
