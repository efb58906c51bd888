package repair

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"

	"github.com/klauspost/compress/zlib"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// repairFaceImages gives an alpha channel to the PNGs of eyes, eyebrows or a mouth.
// The curators check every PNG of such an item, but for the two pictures of the item itself.
func (r *repairer) repairFaceImages() {
	if !wearable.IsFacial(r.item.Manifest.Data.Category) {
		return
	}
	isFaceImage := func(f *fileset.File) bool {
		name := f.Name()
		isItemsPicture := name == wearable.ThumbnailFile || name == wearable.ImageFile
		return wearable.IsPNG(name) && wearable.SurvivesUpload(name) && !isItemsPicture
	}
	for _, f := range r.files.Kept(isFaceImage) {
		data, _ := f.Content() // the checks report a file that cannot be read
		if !lacksAlpha(data) {
			continue
		}
		repaired, err := addAlpha(data)
		if err != nil {
			r.leave(f, "gets no alpha channel", err)
			continue
		}
		r.rewrite(f, repaired, "gains an alpha channel, with the same pixels")
	}
}

// A PNG is a signature and a list of chunks. The first chunk, IHDR, has a fixed layout.
const (
	pngSignature = "\x89PNG\r\n\x1a\n"

	// These are offsets in IHDR's content, after the width and the height.
	depthOffset      = 8
	colourTypeOffset = 9
	interlaceOffset  = 12
)

// The colour types of PNG that matter here. The others are RGB and palette.
const (
	grey      = 0
	greyAlpha = 4
	rgbAlpha  = 6
)

// maxFaceSide is the size of the largest facial image that can be published.
// A larger one must be drawn again anyway, and could take a lot of memory.
const maxFaceSide = 1024

var errBadPNG = errors.New("it is a damaged PNG")

// lacksAlpha reports whether data is a PNG without an alpha channel, and of a size that can be published.
// Transparency from a palette or a tRNS chunk does not count for the curators.
func lacksAlpha(data []byte) bool {
	const colourTypeAt = len(pngSignature) + 8 + colourTypeOffset // after IHDR's length and name
	if len(data) <= colourTypeAt || data[colourTypeAt] == greyAlpha || data[colourTypeAt] == rgbAlpha {
		return false
	}
	config, err := png.DecodeConfig(bytes.NewReader(data))
	return err == nil && max(config.Width, config.Height) <= maxFaceSide
}

// addAlpha returns a PNG of which lacksAlpha is true, with an alpha channel and the same pixels.
//
// It writes the file itself. Package image/png leaves the channel out of an opaque image,
// and drops the chunks that say how to show the colours.
func addAlpha(data []byte) ([]byte, error) {
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, errBadPNG
	}
	chunks := splitPNG(data)
	if chunks[0].name != "IHDR" { // image/png lets an unknown chunk come first
		return nil, errBadPNG
	}
	header := bytes.Clone(chunks[0].content)
	// Grey stays grey, or its colour profile would no longer fit. 16 bits stay 16.
	isGrey := header[colourTypeOffset] == grey
	isDeep := header[depthOffset] == 16
	header[colourTypeOffset] = rgbAlpha
	if isGrey {
		header[colourTypeOffset] = greyAlpha
	}
	header[depthOffset] = max(header[depthOffset], 8)
	header[interlaceOffset] = 0

	out := appendChunk([]byte(pngSignature), chunk{"IHDR", header})
	hasPixels := false
	for _, c := range chunks[1:] {
		switch c.name {
		case "acTL":
			return nil, errors.New("it is an animated PNG")
		case "PLTE", "tRNS", "hIST", "bKGD", "sBIT":
			// These describe the old samples, and would be invalid for the new ones.
		case "IDAT":
			if !hasPixels {
				out = appendChunk(out, chunk{"IDAT", compressPixels(picture, isGrey, isDeep)})
			}
			hasPixels = true
		default:
			out = appendChunk(out, c)
		}
	}
	return out, nil
}

// compressPixels returns the content of an IDAT chunk.
func compressPixels(picture image.Image, isGrey, isDeep bool) []byte {
	const filterUp = 2 // each byte is stored as its difference from the one above, which compresses better
	var compressed bytes.Buffer
	writer, _ := zlib.NewWriterLevel(&compressed, zlib.BestSpeed) // only a wrong level is an error
	rowSize := len(samplesOf(picture, 0, isGrey, isDeep))
	above := make([]byte, rowSize) // above the first row, all is zero
	filtered := make([]byte, 1+rowSize)
	filtered[0] = filterUp
	for y := range picture.Bounds().Dy() {
		row := samplesOf(picture, y, isGrey, isDeep)
		for i := range row {
			filtered[1+i] = row[i] - above[i]
		}
		_, _ = writer.Write(filtered) // writing to memory cannot fail
		above = row
	}
	_ = writer.Close()
	return compressed.Bytes()
}

// samplesOf returns a row of a picture as the new PNG holds it.
func samplesOf(picture image.Image, y int, isGrey, isDeep bool) []byte {
	width := picture.Bounds().Dx()
	// This is the usual case: image/png has given an 8-bit RGB image its opaque alpha already.
	if opaque, ok := picture.(*image.RGBA); ok {
		return opaque.Pix[y*opaque.Stride:][:4*width]
	}
	var row []byte
	for x := range width {
		row = appendPixel(row, picture.At(x, y), isGrey, isDeep)
	}
	return row
}

// appendPixel appends a pixel's samples. It keeps the colour even of a transparent one,
// which shows at the edges when a texture is scaled.
func appendPixel(row []byte, pixel color.Color, isGrey, isDeep bool) []byte {
	if isDeep {
		c := color.NRGBA64Model.Convert(pixel).(color.NRGBA64)
		row = binary.BigEndian.AppendUint16(row, c.R)
		if !isGrey {
			row = binary.BigEndian.AppendUint16(row, c.G)
			row = binary.BigEndian.AppendUint16(row, c.B)
		}
		return binary.BigEndian.AppendUint16(row, c.A)
	}
	c := color.NRGBAModel.Convert(pixel).(color.NRGBA)
	if isGrey {
		return append(row, c.R, c.A)
	}
	return append(row, c.R, c.G, c.B, c.A)
}

// A chunk is one part of a PNG.
type chunk struct {
	name    string
	content []byte
}

// splitPNG returns the chunks from IHDR to IEND of a file that image/png has decoded.
func splitPNG(data []byte) []chunk {
	const framing = 12 // the length, the name and the checksum
	var chunks []chunk
	rest := data[len(pngSignature):]
	for len(rest) >= framing {
		length := int64(binary.BigEndian.Uint32(rest))
		if length > int64(len(rest)-framing) {
			break
		}
		c := chunk{name: string(rest[4:8]), content: rest[8 : 8+length]}
		chunks = append(chunks, c)
		if c.name == "IEND" {
			break
		}
		rest = rest[framing+length:]
	}
	return chunks
}

func appendChunk(out []byte, c chunk) []byte {
	out = binary.BigEndian.AppendUint32(out, uint32(len(c.content)))
	start := len(out)
	out = append(out, c.name...)
	out = append(out, c.content...)
	return binary.BigEndian.AppendUint32(out, crc32.ChecksumIEEE(out[start:]))
}
