// Package inflate unpacks sound DEFLATE data (RFC 1951) that is wholly in memory.
//
// Inflating is most of a conversion's work. A library reads its input a byte at a time,
// and copies its output through a window. Doing without both saves about 15% of the time of
// convert in scripts/bench. The package explains no faults: for those, the caller asks the library.
package inflate

// The kinds of block.
const (
	storedBlock  = 0
	fixedBlock   = 1
	dynamicBlock = 2
)

// An inflater is the state of one call of Into.
type inflater struct {
	in    []byte
	read  int    // how many bytes of in have gone into bits; past its end, zeros go in
	bits  uint64 // the next bits of the input, the first one lowest
	count uint   // how many of those are valid

	out     []byte
	written int

	literals, distances code // of the block that is being read
}

// Into unpacks packed into out. It reports false unless the data is sound and fills out exactly.
func Into(out, packed []byte) bool {
	f := inflater{in: packed, out: out}
	for {
		isLast := f.take(1) == 1
		ok := false
		switch f.take(2) {
		case storedBlock:
			ok = f.copyStored()
		case fixedBlock:
			f.literals.build(fixedLiterals)
			f.distances.build(fixedDistances)
			ok = f.decodeBlock()
		case dynamicBlock:
			ok = f.readCodes() && f.decodeBlock()
		}
		ranOut := f.read-int(f.count/8) > len(f.in)
		if !ok || ranOut {
			return false
		}
		if isLast {
			return f.written == len(f.out)
		}
	}
}

// refill makes at least 56 bits valid.
func (f *inflater) refill() {
	for f.count < 56 {
		if f.read < len(f.in) {
			f.bits |= uint64(f.in[f.read]) << f.count
		}
		f.read++
		f.count += 8
	}
}

// take returns the next n bits as a number.
func (f *inflater) take(n uint) int {
	if f.count < n {
		f.refill()
	}
	value := int(f.bits & (1<<n - 1))
	f.bits >>= n
	f.count -= n
	return value
}

// takeSymbol returns the next symbol of a code.
func (f *inflater) takeSymbol(c *code) int {
	if f.count < maxLength {
		f.refill()
	}
	entry := c.short[f.bits%tableSize]
	if entry == 0 {
		entry = c.findLong(f.bits)
	}
	f.bits >>= entry.length()
	f.count -= entry.length()
	return entry.symbol()
}

// copyStored copies a block that is not compressed. It starts at the next whole byte.
func (f *inflater) copyStored() bool {
	f.take(f.count % 8)
	size := f.take(16)
	inverted := f.take(16)
	start := f.read - int(f.count/8)
	if size != inverted^0xffff || start+size > len(f.in) || f.written+size > len(f.out) {
		return false
	}
	f.written += copy(f.out[f.written:], f.in[start:start+size])
	f.read = start + size
	f.bits = 0
	f.count = 0
	return true
}
