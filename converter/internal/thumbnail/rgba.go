package thumbnail

import (
	"bytes"
	"encoding/binary"
	"hash/adler32"
	"hash/crc32"
	"image"
	"runtime"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/inflate"
)

// An rgbaDecoder decodes the usual thumbnail: a sound 8-bit RGBA PNG that is not interlaced.
// It leaves every other file to image/png, to accept or refuse.
//
// It is written by hand for speed: it reuses its memory, has a faster inflater, and skips the work
// for runs of equal pixels. That saves over 15% of the benchmark's dry run with --publish and an HTML report.
type rgbaDecoder struct {
	compressed []byte // the content of the IDAT chunks
	rows       []byte // a row of zeros, then the image's; each starts with a byte that names its filter
}

// maxRGBASide keeps the memory of an idle decoder to a few MiB. No site accepts a larger thumbnail.
const maxRGBASide = 1024

var idleDecoders = make(pool[rgbaDecoder], runtime.GOMAXPROCS(0))

// decode returns nil for a file that it leaves to image/png. The image is valid until the next call.
func (d *rgbaDecoder) decode(data []byte, info Info) *image.NRGBA {
	if !info.IsPNG() || max(info.Width, info.Height) > maxRGBASide || !d.readChunks(data) {
		return nil
	}
	stride := 1 + 4*info.Width
	size := stride * (1 + info.Height)
	d.rows = slices.Grow(d.rows[:0], size)[:size]
	clear(d.rows[:stride])
	if !d.unpack(d.rows[stride:]) {
		return nil
	}
	for start := stride; start < size; start += stride {
		filter := d.rows[start]
		row := d.rows[start+1 : start+stride]
		above := d.rows[start+1-stride : start]
		if !unfilter(filter, row, above) {
			return nil
		}
	}
	return &image.NRGBA{Pix: d.rows[stride+1:], Stride: stride, Rect: image.Rect(0, 0, info.Width, info.Height)}
}

// readChunks collects the compressed pixels. It reports whether the file is of the usual kind, and undamaged.
func (d *rgbaDecoder) readChunks(data []byte) bool {
	const (
		start     = "\x89PNG\r\n\x1a\n\x00\x00\x00\x0dIHDR" // the width and the height follow
		usualKind = "\x08\x06\x00\x00\x00"                  // 8 bits, RGBA, and no interlacing
		firstAt   = 8                                       // the first chunk follows the signature
		framing   = 12                                      // a chunk's length, name and checksum
	)
	kindAt := len(start) + 8
	hasHeader := len(data) >= kindAt && bytes.HasPrefix(data, []byte(start))
	if !hasHeader || !bytes.HasPrefix(data[kindAt:], []byte(usualKind)) {
		return false
	}
	d.compressed = d.compressed[:0]
	previous := ""
	for rest := data[firstAt:]; len(rest) >= framing; {
		length := int64(binary.BigEndian.Uint32(rest))
		if length > int64(len(rest)-framing) {
			return false
		}
		end := 8 + length
		if crc32.ChecksumIEEE(rest[4:end]) != binary.BigEndian.Uint32(rest[end:]) {
			return false
		}
		name := string(rest[4:8])
		switch {
		case name == "IEND":
			return length == 0
		case name == "IDAT" && (previous == "IDAT" || len(d.compressed) == 0):
			d.compressed = append(d.compressed, rest[8:end]...)
		case name == "IDAT", name == "PLTE", name == "tRNS", name == "IHDR" && previous != "":
			return false // these are out of place here
		}
		previous = name
		rest = rest[end+4:]
	}
	return false
}

// unpack reports whether the compressed pixels fill the rows exactly, and match zlib's checksum at their end.
func (d *rgbaDecoder) unpack(rows []byte) bool {
	const zlibHeaderSize, zlibChecksumSize = 2, 4
	end := len(d.compressed) - zlibChecksumSize
	if end < zlibHeaderSize || !isZlibHeader(d.compressed[0], d.compressed[1]) {
		return false
	}
	if !inflate.Into(rows, d.compressed[zlibHeaderSize:end]) {
		return false
	}
	return adler32.Checksum(rows) == binary.BigEndian.Uint32(d.compressed[end:])
}

// isZlibHeader reports whether two bytes announce deflate with no preset dictionary (RFC 1950).
func isZlibHeader(method, flags byte) bool {
	const deflate, maxWindow, hasDictionary = 8, 7, 0x20
	isChecked := (int(method)<<8|int(flags))%31 == 0
	return isChecked && method&0x0f == deflate && method>>4 <= maxWindow && flags&hasDictionary == 0
}

// unfilter turns a stored row into pixels. PNG stores each sample as its difference from a prediction,
// and the filter says how that is made from the pixels to the left and above. An unknown one gives false.
func unfilter(filter byte, row, above []byte) bool {
	const (
		none = iota
		fromLeft
		fromAbove
		fromAverage
		fromPaeth
	)
	if filter == none || filter > fromPaeth {
		return filter == none
	}
	var left, aboveLeft pixel
	for ; len(row) >= 4 && len(above) >= 4; row, above = row[4:], above[4:] {
		up := pixel(binary.LittleEndian.Uint32(above))
		var predicted pixel
		switch {
		case filter == fromLeft:
			predicted = left
		case filter == fromAbove:
			predicted = up
		case filter == fromAverage:
			predicted = left.average(up)
		case up == aboveLeft: // Paeth's rule gives this for all four samples, and a margin is full of it
			predicted = left
		default:
			predicted = paeth(left, up, aboveLeft)
		}
		left = predicted.plus(pixel(binary.LittleEndian.Uint32(row)))
		aboveLeft = up
		binary.LittleEndian.PutUint32(row, uint32(left))
	}
	return true
}

// A pixel holds four samples, so that one operation serves them all.
type pixel uint32

const (
	highBits pixel = 0x80808080 // the highest bit of each sample
	lowBits  pixel = 0x01010101 // and the lowest
)

// plus adds each sample modulo 256. The highest bits are added apart, so that nothing carries into the next sample.
func (p pixel) plus(q pixel) pixel {
	sum := (p &^ highBits) + (q &^ highBits)
	return sum ^ ((p ^ q) & highBits)
}

// average halves the sum of each sample, rounding down: the bits that both have, and half of the others.
func (p pixel) average(q pixel) pixel {
	return (p & q) + ((p^q)&^lowBits)>>1
}

func paeth(left, up, aboveLeft pixel) pixel {
	var predicted pixel
	for shift := 0; shift < 32; shift += 8 {
		sample := paethSample(int(uint8(left>>shift)), int(uint8(up>>shift)), int(uint8(aboveLeft>>shift)))
		predicted |= pixel(sample) << shift
	}
	return predicted
}

// paethSample picks the neighbour that is nearest to left + up - aboveLeft. Of equal ones, the earlier wins.
func paethSample(left, up, aboveLeft int) int {
	estimate := left + up - aboveLeft
	nearest := left
	distance := max(estimate-left, left-estimate)
	toUp := max(estimate-up, up-estimate)
	if toUp < distance {
		nearest = up
		distance = toUp
	}
	if max(estimate-aboveLeft, aboveLeft-estimate) < distance {
		nearest = aboveLeft
	}
	return nearest
}
