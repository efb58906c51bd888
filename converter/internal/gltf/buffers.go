package gltf

import (
	"bytes"
	"io"
	"sync"
)

// A Buffer holds a model's binary data: its geometry, and often its images.
type Buffer struct {
	File     *Reference // nil if the model holds the data itself
	Size     int64      // how much data the model holds for it; 0 if File is set
	Declared int64      // its byteLength
	Needed   int64      // where the last of its views ends
}

// binaryData is the content of one buffer.
type binaryData struct {
	size    int64 // of what the model itself holds
	content []byte
	unread  bool // the content is too large or in another file, so nothing can be said of it
}

// scratchBuffers hold a binary chunk while a model is read. Nothing in a Model may point into one.
var scratchBuffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// readInto reads the content of a binary chunk whose size is known.
func (b *binaryData) readInto(scratch *bytes.Buffer, model io.Reader) {
	if b.size > maxBinary {
		b.unread = true
		return
	}
	scratch.Grow(int(b.size))
	content := scratch.AvailableBuffer()[:b.size]
	n, _ := io.ReadFull(model, content) // a damaged archive is for the caller to report
	b.content = content[:n]
}

// loadBuffers describes each buffer, and gives its content as far as that can be had.
func (d *document) loadBuffers(chunk binaryData, load Loader) ([]Buffer, []binaryData) {
	needed := make([]int64, len(d.buffers))
	for _, v := range d.views {
		if inRange(v.buffer, len(d.buffers)) {
			needed[v.buffer] = max(needed[v.buffer], v.offset+v.length)
		}
	}
	var buffers []Buffer
	data := make([]binaryData, len(d.buffers))
	for i, b := range d.buffers {
		file := newReference("buffers", i, b.uri, needed[i] > 0)
		switch {
		case file != nil:
			content := load(*file)
			data[i] = binaryData{content: content, unread: content == nil}
		case b.uri != "":
			content, _ := DecodeDataURI(b.uri) // a damaged one shows as a buffer that is too short
			data[i] = binaryData{size: int64(len(content)), content: content}
		case i == 0: // only the first buffer can be the binary chunk
			data[i] = chunk
		}
		buffers = append(buffers, Buffer{File: file, Size: data[i].size, Declared: b.length, Needed: needed[i]})
	}
	return buffers, data
}
