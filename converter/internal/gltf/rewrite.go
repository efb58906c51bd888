package gltf

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/tidwall/sjson"

	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
)

// Rewrite returns a model with some of its references set to their Path. All
// else, the binary chunk included, stays as it is.
func Rewrite(model []byte, moved []Reference) ([]byte, error) {
	old, err := readJSON(bytes.NewReader(model), int64(len(model)), new([]byte))
	if err != nil {
		return nil, err
	}
	doc, _ := jsontext.DropRepeats(string(old))
	for _, ref := range moved {
		if doc, err = sjson.Set(doc, ref.Key, escape(ref.Path, "/")); err != nil {
			return nil, err
		}
	}
	if !bytes.HasPrefix(model, []byte(magic)) {
		return []byte(doc), nil
	}
	doc += strings.Repeat(" ", -len(doc)&3)
	rest := model[headerSize+binary.LittleEndian.Uint32(model[12:]):]
	out := slices.Concat(model[:headerSize], []byte(doc), rest)
	binary.LittleEndian.PutUint32(out[8:], uint32(len(out)))
	binary.LittleEndian.PutUint32(out[12:], uint32(len(doc)))
	return out, nil
}
