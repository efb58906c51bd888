package thumbnail

import (
	"bytes"
	"image"
	"image/draw"
	"runtime"
	"sync"
)

// A decoded image can take 15 bytes a pixel. So that memory stays in bounds however many
// workers there are, they take turns with images of more than largeImagePixels.
const largeImagePixels = 4 << 20

var largeImageTurn sync.Mutex

// withDecoded decodes an image and passes it to use, which must not keep it.
func withDecoded(data []byte, use func(image.Image) error) error {
	info, err := Inspect(bytes.NewReader(data))
	if err != nil {
		return err
	}
	decoder := idleDecoders.Get()
	defer idleDecoders.Put(decoder)
	usual := decoder.decode(data, info)
	if usual != nil {
		return use(usual)
	}
	if info.pixels() > largeImagePixels {
		largeImageTurn.Lock()
		defer largeImageTurn.Unlock()
		defer runtime.GC() // free this image before the next worker decodes one
	}
	src, err := decode(data, info)
	if err != nil {
		return err
	}
	return use(src)
}

// decode returns an image as a browser shows it.
func decode(data []byte, info Info) (src image.Image, err error) {
	if info.Format == "WEBP" {
		src, err = decodeWebP(data, info)
	} else {
		src, _, err = image.Decode(bytes.NewReader(data))
	}
	if err != nil {
		return nil, err
	}
	var exif []byte
	switch info.Format {
	case "WEBP":
		exif = webpChunk(data, "EXIF")
	case "JPEG":
		exif = jpegEXIF(data)
	}
	return upright(src, orientationOf(exif)), nil
}

// toNRGBA returns an image as 8-bit samples with alpha, copying it only if it has another form.
func toNRGBA(src image.Image) *image.NRGBA {
	switch src := src.(type) {
	case *image.NRGBA:
		return src
	case *image.RGBA:
		// Decoders use this type only for opaque images, whose samples are the same in both.
		return &image.NRGBA{Pix: src.Pix, Stride: src.Stride, Rect: src.Rect}
	}
	out := image.NewNRGBA(src.Bounds())
	draw.Draw(out, out.Rect, src, out.Rect.Min, draw.Src)
	return out
}
