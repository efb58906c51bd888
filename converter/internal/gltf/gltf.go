// Package gltf finds the files that a glTF or GLB model loads, and can point
// the model at other names.
package gltf

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/tidwall/gjson"
	"github.com/tidwall/sjson"

	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
)

const (
	magic      = "glTF"
	headerSize = 20 // the file's header, and that of its JSON chunk
	maxJSON    = 32 << 20
	maxDepth   = 1000

	// maxReferences bounds the work of rewriting; real models have a handful.
	maxReferences = 1000
)

// A Reference is an image or a buffer that lies outside the model.
type Reference struct {
	Key  string // its place in the JSON: "images.0.uri"
	URI  string // as written
	Path string // decoded, relative to the model
}

// IsModel reports whether a file's name is a model's.
func IsModel(name string) bool {
	ext := path.Ext(name)
	return strings.EqualFold(ext, ".glb") || strings.EqualFold(ext, ".gltf")
}

var jsonBuffers = sync.Pool{New: func() any { return new([]byte) }}

// References reads a model of the given size as far as its JSON goes. An error
// reads as the rest of a sentence about the model.
func References(model io.Reader, size int64) ([]Reference, error) {
	buffer := jsonBuffers.Get().(*[]byte)
	defer jsonBuffers.Put(buffer)
	doc, err := readJSON(model, size, buffer)
	switch {
	case err != nil:
		return nil, err
	case jsontext.DeeperThan(doc, maxDepth) || !gjson.ValidBytes(doc) || bytes.TrimSpace(doc)[0] != '{':
		return nil, errors.New("it holds no valid glTF JSON")
	case !bytes.Contains(doc, []byte("uri")) && !bytes.Contains(doc, []byte(`\u`)):
		return nil, nil // most models embed everything
	}
	var buffers, images []Reference
	for key, list := range gjson.ParseBytes(doc).ForEach { // of a repeated key, a loader takes the last
		switch key.Str {
		case "buffers":
			buffers = referencesIn(key.Str, list)
		case "images":
			images = referencesIn(key.Str, list)
		}
	}
	found := append(buffers, images...)
	if len(found) > maxReferences {
		return nil, errors.New("it loads more than 1,000 files")
	}
	return found, nil
}

func referencesIn(key string, list gjson.Result) (found []Reference) {
	if !list.IsArray() {
		return nil
	}
	list.ForEach(func(index, entry gjson.Result) bool {
		var uri string
		for key, value := range entry.ForEach {
			if key.Str == "uri" {
				uri = value.Str
			}
		}
		if embedded := len(uri) >= 5 && strings.EqualFold(uri[:5], "data:"); uri == "" || embedded {
			return true
		}
		decoded, err := url.PathUnescape(uri)
		if err != nil {
			decoded = uri // some exporters leave "100%.png" as it is
		}
		found = append(found, Reference{key + "." + strconv.Itoa(int(index.Num)) + ".uri", uri, decoded})
		return len(found) <= maxReferences
	})
	return found
}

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

// Rewrite returns a model with some of its references set to their Path. All
// else, the binary chunk included, stays as it is.
func Rewrite(model []byte, moved []Reference) ([]byte, error) {
	old, err := readJSON(bytes.NewReader(model), int64(len(model)), new([]byte))
	if err != nil {
		return nil, err
	}
	doc, _ := jsontext.DropRepeats(string(old))
	for _, ref := range moved {
		segments := strings.Split(ref.Path, "/")
		for i := range segments {
			segments[i] = strings.ReplaceAll(url.PathEscape(segments[i]), ":", "%3A")
		}
		if doc, err = sjson.Set(doc, ref.Key, strings.Join(segments, "/")); err != nil {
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
