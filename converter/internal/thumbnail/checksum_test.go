package thumbnail

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

func TestPixelsThatDoNotMatchZlibsChecksumAreNotDecoded(t *testing.T) {
	data := []byte(fixture.CutoutPNG(16))
	info, err := Inspect(bytes.NewReader(data))
	if err != nil || new(rgbaDecoder).decode(data, info) == nil {
		t.Fatalf("the sound picture is refused: %v", err)
	}

	// The chunk's own checksum stays right, as when the damage came before it was written.
	name := bytes.LastIndex(data, []byte("IDAT"))
	end := name + 4 + int(binary.BigEndian.Uint32(data[name-4:]))
	data[end-1] ^= 1
	binary.BigEndian.PutUint32(data[end:], crc32.ChecksumIEEE(data[name:end]))
	if new(rgbaDecoder).decode(data, info) != nil {
		t.Error("the damaged picture is decoded")
	}
}
