package repair

import (
	"encoding/base64"
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// maxEmbedded bounds the memory for a model that loads one large file many times.
// No site accepts a model of a third of this size.
const maxEmbedded = 32 << 20

var errTooLarge = errors.New("it would be over 32 MiB with its files")

// externalFiles holds the content of the files that a model loads, by their URIs as the model writes them.
type externalFiles map[string][]byte

// content returns what a URI names or holds.
func (files externalFiles) content(uri string) ([]byte, error) {
	content, ok := files[uri]
	if !ok {
		content, ok = gltf.DecodeDataURI(uri)
	}
	if !ok {
		return nil, errMalformed
	}
	return content, nil
}

// embed makes the model a GLB that holds all of its buffers and images, each byte for byte.
// After an error, the model is as it was.
func (m *model) embed(files externalFiles) error {
	var chunk binaryChunk
	buffers := m.json.list("buffers")
	views := m.json.list("bufferViews")
	images := m.json.list("images")

	// A GLB holds only one buffer, so the model's buffers are joined.
	places := make([]place, len(buffers))
	for i, buffer := range buffers {
		content, err := m.bufferContent(i, buffer, files)
		if err != nil {
			return err
		}
		places[i], err = chunk.add(content)
		if err != nil {
			return err
		}
	}
	for i := range views {
		if err := moveView(&views[i], places); err != nil {
			return err
		}
	}

	// Each image gets a view of its own. These come last, so that the other views keep their numbers.
	viewOf := map[string]int{}
	for i, image := range images {
		uri := image.get("uri").Str
		if uri == "" {
			continue
		}
		content, err := files.content(uri)
		if err != nil {
			return err
		}
		mediaType, err := mediaTypeOf(image, content)
		if err != nil {
			return err
		}
		if _, ok := viewOf[uri]; !ok {
			at, err := chunk.add(content)
			if err != nil {
				return err
			}
			viewOf[uri] = len(views)
			view := fmt.Sprintf(`{"buffer":0,"byteOffset":%d,"byteLength":%d}`, at.offset, at.length)
			views = append(views, object(view))
		}
		nameAfterFile(&images[i], files)
		images[i].remove("uri")
		images[i].set("bufferView", viewOf[uri])
		images[i].set("mimeType", mediaType)
	}

	joined := object("{}")
	if len(buffers) > 0 {
		joined = buffers[0]
	}
	joined.remove("uri")
	joined.set("byteLength", len(chunk))
	m.json.setList("buffers", []object{joined})
	m.json.setList("bufferViews", views)
	m.json.setList("images", images)
	m.binary = chunk
	m.isGLB = true
	return nil
}

// embedAsText writes the files into the model's JSON as data URIs. That takes a third
// more room than embed does, but a .gltf stays a .gltf. After an error, the model is as it was.
func (m *model) embedAsText(files externalFiles) error {
	edited := m.json
	size := 0
	for _, section := range []string{"buffers", "images"} {
		entries := edited.list(section)
		for i, entry := range entries {
			content, ok := files[entry.get("uri").Str]
			if !ok {
				continue
			}
			size += base64.StdEncoding.EncodedLen(len(content))
			if size > maxEmbedded {
				return errTooLarge
			}
			mediaType := "application/octet-stream"
			if section == "images" {
				var err error
				mediaType, err = mediaTypeOf(entry, content)
				if err != nil {
					return err
				}
				nameAfterFile(&entries[i], files)
			}
			entries[i].set("uri", "data:"+mediaType+";base64,"+base64.StdEncoding.EncodeToString(content))
		}
		edited.setList(section, entries)
	}
	m.json = edited
	return nil
}

// nameAfterFile gives an image that has no name that of its file, so that a finding can still say which one it means.
func nameAfterFile(image *object, files externalFiles) {
	uri := image.get("uri").Str
	_, isFile := files[uri]
	if isFile && image.get("name").Str == "" {
		image.set("name", path.Base(uri))
	}
}

// A binaryChunk is the one buffer of the new GLB.
type binaryChunk []byte

// A place is a part of the binaryChunk.
type place struct{ offset, length int64 }

// add appends content at a multiple of 4 bytes, which keeps its numbers aligned as glTF requires.
func (c *binaryChunk) add(content []byte) (place, error) {
	if len(*c)+len(content) > maxEmbedded {
		return place{}, errTooLarge
	}
	for len(*c)%4 != 0 {
		*c = append(*c, 0)
	}
	at := place{offset: int64(len(*c)), length: int64(len(content))}
	*c = append(*c, content...)
	return at, nil
}

func (m *model) bufferContent(index int, buffer object, files externalFiles) ([]byte, error) {
	// Only the first buffer's entry is kept, so what the others say would be lost.
	if index > 0 && (buffer.get("extensions").Exists() || buffer.get("extras").Exists()) {
		return nil, fmt.Errorf("its buffer %d has data of its own that a .glb has no place for", index)
	}
	uri := buffer.get("uri").Str
	if uri != "" {
		return files.content(uri)
	}
	if index > 0 || !m.isGLB {
		return nil, errMalformed
	}
	return m.binary, nil
}

// moveView points a buffer view at the place where its buffer now is.
func moveView(view *object, places []place) error {
	// An extension such as EXT_meshopt_compression has offsets of its own, which we would not move.
	if view.get("extensions.*.buffer").Exists() {
		return errors.New("its buffers are compressed")
	}
	index := view.get("buffer").Int()
	if index < 0 || index >= int64(len(places)) {
		return errMalformed
	}
	buffer := places[index]
	offset := view.get("byteOffset").Int()
	length := view.get("byteLength").Int()
	// A view that runs past its buffer would start to read the next file's bytes, and hide the damage.
	if offset < 0 || length < 0 || length > buffer.length-offset {
		return errors.New("one of its buffers is cut short")
	}
	if index > 0 {
		view.set("buffer", 0)
		view.set("byteOffset", buffer.offset+offset)
	}
	return nil
}

// mediaTypeOf returns an image's type, such as image/png. It goes by the content, because a file's
// name and the type that a model states are often wrong.
func mediaTypeOf(image object, content []byte) (string, error) {
	format := gltf.ReadHeader(content).Format
	if format != "" {
		return "image/" + strings.ToLower(format), nil
	}
	return "", fmt.Errorf("its image %s is not a PNG or a JPEG", text.Quote(image.get("uri").Str))
}
