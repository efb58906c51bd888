package gltf

import "math"

type (
	vector     [3]float64
	quaternion [4]float64 // x, y, z, w

	// A transform is the top three rows of an affine matrix.
	transform [3][4]float64

	// A box has edges that are parallel to the axes.
	box struct{ low, high vector }
)

var (
	identity = transform{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}

	// emptyBox is inside out, so that its union with any box is that box.
	emptyBox = box{
		low:  vector{math.Inf(1), math.Inf(1), math.Inf(1)},
		high: vector{math.Inf(-1), math.Inf(-1), math.Inf(-1)},
	}
)

// fromColumns reads a 4×4 matrix that is listed column by column, as in glTF.
func fromColumns(m [16]float64) transform {
	return transform{{m[0], m[4], m[8], m[12]}, {m[1], m[5], m[9], m[13]}, {m[2], m[6], m[10], m[14]}}
}

// compose scales, then rotates, then translates.
func compose(translation vector, rotation quaternion, scale vector) transform {
	x, y, z, w := rotation[0], rotation[1], rotation[2], rotation[3]
	t := transform{
		{1 - 2*(y*y+z*z), 2 * (x*y - w*z), 2 * (x*z + w*y), translation[0]},
		{2 * (x*y + w*z), 1 - 2*(x*x+z*z), 2 * (y*z - w*x), translation[1]},
		{2 * (x*z - w*y), 2 * (y*z + w*x), 1 - 2*(x*x+y*y), translation[2]},
	}
	for row := range 3 {
		for column := range 3 {
			t[row][column] *= scale[column]
		}
	}
	return t
}

// times returns the transform that applies inner first.
func (t transform) times(inner transform) transform {
	var product transform
	for row := range 3 {
		for column := range 4 {
			for k := range 3 {
				product[row][column] += t[row][k] * inner[k][column]
			}
		}
		product[row][3] += t[row][3]
	}
	return product
}

func (b box) empty() bool {
	return b.high[0] < b.low[0] || b.high[1] < b.low[1] || b.high[2] < b.low[2]
}

// transformed returns the box around b's transformed corners.
func (b box) transformed(t transform) box {
	if b.empty() {
		return emptyBox
	}
	var moved box
	for row := range 3 {
		moved.low[row] = t[row][3]
		moved.high[row] = t[row][3]
		for axis := range 3 {
			from := t[row][axis] * b.low[axis]
			to := t[row][axis] * b.high[axis]
			moved.low[row] += min(from, to)
			moved.high[row] += max(from, to)
		}
	}
	return moved
}

func (b box) union(other box) box {
	for axis := range 3 {
		b.low[axis] = min(b.low[axis], other.low[axis])
		b.high[axis] = max(b.high[axis], other.high[axis])
	}
	return b
}

// size returns the box's width, height and depth. It reports false if the numbers overflowed.
func (b box) size() (vector, bool) {
	var size vector
	if b == emptyBox {
		return size, true
	}
	for axis := range 3 {
		size[axis] = b.high[axis] - b.low[axis]
		if math.IsNaN(size[axis]) || math.IsInf(size[axis], 0) {
			return vector{}, false
		}
	}
	return size, true
}
