package gltf

import (
	"encoding/base64"
	"fmt"
	"net/url"
	"strings"

	"github.com/tidwall/sjson"
)

// maxReferences bounds the work of reading and rewriting images and buffers. Real models have a handful.
const maxReferences = 1000

// A Reference is an image or a buffer that is a file of its own.
type Reference struct {
	Key    string // its place in the JSON: "images.0.uri"
	URI    string // as written
	Path   string // decoded, relative to the model
	Unused bool   // nothing in the model needs it, so a loader does not ask for the file
}

// newReference returns nil if the URI of this entry of a section names no file.
func newReference(section string, index int, uri string, used bool) *Reference {
	if uri == "" || IsDataURI(uri) {
		return nil
	}
	uri = strings.Clone(uri)
	decoded, err := url.PathUnescape(uri)
	if err != nil {
		decoded = uri // some exporters do not escape a name such as "100%.png"
	}
	return &Reference{Key: fmt.Sprintf("%s.%d.uri", section, index), URI: uri, Path: decoded, Unused: !used}
}

// listReferences lists the buffers' files, and then the images' own.
func listReferences(buffers []Buffer, images []Image) []Reference {
	var references []Reference
	for _, b := range buffers {
		if b.File != nil {
			references = append(references, *b.File)
		}
	}
	for _, img := range images {
		if img.File != nil && img.view == nil {
			references = append(references, *img.File)
		}
	}
	return references
}

// Rewrite returns a copy of a model that Read accepted, in which each of the moved
// references has a URI made from its Path. The binary data stays as it is.
func Rewrite(model []byte, moved []Reference) ([]byte, error) {
	parts, err := Split(model)
	if err != nil {
		return nil, err
	}
	for _, ref := range moved {
		parts.JSON, err = sjson.Set(parts.JSON, ref.Key, escape(ref.Path, "/"))
		if err != nil {
			return nil, err
		}
	}
	return parts.Join(), nil
}

// IsDataURI reports whether a URI holds the content itself, and so names no file.
func IsDataURI(uri string) bool {
	const scheme = "data:"
	return len(uri) >= len(scheme) && strings.EqualFold(uri[:len(scheme)], scheme)
}

// DecodeDataURI returns the content that a URI holds. It reports false if it is no sound data URI.
func DecodeDataURI(uri string) ([]byte, bool) {
	mediaType, escaped, ok := strings.Cut(uri, ",")
	if !ok || !IsDataURI(uri) {
		return nil, false
	}
	payload, err := url.PathUnescape(escaped)
	if err != nil {
		return nil, false
	}
	if !strings.HasSuffix(strings.ToLower(mediaType), ";base64") {
		return []byte(payload), true
	}
	// A browser ignores spaces, and does not insist on the padding.
	payload = strings.TrimRight(strings.ReplaceAll(payload, " ", ""), "=\r\n")
	content, err := base64.RawStdEncoding.DecodeString(payload)
	if err != nil {
		return nil, false
	}
	return content, true
}

// Requested is the file name that a browser asks for when it loads the URI.
// It keeps the URI's own escapes, and escapes what a URL cannot hold.
func (r Reference) Requested() string {
	name := r.URI[strings.LastIndexByte(r.URI, '/')+1:]
	return escape(name, "%:")
}

// IsPlain reports whether a file's name needs no escaping in a URI.
func IsPlain(name string) bool { return escape(name, "") == name }

// escape percent-encodes every byte that a URL's path cannot hold, except those in keep.
func escape(s, keep string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-~!$&'()*+,;=@[]"
	var out strings.Builder
	for _, b := range []byte(s) {
		if strings.IndexByte(plain, b) >= 0 || strings.IndexByte(keep, b) >= 0 {
			out.WriteByte(b)
		} else {
			fmt.Fprintf(&out, "%%%02X", b)
		}
	}
	return out.String()
}
