package thumbnail

import (
	"bytes"
	"image"
	"image/png"
	"runtime"
	"sync"
)

// oneLargeImage keeps memory in bounds however many workers there are: a
// decoded image can take 15 bytes a pixel.
var oneLargeImage sync.Mutex

// withDecoded lends the decoded image to use, which must not keep it.
func withDecoded[T View | []byte](data []byte, use func(image.Image) (T, error)) (none T, _ error) {
	info, err := Inspect(bytes.NewReader(data))
	if err != nil {
		return none, err
	}
	if info.pixels() > 4<<20 {
		oneLargeImage.Lock()
		defer oneLargeImage.Unlock()
		defer runtime.GC()
	}
	src, err := decode(data, info)
	if err != nil {
		return none, err
	}
	return use(src)
}

func decode(data []byte, info Info) (src image.Image, err error) {
	var exif []byte
	switch info.Format {
	case "PNG": // image.Decode would copy it through a buffer
		return png.Decode(bytes.NewReader(data))
	case "WEBP":
		src, err = decodeWebP(data, info)
		exif = webpChunk(data, "EXIF")
	case "JPEG":
		exif = jpegEXIF(data)
		fallthrough
	default:
		src, _, err = image.Decode(bytes.NewReader(data))
	}
	if err != nil {
		return nil, err
	}
	return upright(src, orientationOf(exif)), nil
}
