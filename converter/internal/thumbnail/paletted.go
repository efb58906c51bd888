package thumbnail

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image/color"

	"github.com/klauspost/compress/zlib"
)

const pngSignature = "\x89PNG\r\n\x1a\n"

// A palettedEncoder writes a preview's PNG. With image/png, whose compressor
// cannot be exchanged, that takes three times as long.
type palettedEncoder struct {
	fast, huffman *zlib.Writer
	deflated      bytes.Buffer
	rows          [previewSide * (1 + previewSide)]byte // each starts with filter 0, none
}

func (e *palettedEncoder) encode(indexes []uint8, palette []color.NRGBA) ([]byte, error) {
	for y := range previewSide {
		copy(e.rows[y*(1+previewSide)+1:], indexes[y*previewSide:][:previewSide])
	}
	if err := e.deflate(&e.fast, zlib.BestSpeed); err != nil {
		return nil, err
	}
	if e.deflated.Len() > len(e.rows) { // the fast level only stores what has no repeats
		if err := e.deflate(&e.huffman, zlib.HuffmanOnly); err != nil {
			return nil, err
		}
	}
	colours, alphas := make([]byte, 0, 3*previewColours), make([]byte, 0, previewColours)
	for _, c := range palette {
		colours, alphas = append(colours, c.R, c.G, c.B), append(alphas, c.A)
	}
	const bitDepth, paletted, framing = 8, 3, 81
	out := append(make([]byte, 0, framing+4*len(palette)+e.deflated.Len()), pngSignature...)
	out = appendChunk(out, "IHDR", []byte{0, 0, 0, previewSide, 0, 0, 0, previewSide, bitDepth, paletted, 0, 0, 0})
	out = appendChunk(out, "PLTE", colours)
	out = appendChunk(out, "tRNS", alphas)
	out = appendChunk(out, "IDAT", e.deflated.Bytes())
	return appendChunk(out, "IEND", nil), nil
}

// deflate makes its writer on first use.
func (e *palettedEncoder) deflate(writer **zlib.Writer, level int) (err error) {
	if *writer == nil {
		if *writer, err = zlib.NewWriterLevel(nil, level); err != nil {
			return err
		}
	}
	w := *writer
	e.deflated.Reset()
	w.Reset(&e.deflated)
	if _, err := w.Write(e.rows[:]); err != nil {
		return err
	}
	return w.Close()
}

func appendChunk(out []byte, name string, content []byte) []byte {
	out = binary.BigEndian.AppendUint32(out, uint32(len(content)))
	start := len(out)
	out = append(append(out, name...), content...)
	return binary.BigEndian.AppendUint32(out, crc32.ChecksumIEEE(out[start:]))
}
