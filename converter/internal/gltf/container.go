package gltf

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"

	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
)

// A GLB starts with five 32-bit values: the magic, the version, the file's length,
// and then the length and the type of its first chunk, which holds the JSON.
const (
	magic = "glTF"

	versionOffset    = 4
	fileLengthOffset = 8
	jsonLengthOffset = 12
	chunkTypeOffset  = 16
	headerSize       = 20
)

// Every chunk starts with its length and its type.
const (
	chunkHeaderSize = 8
	jsonChunk       = "JSON"
	binaryChunk     = "BIN\x00"
)

const (
	// These bound the memory that one model takes. No site accepts a model of a third of this size.
	maxJSON   = 32 << 20
	maxBinary = 32 << 20

	byteOrderMark = "\uFEFF"
)

var (
	errCutShort = errors.New("it is cut short")
	errVersion1 = errors.New("it is a glTF 1.0 binary")
)

// readJSON returns a model's JSON, in the memory of scratch, and how many of the file's bytes come after it.
// It tells a GLB from a .gltf by the content, because models are often saved under the other extension.
func readJSON(scratch *bytes.Buffer, model io.Reader, size int64) (text []byte, after int64, err error) {
	header := make([]byte, headerSize)
	n, _ := io.ReadFull(model, header) // a file that ends too early fails one of the checks below
	header = header[:n]

	alreadyRead := header
	length := size
	if isGLB(header) {
		length, err = jsonChunkLength(header, size)
		if err != nil {
			return nil, 0, err
		}
		alreadyRead = nil
		after = size - headerSize - length
	}
	if length > maxJSON {
		return nil, 0, errors.New("its JSON is over 32 MiB")
	}

	scratch.Grow(int(length))
	text = scratch.AvailableBuffer()[:length]
	copied := copy(text, alreadyRead)
	if _, err := io.ReadFull(model, text[copied:]); err != nil {
		return nil, 0, errCutShort
	}
	text = bytes.TrimPrefix(text, []byte(byteOrderMark))
	text = bytes.TrimRight(text, "\x00") // some exporters pad with zeros instead of spaces
	return text, after, nil
}

// readBinaryLength reads the header of the chunk that follows the JSON, of which the file has
// so many bytes left. It returns how much binary data is really there, or 0 if it is another chunk.
func readBinaryLength(model io.Reader, left int64) int64 {
	var header [chunkHeaderSize]byte
	_, err := io.ReadFull(model, header[:])
	if err != nil || left < chunkHeaderSize || string(header[4:]) != binaryChunk {
		return 0
	}
	stated := int64(binary.LittleEndian.Uint32(header[:]))
	return min(stated, left-chunkHeaderSize)
}

func isGLB(start []byte) bool { return bytes.HasPrefix(start, []byte(magic)) }

// jsonChunkLength checks a GLB's header against the file's real size.
func jsonChunkLength(header []byte, size int64) (int64, error) {
	if len(header) < headerSize {
		return 0, errCutShort
	}
	version := binary.LittleEndian.Uint32(header[versionOffset:])
	fileLength := int64(binary.LittleEndian.Uint32(header[fileLengthOffset:]))
	jsonLength := int64(binary.LittleEndian.Uint32(header[jsonLengthOffset:]))
	switch {
	case fileLength > size || headerSize+jsonLength > size:
		return 0, errCutShort
	case version == 1:
		return 0, errVersion1
	case version != 2 || string(header[chunkTypeOffset:]) != jsonChunk:
		return 0, errors.New("it is not a glTF 2.0 binary")
	}
	return jsonLength, nil
}

// Parts are a model taken apart, to be edited.
type Parts struct {
	JSON   string
	Binary []byte // a GLB's binary chunk, which is its first buffer
	Rest   []byte // any later chunks, with their headers
	IsGLB  bool   // if false, the model is only its JSON
}

// Split takes apart a model that Read accepted. Binary and Rest share memory with model.
func Split(model []byte) (Parts, error) {
	reader := bytes.NewReader(model)
	text, after, err := readJSON(new(bytes.Buffer), reader, int64(len(model)))
	if err != nil {
		return Parts{}, err
	}
	parts := Parts{IsGLB: isGLB(model)}
	// Of a repeated key, sjson would change the first, but a loader reads the last.
	parts.JSON, _ = jsontext.DropRepeats(string(text))

	parts.Rest = model[int64(len(model))-after:]
	length := readBinaryLength(reader, after)
	if length > 0 {
		end := chunkHeaderSize + length
		parts.Binary = parts.Rest[chunkHeaderSize:end:end] // so that an append cannot write into model
		parts.Rest = parts.Rest[end:]
	}
	return parts, nil
}

// Join makes a model of the parts.
func (p Parts) Join() []byte {
	if !p.IsGLB {
		return []byte(p.JSON)
	}
	glb := []byte(magic)
	glb = binary.LittleEndian.AppendUint32(glb, 2) // the version
	glb = binary.LittleEndian.AppendUint32(glb, 0) // the file's length, known at the end
	glb = appendChunk(glb, jsonChunk, []byte(p.JSON), ' ')
	if len(p.Binary) > 0 {
		glb = appendChunk(glb, binaryChunk, p.Binary, 0)
	}
	glb = append(glb, p.Rest...)
	binary.LittleEndian.PutUint32(glb[fileLengthOffset:], uint32(len(glb)))
	return glb
}

func appendChunk(glb []byte, chunkType string, content []byte, filler byte) []byte {
	padding := (4 - len(content)%4) % 4 // a chunk's length must be a multiple of 4
	glb = binary.LittleEndian.AppendUint32(glb, uint32(len(content)+padding))
	glb = append(glb, chunkType...)
	glb = append(glb, content...)
	return append(glb, bytes.Repeat([]byte{filler}, padding)...)
}
