package batch

import (
	"encoding/binary"

	"github.com/klauspost/compress/s2"

	"github.com/wearable-migrate/wearable-migrate/converter"
)

// pack compresses a result's fields, files and manifests, which repeat each other.
func pack(result *converter.Result) []byte {
	c := &codec{buffer: make([]byte, 0, 4<<10)}
	c.details(result)
	return append([]byte(nil), s2.Encode(nil, c.buffer)...)
}

func unpack(packed []byte, result converter.Result) converter.Result {
	if buffer, err := s2.Decode(nil, packed); err == nil { // nothing was packed of a brief run
		(&codec{buffer: buffer, reading: true}).details(&result)
	}
	return result
}

// A codec writes or reads the same values, so that one description serves both.
type codec struct {
	buffer  []byte
	reading bool
}

func (c *codec) details(r *converter.Result) {
	list(c, &r.Fields, func(f *converter.FieldChange) {
		texts(c, &f.From, &f.To, &f.By)
		texts(c, &f.Old, &f.New)
	})
	list(c, &r.Files, func(f *converter.FileChange) {
		texts(c, &f.Action)
		texts(c, &f.From, &f.To, &f.Reason)
	})
	manifest := func(m *converter.Manifest) { texts(c, &m.Name, &m.Text) }
	list(c, &r.Before, manifest)
	list(c, &r.After, manifest)
}

func (c *codec) length(n int) int {
	if !c.reading {
		c.buffer = binary.AppendUvarint(c.buffer, uint64(n))
		return n
	}
	read, size := binary.Uvarint(c.buffer)
	c.buffer = c.buffer[size:]
	return int(read)
}

func list[T any](c *codec, values *[]T, each func(*T)) {
	if n := c.length(len(*values)); c.reading && n > 0 {
		*values = make([]T, n)
	}
	for i := range *values {
		each(&(*values)[i])
	}
}

func texts[T ~string | ~[]byte](c *codec, values ...*T) {
	for _, value := range values {
		switch n := c.length(len(*value)); {
		case !c.reading:
			c.buffer = append(c.buffer, *value...)
		case n > 0:
			*value, c.buffer = T(c.buffer[:n:n]), c.buffer[n:]
		}
	}
}
