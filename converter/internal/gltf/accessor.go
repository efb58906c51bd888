package gltf

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/tidwall/gjson"
)

// An accessor describes a list of elements in a buffer, such as one position for each vertex.
type accessor struct {
	run             // where the elements are; if its view is none, they are all zero
	normalized bool // its integers stand for fractions, up to 1
	bounds     box  // from its min and max; empty if it has none

	// A sparse accessor replaces some elements: those at sparseIndexes, by sparseValues.
	isSparse                    bool
	sparseIndexes, sparseValues run
}

// A run is so many elements in a view, each of which is a few numbers.
type run struct {
	view          int
	offset, count int64
	number        numberType
	perElement    int64 // numbers in each element
}

// A numberType is glTF's componentType.
type numberType int

const (
	signedByte    numberType = 5120
	unsignedByte  numberType = 5121
	signedShort   numberType = 5122
	unsignedShort numberType = 5123
	unsignedInt   numberType = 5125
	float         numberType = 5126
)

// size is in bytes, and 0 for an unknown type.
func (t numberType) size() int64 {
	switch t {
	case signedByte, unsignedByte:
		return 1
	case signedShort, unsignedShort:
		return 2
	case unsignedInt, float:
		return 4
	}
	return 0
}

// read returns the number at the start of data.
func (t numberType) read(data []byte) float64 {
	switch t {
	case signedByte:
		return float64(int8(data[0]))
	case unsignedByte:
		return float64(data[0])
	case signedShort:
		return float64(int16(binary.LittleEndian.Uint16(data)))
	case unsignedShort:
		return float64(binary.LittleEndian.Uint16(data))
	case unsignedInt:
		return float64(binary.LittleEndian.Uint32(data))
	}
	return float64(math.Float32frombits(binary.LittleEndian.Uint32(data)))
}

// unit is the stored number that stands for 1.
func (a *accessor) unit() float64 {
	if !a.normalized {
		return 1
	}
	switch a.number {
	case signedByte:
		return math.MaxInt8
	case unsignedByte:
		return math.MaxUint8
	case signedShort:
		return math.MaxInt16
	case unsignedShort:
		return math.MaxUint16
	}
	return 1
}

var numbersPerElement = map[string]int64{
	"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT2": 4, "MAT3": 9, "MAT4": 16,
}

func decodeAccessor(entry gjson.Result) accessor {
	a := accessor{run: run{view: none}}
	var low, high, sparse gjson.Result
	for key, value := range entry.ForEach {
		switch key.Str {
		case "bufferView":
			a.view = asIndex(value)
		case "byteOffset":
			a.offset = asSize(value)
		case "count":
			a.count = asSize(value)
		case "componentType":
			a.number = numberType(asIndex(value))
		case "type":
			a.perElement = numbersPerElement[value.Str]
		case "normalized":
			a.normalized = value.Type == gjson.True
		case "min":
			low = value
		case "max":
			high = value
		case "sparse":
			sparse = value
		}
	}

	if readNumbers(low, a.bounds.low[:]) && readNumbers(high, a.bounds.high[:]) {
		for axis := range 3 {
			a.bounds.low[axis] /= a.unit()
			a.bounds.high[axis] /= a.unit()
		}
	} else {
		a.bounds = emptyBox
	}

	if sparse.Exists() {
		count := asSize(member(sparse, "count"))
		indexes := member(sparse, "indices")
		indexType := numberType(asIndex(member(indexes, "componentType")))
		a.isSparse = true
		a.sparseIndexes = decodeRun(indexes, count, indexType, 1)
		a.sparseValues = decodeRun(member(sparse, "values"), count, a.number, a.perElement)
	}
	return a
}

func decodeRun(place gjson.Result, count int64, number numberType, perElement int64) run {
	return run{
		view:       asIndex(member(place, "bufferView")),
		offset:     asSize(member(place, "byteOffset")),
		count:      count,
		number:     number,
		perElement: perElement,
	}
}

// accessorAt returns the accessor of an index, or an empty one for a bad index.
func (d *document) accessorAt(index int) accessor {
	if !inRange(index, len(d.accessors)) {
		return accessor{run: run{view: none}, bounds: emptyBox}
	}
	return d.accessors[index]
}

func (r run) elementSize() int64 { return r.number.size() * r.perElement }

// strideOf is the distance from one element's start to the next, in a run whose view is sound.
func (d *document) strideOf(r run) int64 {
	stride := d.views[r.view].stride
	if stride == 0 {
		return r.elementSize()
	}
	return stride
}

// fits reports whether all of a run's elements lie within its view.
func (d *document) fits(r run) bool {
	if !d.isSoundView(r.view) || r.elementSize() == 0 || d.strideOf(r) < r.elementSize() {
		return false
	}
	end := r.offset + (r.count-1)*d.strideOf(r) + r.elementSize()
	return r.count == 0 || end <= d.views[r.view].length
}

// checkAccessors finds an accessor that cannot be read. The rule book refuses a model for any, used or not.
func (d *document) checkAccessors() error {
	for i, a := range d.accessors {
		switch {
		case a.elementSize() == 0:
			return fmt.Errorf("accessor %d has an unknown type", i)
		case a.view != none && !d.fits(a.run):
			return fmt.Errorf("accessor %d reads past the end of its data", i)
		case a.isSparse && (a.sparseIndexes.count > a.count || !d.fits(a.sparseIndexes) || !d.fits(a.sparseValues)):
			return fmt.Errorf("the sparse part of accessor %d reads past the end of its data", i)
		}
	}
	return nil
}

// errUnread is no fault of the model's: its data is in a file that we were not given, or is too large.
var errUnread = errors.New("its data was not read")

// A quad is a vertex's four weights, its four joints, or its position and a zero.
type quad [4]float32

// readQuads reads an accessor that has passed checkAccessors and has up to four numbers in
// each element. The caller bounds its count, which may be huge if it has no view.
func (d *document) readQuads(a accessor, data []binaryData) ([]quad, error) {
	quads := make([]quad, a.count)
	if a.view != none {
		content, stride, err := d.contentOf(a.run, data)
		if err != nil {
			return nil, err
		}
		for i := range quads {
			quads[i] = a.readQuad(content[int64(i)*stride:])
		}
	}
	if !a.isSparse {
		return quads, nil
	}

	indexes, indexStride, err := d.contentOf(a.sparseIndexes, data)
	if err != nil {
		return nil, err
	}
	values, valueStride, err := d.contentOf(a.sparseValues, data)
	if err != nil {
		return nil, err
	}
	for i := range a.sparseIndexes.count {
		index := a.sparseIndexes.number.read(indexes[i*indexStride:])
		if math.IsNaN(index) || index < 0 || index >= float64(len(quads)) {
			return nil, errors.New("a sparse accessor names a vertex that does not exist")
		}
		quads[int(index)] = a.readQuad(values[i*valueStride:])
	}
	return quads, nil
}

func (a *accessor) readQuad(element []byte) quad {
	var q quad
	size := int(a.number.size())
	unit := a.unit()
	for i := range int(a.perElement) {
		q[i] = float32(a.number.read(element[i*size:]) / unit)
	}
	return q
}

// contentOf returns the bytes from the first element on, of a run that fits its view.
func (d *document) contentOf(r run, data []binaryData) (content []byte, stride int64, err error) {
	v := d.views[r.view]
	if data[v.buffer].unread {
		return nil, 0, errUnread
	}
	content, ok := v.in(data[v.buffer].content)
	if !ok {
		return nil, 0, fmt.Errorf("buffer %d is shorter than the data that it should hold", v.buffer)
	}
	if r.count == 0 { // its offset may then be anything
		return nil, 0, nil
	}
	return content[r.offset:], d.strideOf(r), nil
}
