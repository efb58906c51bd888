package gltf

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
)

const (
	magic      = "glTF"
	headerSize = 20 // the file's header, and that of its JSON chunk
	maxJSON    = 32 << 20
)

var errVersion1 = errors.New("it is a glTF 1.0 binary")

// readJSON goes by the content, as models are often saved under the other extension.
func readJSON(model io.Reader, size int64, buffer *[]byte) ([]byte, error) {
	var header [headerSize]byte
	n, _ := io.ReadFull(model, header[:]) // a short file shows below
	start, length := header[:n], size-int64(n)
	if bytes.HasPrefix(start, []byte(magic)) {
		start, length = nil, int64(binary.LittleEndian.Uint32(header[12:]))
		switch {
		case n < headerSize || length > size-headerSize || int64(binary.LittleEndian.Uint32(header[8:])) > size:
			return nil, errors.New("it is cut short")
		case binary.LittleEndian.Uint32(header[4:]) == 1:
			return nil, errVersion1
		case binary.LittleEndian.Uint32(header[4:]) != 2 || string(header[16:]) != "JSON":
			return nil, errors.New("it is not a glTF 2.0 binary")
		}
	}
	if length > maxJSON {
		return nil, errors.New("its JSON is over 32 MiB")
	}
	total := len(start) + int(length)
	*buffer = slices.Grow((*buffer)[:0], total)
	doc := (*buffer)[:total]
	if _, err := io.ReadFull(model, doc[copy(doc, start):]); err != nil {
		return nil, errors.New("it is cut short")
	}
	return bytes.TrimRight(bytes.TrimPrefix(doc, []byte("\xef\xbb\xbf")), "\x00"), nil
}
