package inflate

import "encoding/binary"

// The symbols below endOfBlock are bytes. Those above it start a match: "repeat so many bytes
// from so far back". Both of a match's numbers are a base, plus some extra bits of the input.
const (
	endOfBlock = 256
	firstMatch = 257

	longestMatch = 258
)

// These have 32 places, so that an index modulo 32 needs no bounds check. A base of 0 is no symbol.
var (
	lengthBase = [32]uint16{
		3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 15, 17, 19, 23, 27, 31,
		35, 43, 51, 59, 67, 83, 99, 115, 131, 163, 195, 227, 258,
	}
	lengthExtra  = [32]uint8{0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5, 5, 5, 0}
	distanceBase = [32]uint16{
		1, 2, 3, 4, 5, 7, 9, 13, 17, 25, 33, 49, 65, 97, 129, 193, 257, 385, 513, 769,
		1025, 1537, 2049, 3073, 4097, 6145, 8193, 12289, 16385, 24577,
	}
	distanceExtra = [32]uint8{
		0, 0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8, 9, 9, 10, 10, 11, 11, 12, 12, 13, 13,
	}
)

// decodeBlock writes out the symbols of a compressed block, and reports whether they were sound.
func (f *inflater) decodeBlock() bool {
	for {
		f.decodeEasySymbols()

		symbol := f.takeSymbol(&f.literals)
		switch {
		case symbol == endOfBlock:
			return true
		case symbol < endOfBlock && f.written < len(f.out):
			f.out[f.written] = byte(symbol)
			f.written++
		case symbol < endOfBlock || symbol >= maxLiterals || !f.decodeMatch(symbol-firstMatch):
			return false
		}
	}
}

// decodeMatch reads the rest of a match, and copies it. The two parts of out may overlap.
func (f *inflater) decodeMatch(lengthSymbol int) bool {
	length := int(lengthBase[lengthSymbol]) + f.take(uint(lengthExtra[lengthSymbol]))
	symbol := f.takeSymbol(&f.distances)
	if symbol >= maxDistances {
		return false
	}
	distance := int(distanceBase[symbol]) + f.take(uint(distanceExtra[symbol]))
	from := f.written - distance
	end := f.written + length
	if from < 0 || end > len(f.out) {
		return false
	}
	for f.written < end {
		f.written += copy(f.out[f.written:end], f.out[from:f.written])
	}
	return true
}

// decodeEasySymbols does the same as decodeBlock for as long as nothing needs care. It stops before
// a long code or run, the block's end, a fault, and the last bytes of the input or the output. Nearly all
// the time is spent here. It calls no function, so that its variables can stay in registers.
func (f *inflater) decodeEasySymbols() {
	bits, count := f.bits, f.count
	read, written := f.read, f.written
	out := f.out
	for read+8 <= len(f.in) && written+longestMatch+16 <= len(out) {
		// The same as refill, in one step. Bits beyond count are read again next time, to the same value.
		bits |= binary.LittleEndian.Uint64(f.in[read:]) << (count % 64)
		read += int(63-count) / 8
		count |= 56

		entry := f.literals.short[bits%tableSize]
		if entry.isByte() {
			for entry.isByte() && count >= tableBits {
				out[written] = byte(entry.symbol())
				written++
				bits >>= entry.length()
				count -= entry.length()
				entry = f.literals.short[bits%tableSize]
			}
			continue
		}
		if entry.symbol() < firstMatch {
			break
		}

		// A match takes at most 38 bits. They are used up only once it is known to be sound.
		used := entry.length()
		symbol := (entry.symbol() - firstMatch) & 31
		extra := uint(lengthExtra[symbol]) % 16
		length := int(lengthBase[symbol]) + int((bits>>used)&(1<<extra-1))
		used += extra

		entry = f.distances.short[(bits>>used)%tableSize]
		used += entry.length()
		symbol = entry.symbol() & 31
		extra = uint(distanceExtra[symbol]) % 16
		distance := int(distanceBase[symbol]) + int((bits>>(used%64))&(1<<extra-1))
		used += extra
		if entry == 0 || length == 0 || distance == 0 || distance > written {
			break
		}
		if distance < 8 && length > 32 {
			break // decodeMatch is faster for a long run, such as a picture's margin
		}
		bits >>= used % 64
		count -= used

		from := written - distance
		if distance >= 8 {
			// Whole words are faster than bytes. What goes beyond the match is overwritten later.
			for i := 0; i < length; i += 16 {
				*(*[8]byte)(out[written+i:]) = *(*[8]byte)(out[from+i:])
				*(*[8]byte)(out[written+i+8:]) = *(*[8]byte)(out[from+i+8:])
			}
		} else {
			for i := range length {
				out[written+i] = out[from+i]
			}
		}
		written += length
	}
	f.bits, f.count = bits, count
	f.read, f.written = read, written
}
