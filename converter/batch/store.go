package batch

import (
	"bytes"
	"cmp"
	"encoding/gob"
	"slices"

	"github.com/klauspost/compress/s2"

	"github.com/wearable-migrate/wearable-migrate/converter"
)

// A store keeps results encoded and compressed, so that those of 100,000 items fit in little memory.
type store struct {
	rows []row

	encoder *gob.Encoder
	encoded bytes.Buffer // what the encoder last wrote
	header  []byte       // describes the types to a decoder; gob writes it only once

	// Results are much alike, so the first serves as the dictionary for compressing all.
	dictionary *s2.Dict
	compressed []byte // reused from row to row
}

// A row is one result, with the keys that it is sorted by.
type row struct {
	source     string
	status     converter.Status
	compressed []byte
}

func newStore() *store {
	s := &store{}
	s.encoder = gob.NewEncoder(&s.encoded)
	mustSucceed(s.encoder.Encode(converter.Result{}))
	s.header = slices.Clone(s.encoded.Bytes())
	return s
}

func (s *store) add(result converter.Result) {
	s.encoded.Reset()
	mustSucceed(s.encoder.Encode(&result))
	if s.dictionary == nil {
		padding := make([]byte, s2.MinDictSize)
		s.dictionary = s2.MakeDict(slices.Concat(padding, s.encoded.Bytes()), nil)
	}
	s.compressed = s.dictionary.Encode(s.compressed[:cap(s.compressed)], s.encoded.Bytes())
	s.rows = append(s.rows, row{result.Source, result.Status, slices.Clone(s.compressed)})
}

func (s *store) sort() {
	slices.SortFunc(s.rows, func(a, b row) int {
		return cmp.Or(cmp.Compare(a.source, b.source), cmp.Compare(a.status, b.status))
	})
}

// results yields a copy of each result, in the order of the rows.
func (s *store) results(yield func(converter.Result) bool) {
	input := bytes.NewReader(s.header)
	decoder := gob.NewDecoder(input)
	mustSucceed(decoder.Decode(&converter.Result{}))
	for _, row := range s.rows {
		encoded, err := s.dictionary.Decode(nil, row.compressed)
		mustSucceed(err)
		input.Reset(encoded)
		var result converter.Result
		mustSucceed(decoder.Decode(&result))
		if !yield(result) {
			return
		}
	}
}

// mustSucceed panics on an error. We encode our own type in memory, so only a bug can cause one.
func mustSucceed(err error) {
	if err != nil {
		panic(err)
	}
}
