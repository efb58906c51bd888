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
	// It is nil if the model holds the image itself, and only then does Read fill Header.
	File   *Reference
	Header Header

	view *view // its part of File, or nil for all of it
}

// A Header is what the start of an image tells.
type Header struct {
	thumbnail.Info
	Size    int    // of the whole image, in bytes
	Start   []byte // the first bytes, by which other formats can be told
	Err     error  // why Info is empty, as a clause about the image
	Skipped bool   // it was not read, because it is in another file, or the model is far too large to upload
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
	start := bytes.Clone(content[:min(len(content), startSize)])
	return Header{Info: info, Size: len(content), Start: start, Err: err}
}

// Two bytes of a PNG's first chunk say how its pixels are stored.
const (
	pngDepthOffset      = 24
	pngColourTypeOffset = 25
	pngAlphaBit         = 4
)

// BitDepth is the number of bits in each channel of a PNG. Any other image that can be read has 8.
func (h Header) BitDepth() int {
	if h.IsPNG() {
		return int(h.Start[pngDepthOffset])
	}
	return 8
}

// HasAlphaChannel reports whether a PNG has an alpha for each pixel. A palette with transparent colours is none.
func (h Header) HasAlphaChannel() bool {
	return h.IsPNG() && h.Start[pngColourTypeOffset]&pngAlphaBit != 0
}

// HeaderIn reads the header of an image that has a File, from that file's content.
func (img Image) HeaderIn(file []byte) Header {
	content := file
	if img.view != nil {
		content, _ = img.view.in(file)
	}
	if len(content) == 0 {
		return Header{Err: errNoImageData}
	}
	return ReadHeader(content)
}

func (d *document) describeImages(buffers []Buffer, data []binaryData, load Loader) []Image {
	var images []Image
	bytesLeft := maxImageBytes
	used := d.usedImages()
	for i, source := range d.images {
		img := Image{Label: label(source.name, "image", i), Used: used[i]}
		img.File = newReference("images", i, source.uri, used[i])

		var holder binaryData // all of it is the image, unless that has a view
		switch {
		case img.File != nil:
			img.Label = img.File.Path
			holder.content = load(*img.File)
			holder.unread = holder.content == nil
		case source.uri != "":
			holder.content, _ = DecodeDataURI(source.uri) // a damaged one shows as missing
		case d.isSoundView(source.bufferView):
			img.view = new(d.views[source.bufferView])
			img.File = buffers[img.view.buffer].File
			holder = data[img.view.buffer]
		}

		if holder.unread || bytesLeft < 0 {
			img.Header.Skipped = true
		} else {
			img.Header = img.HeaderIn(holder.content)
			bytesLeft -= img.Header.Size
		}
		images = append(images, img)
	}
	return images
}

// isSoundView reports whether a view exists, and its buffer too.
func (d *document) isSoundView(index int) bool {
	return inRange(index, len(d.views)) && inRange(d.views[index].buffer, len(d.buffers))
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
		for _, slot := range m.slots {
			image := d.imageOf(slot.texture)
			if usedMaterials[i] && image != none {
				used[image] = true
			}
		}
	}
	return used
}

// imageOf returns the index of a texture's image, or none if either index is bad.
func (d *document) imageOf(texture int) int {
	if !inRange(texture, len(d.textures)) || !inRange(d.textures[texture], len(d.images)) {
		return none
	}
	return d.textures[texture]
}

// label names a part of the model for a message: by the start of its name, or else as "image 2".
func label(name, kind string, index int) string {
	if name == "" {
		return kind + " " + strconv.Itoa(index)
	}
	return fmt.Sprintf("%.80s", name)
}
