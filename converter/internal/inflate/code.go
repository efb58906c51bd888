package inflate

import (
	"math/bits"
	"slices"
)

const (
	maxLength = 15 // of a code, in bits
	tableBits = 10 // codes up to this length are found with one look-up
	tableSize = 1 << tableBits

	maxLiterals  = 286
	maxDistances = 30
)

// An entry holds a symbol, and in its lowest four bits the length of that symbol's code.
type entry uint16

// noSymbol is for bits that are no code. Its symbol is higher than any real one.
const noSymbol entry = 0xfff0

func newEntry(symbol, length int) entry { return entry(symbol<<4 | length) }
func (e entry) symbol() int             { return int(e >> 4) }
func (e entry) length() uint            { return uint(e & 15) }

// isByte is false for the entry 0 too, which the subtraction makes the highest of all.
func (e entry) isByte() bool { return e-1 < endOfBlock<<4 }

// A code is a Huffman code: it gives frequent symbols few bits. DEFLATE states only each
// symbol's length. The codes then count upwards, in the order of length and then of symbol.
type code struct {
	short   [tableSize]entry   // by the input's next bits; 0 where they start a longer code
	counts  [maxLength + 1]int // how many codes have each length
	symbols [288]uint16        // in the order of their codes
}

// build makes the code from each symbol's length, with 0 for a symbol that is not used.
// As other readers do, it refuses lengths that give too many codes, or leave some unused.
func (c *code) build(lengths []uint8) bool {
	clear(c.counts[:])
	for _, length := range lengths {
		c.counts[length]++
	}
	used := len(lengths) - c.counts[0]

	var nextPlace [maxLength + 2]int // in symbols, for each length
	free := 1                        // how many codes of the length in hand are not taken
	for length := 1; length <= maxLength; length++ {
		nextPlace[length+1] = nextPlace[length] + c.counts[length]
		free = free*2 - c.counts[length]
	}
	isSingle := used == 1 && c.counts[1] == 1 // the format allows this gap
	if free != 0 && !isSingle && used > 0 {
		return false
	}
	for symbol, length := range lengths {
		if length > 0 {
			c.symbols[nextPlace[length]] = uint16(symbol)
			nextPlace[length]++
		}
	}
	c.fillTable()
	return true
}

// fillTable enters the short codes in the table, the shortest first.
func (c *code) fillTable() {
	c.short[0] = 0
	value := 0 // of the next code
	place := 0 // of its symbol
	for length := 1; length <= tableBits; length++ {
		// A shorter code holds whichever bit follows it, so the table doubles.
		half := 1 << (length - 1)
		copy(c.short[half:], c.short[:half])
		for range c.counts[length] {
			index := bits.Reverse16(uint16(value)) >> (16 - length) // the input has a code's highest bit first
			c.short[index] = newEntry(int(c.symbols[place]), length)
			value++
			place++
		}
		value *= 2
	}
}

// findLong decodes a code that is too long for the table, a bit at a time.
func (c *code) findLong(input uint64) entry {
	value := 0     // the bits so far
	firstCode := 0 // of the codes that have this length
	place := 0     // of that code's symbol
	for length := 1; length <= maxLength; length++ {
		value |= int(input & 1)
		input >>= 1
		count := c.counts[length]
		if value-firstCode < count {
			return newEntry(int(c.symbols[place+value-firstCode]), length)
		}
		place += count
		firstCode = (firstCode + count) * 2
		value *= 2
	}
	return noSymbol
}

// A fixed block uses two codes whose lengths the format defines.
var (
	fixedLiterals  = slices.Concat(times(144, 8), times(112, 9), times(24, 7), times(8, 8))
	fixedDistances = times(32, 5)
)

func times(count int, length uint8) []uint8 { return slices.Repeat([]uint8{length}, count) }

// headerOrder is the order in which a block gives the lengths of its header's own code.
var headerOrder = []int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}

// In a header, the symbols up to 15 are lengths. These stand for runs of them.
const (
	repeatLast = 16
	fewZeros   = 17
	manyZeros  = 18
)

// readCodes reads the two codes at the start of a dynamic block. Their lengths are written in a third code.
func (f *inflater) readCodes() bool {
	literalCount := 257 + f.take(5)
	distanceCount := 1 + f.take(5)
	headerCount := 4 + f.take(4)
	if literalCount > maxLiterals || distanceCount > maxDistances {
		return false
	}
	var headerLengths [19]uint8
	for _, symbol := range headerOrder[:headerCount] {
		headerLengths[symbol] = uint8(f.take(3))
	}
	var header code
	if !header.build(headerLengths[:]) {
		return false
	}

	total := literalCount + distanceCount
	lengths := make([]uint8, 0, maxLiterals+maxDistances)
	for len(lengths) < total {
		symbol := f.takeSymbol(&header)
		if symbol > manyZeros {
			return false
		}
		var length uint8
		run := 1
		switch symbol {
		case repeatLast:
			if len(lengths) == 0 {
				return false
			}
			length = lengths[len(lengths)-1]
			run = 3 + f.take(2)
		case fewZeros:
			run = 3 + f.take(3)
		case manyZeros:
			run = 11 + f.take(7)
		default:
			length = uint8(symbol)
		}
		for range run {
			lengths = append(lengths, length)
		}
	}
	if len(lengths) > total {
		return false
	}
	return f.literals.build(lengths[:literalCount]) && f.distances.build(lengths[literalCount:])
}
