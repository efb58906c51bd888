package batch

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/klauspost/compress/s2"

	"github.com/wearable-migrate/wearable-migrate/converter"
)

// A store keeps results compressed, so that a large run fits in little memory.
// They are much alike, so the first serves as the dictionary of all.
type store struct {
	rows       []row
	dictionary *s2.Dict
	plain      codec
	packed     []byte
}

type row struct {
	source string
	status converter.Status
	packed []byte
}

func (s *store) add(result converter.Result) {
	s.plain.buffer = s.plain.buffer[:0]
	s.plain.result(&result)
	if s.dictionary == nil {
		s.dictionary = s2.MakeDict(slices.Concat(make([]byte, s2.MinDictSize), s.plain.buffer), nil)
	}
	s.packed = s.dictionary.Encode(s.packed[:cap(s.packed)], s.plain.buffer)
	s.rows = append(s.rows, row{result.Source, result.Status, slices.Clone(s.packed)})
}

func (s *store) sort() {
	slices.SortFunc(s.rows, func(a, b row) int { return cmp.Or(cmp.Compare(a.source, b.source), cmp.Compare(a.status, b.status)) })
}

func (s *store) result(r row) converter.Result {
	plain, err := s.dictionary.Decode(nil, r.packed)
	if err != nil {
		panic(err) // we packed it ourselves
	}
	result := converter.Result{Source: r.source, Status: r.status}
	(&codec{buffer: plain, reading: true}).result(&result)
	return result
}

// A codec writes or reads the same values, so that one description serves both.
type codec struct {
	buffer  []byte
	reading bool
}

func (c *codec) result(r *converter.Result) {
	texts(c, &r.Output, &r.Name, &r.ID, &r.URN)
	texts(c, &r.Dialect)
	texts(c, &r.Preview)
	list(c, &r.Findings, func(f *converter.Finding) {
		texts(c, &f.Severity)
		texts(c, &f.Code, &f.Field, &f.Message, &f.Fix, &f.Current, &f.Suggestion)
		c.flag(&f.Repairable)
		f.Sites = converter.Sites(c.length(int(f.Sites)))
	})
	list(c, &r.Fields, func(f *converter.FieldChange) {
		texts(c, &f.From, &f.To, &f.By)
		texts(c, &f.Old, &f.New)
	})
	list(c, &r.Files, func(f *converter.FileChange) {
		texts(c, &f.Action)
		texts(c, &f.From, &f.To, &f.Reason)
	})
	list(c, &r.Metrics, func(m *converter.Metrics) {
		texts(c, &m.Model)
		c.counts(&m.Counts)
	})
	c.counts(&r.Budget)
	manifest := func(m *converter.Manifest) { texts(c, &m.Name, &m.Text) }
	list(c, &r.Before, manifest)
	list(c, &r.After, manifest)
}

func (c *codec) flag(value *bool) {
	n := 0
	if *value {
		n = 1
	}
	*value = c.length(n) == 1
}

func (c *codec) counts(n *converter.Counts) {
	n.Triangles, n.Materials, n.Textures = c.length(n.Triangles), c.length(n.Materials), c.length(n.Textures)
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
