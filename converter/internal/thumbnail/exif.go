package thumbnail

import (
	"bytes"
	"encoding/binary"
	"image"
)

// exifMark starts the EXIF data of a JPEG, in which a camera records how it was held.
const exifMark = "Exif\x00\x00"

// An orientation says how to show stored pixels: first mirror, then transpose.
type orientation struct{ mirrorX, mirrorY, transpose bool }

// orientations is indexed by the value of EXIF's tag, in which 1 is upright.
var orientations = [...]orientation{
	2: {mirrorX: true},
	3: {mirrorX: true, mirrorY: true},
	4: {mirrorY: true},
	5: {transpose: true},
	6: {mirrorY: true, transpose: true},
	7: {mirrorX: true, mirrorY: true, transpose: true},
	8: {mirrorX: true, transpose: true},
}

// jpegEXIF returns the first EXIF segment before the pixels, or nil.
func jpegEXIF(data []byte) []byte {
	const padding, app1, startOfScan = 0xff, 0xe1, 0xda
	rest := bytes.TrimPrefix(data, []byte("\xff\xd8"))
	// A segment is 0xff, a byte for its kind, and two for its length, which includes those two.
	for len(rest) >= 4 && rest[0] == 0xff && rest[1] != startOfScan {
		if rest[1] == padding {
			rest = rest[1:]
			continue
		}
		end := 2 + int(binary.BigEndian.Uint16(rest[2:]))
		if end < 4 || end > len(rest) {
			break
		}
		segment := rest[4:end]
		if rest[1] == app1 && bytes.HasPrefix(segment, []byte(exifMark)) {
			return segment
		}
		rest = rest[end:]
	}
	return nil
}

// orientationOf reads the orientation tag of EXIF data, which has the layout of a TIFF file.
// Missing or broken EXIF means upright, as it does in browsers.
func orientationOf(exif []byte) orientation {
	const entrySize, orientationTag, typeShort = 12, 0x0112, 3
	tiff := bytes.TrimPrefix(exif, []byte(exifMark)) // a WebP comes with or without it
	var order binary.ByteOrder
	switch {
	case len(tiff) < 8:
		return orientation{}
	case string(tiff[:4]) == "II*\x00":
		order = binary.LittleEndian
	case string(tiff[:4]) == "MM\x00*":
		order = binary.BigEndian
	default:
		return orientation{}
	}
	directory := order.Uint32(tiff[4:])
	if int64(directory)+2 > int64(len(tiff)) {
		return orientation{}
	}
	count := order.Uint16(tiff[directory:])
	entries := tiff[directory+2:]
	for i := range min(int(count), len(entries)/entrySize) {
		entry := entries[i*entrySize:]
		tag := order.Uint16(entry)
		kind := order.Uint16(entry[2:])
		valueCount := order.Uint32(entry[4:])
		value := order.Uint16(entry[8:])
		if tag == orientationTag && kind == typeShort && valueCount == 1 && int(value) < len(orientations) {
			return orientations[value]
		}
	}
	return orientation{}
}

// upright turns stored pixels the way that a photo is meant to be seen.
func upright(src image.Image, o orientation) image.Image {
	if o == (orientation{}) {
		return src
	}
	stored := toNRGBA(src)
	size := stored.Rect.Size()
	shown := size
	if o.transpose {
		shown = image.Pt(size.Y, size.X)
	}
	out := image.NewNRGBA(image.Rectangle{Max: shown})
	for y := range size.Y {
		for x := range size.X {
			to := image.Pt(x, y)
			if o.mirrorX {
				to.X = size.X - 1 - x
			}
			if o.mirrorY {
				to.Y = size.Y - 1 - y
			}
			if o.transpose {
				to = image.Pt(to.Y, to.X)
			}
			out.SetNRGBA(to.X, to.Y, stored.NRGBAAt(x, y))
		}
	}
	return out
}
