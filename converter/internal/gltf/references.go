package gltf

import (
	"errors"
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"
)

// maxReferences bounds the work of rewriting; real models have a handful.
const maxReferences = 1000

// A Reference is an image or a buffer that lies outside the model.
type Reference struct {
	Key  string // its place in the JSON: "images.0.uri"
	URI  string // as written
	Path string // decoded, relative to the model
}

func references(doc *document) ([]Reference, error) {
	found := append(referencesIn("buffers", parse(doc.buffers)), referencesIn("images", parse(doc.images))...)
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
		uri := member(entry, "uri").Str
		if embedded := len(uri) >= 5 && strings.EqualFold(uri[:5], "data:"); uri == "" || embedded {
			return true
		}
		uri = strings.Clone(uri) // or it would keep its embedded neighbours in memory
		decoded, err := url.PathUnescape(uri)
		if err != nil {
			decoded = uri // some exporters leave "100%.png" as it is
		}
		found = append(found, Reference{key + "." + strconv.Itoa(int(index.Num)) + ".uri", uri, decoded})
		return len(found) <= maxReferences
	})
	return found
}

// Requested is the URI's last part as a browser asks for it: escapes stay, and
// what a URL cannot hold is escaped.
func (r Reference) Requested() string {
	return escape(r.URI[strings.LastIndexByte(r.URI, '/')+1:], "%:")
}

// IsPlain reports whether a file's name is its own URI.
func IsPlain(name string) bool { return escape(name, "") == name }

// escape leaves what a URL's path holds as it is, and the bytes of also.
func escape(s, also string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-~!$&'()*+,;=@[]"
	var out strings.Builder
	for _, b := range []byte(s) {
		if strings.IndexByte(plain, b) >= 0 || strings.IndexByte(also, b) >= 0 {
			out.WriteByte(b)
		} else {
			fmt.Fprintf(&out, "%%%02X", b)
		}
	}
	return out.String()
}
