package gltf

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/thumbnail"
)

// An Image is one of a model's pictures.
type Image struct {
	Label string // its name, its file's name or its number, for a message
	Used  bool   // the material of some mesh has it

	// File is the image's own file, or the buffer's file that it is a part of.
	// It is nil if the model holds the image itself, and only then is Header filled.
	File   *Reference
	Header Header

	view *view // its part of File, or nil for all of it
}

// A Header is what the start of an image tells.
type Header struct {
	thumbnail.Info
	Start   []byte // the first bytes, by which other formats can be told
	Err     error  // why Info is empty, as a clause about the image
	Skipped bool   // it was not read, because the model is far too large to upload
}

const (
	startSize = 32

	// maxImageBytes bounds the time for a model in which many images share one large view.
	maxImageBytes = maxJSON + maxBinary
)

var errNoImageData = errors.New("its data is missing or cut short")

// ReadHeader reads the header of an image, and decodes no pixel.
func ReadHeader(content []byte) Header {
	info, err := thumbnail.Inspect(bytes.NewReader(content))
	if errors.Is(err, thumbnail.ErrTooLarge) {
		err = nil // that limit is for decoding
	}
	return Header{Info: info, Start: bytes.Clone(content[:min(len(content), startSize)]), Err: err}
}

// HeaderIn reads the header of an image that has a File, from that file's content.
func (img Image) HeaderIn(file []byte) Header {
	if img.view == nil {
		return ReadHeader(file)
	}
	content, ok := img.view.in(file)
	if !ok {
		return Header{Err: errNoImageData}
	}
	return ReadHeader(content)
}

func (d *document) describeImages(buffers []Buffer, data []binaryData) []Image {
	var images []Image
	var bytesRead int64
	used := d.usedImages()
	for i, source := range d.images {
		img := Image{Used: used[i], File: newReference("images", i, source.uri, used[i])}
		img.Label = label(source.name, "image", i)
		switch {
		case img.File != nil:
			img.Label = img.File.Path
		case source.uri != "":
			content, _ := DecodeDataURI(source.uri) // a damaged one shows as no image
			img.Header = ReadHeader(content)
		case !inRange(source.bufferView, len(d.views)) || !inRange(d.views[source.bufferView].buffer, len(buffers)):
			img.Header.Err = errNoImageData
		default:
			v := d.views[source.bufferView]
			img.view = &v
			img.File = buffers[v.buffer].File
			bytesRead += min(v.length, data[v.buffer].size)
			if data[v.buffer].unread || bytesRead > maxImageBytes {
				img.Header.Skipped = true
			} else {
				img.Header = img.HeaderIn(data[v.buffer].content)
			}
		}
		images = append(images, img)
	}
	return images
}

// usedImages tells for each image whether a loader needs it. A loader
// reads only the materials that meshes have, and only their textures.
func (d *document) usedImages() []bool {
	usedMaterials := make([]bool, len(d.materials))
	for _, m := range d.meshes {
		for _, p := range m.primitives {
			if inRange(p.material, len(d.materials)) {
				usedMaterials[p.material] = true
			}
		}
	}
	used := make([]bool, len(d.images))
	for i, m := range d.materials {
		for _, texture := range m.textures {
			image := d.imageOf(texture)
			if usedMaterials[i] && image != none {
				used[image] = true
			}
		}
	}
	return used
}

// imageOf returns the index of a texture's image, or none if either index is bad.
func (d *document) imageOf(texture int) int {
	if !inRange(texture, len(d.textures)) || !inRange(d.textures[texture].image, len(d.images)) {
		return none
	}
	return d.textures[texture].image
}

// label names a part of the model for a message: by the start of its name, or else as "image 2".
func label(name, kind string, index int) string {
	if name == "" {
		return kind + " " + strconv.Itoa(index)
	}
	return fmt.Sprintf("%.80s", name)
}
