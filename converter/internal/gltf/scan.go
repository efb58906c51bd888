package gltf

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

// Every model of a conversion is scanned, and gjson needs three passes for what
// this file does in one: to bound the depth, to validate, and to find the
// top-level members. FuzzReferences holds the two to the same verdict.
//
// Each skip function takes the offset at which its part of the JSON starts, and
// returns the offset after it, or invalid.

const (
	maxDepth = 1000
	invalid  = -1
)

// scanObject reports whether text is one valid JSON object no deeper than
// maxDepth, and shows each of its members to visit on the way.
func scanObject(text []byte, visit func(quotedKey, value []byte)) bool {
	i := skipSpace(text, 0)
	if byteAt(text, i) != '{' {
		return false
	}
	i = skipObject(text, i, 1, visit)
	return i != invalid && skipSpace(text, i) == len(text)
}

// byteAt gives 0, which JSON allows nowhere, outside the text.
func byteAt(text []byte, i int) byte {
	if uint(i) < uint(len(text)) {
		return text[i]
	}
	return 0
}

// skipSpace leaves invalid as it is.
func skipSpace(text []byte, i int) int {
	for {
		if c := byteAt(text, i); c > ' ' || c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return i
		}
		i++
	}
}

func skipValue(text []byte, i, depth int) int {
	switch byteAt(text, i) {
	case '"':
		return skipString(text, i)
	case '{':
		return skipObject(text, i, depth+1, nil)
	case '[':
		return skipList(text, i, depth+1)
	case 't':
		return skipWord(text, i, "true")
	case 'f':
		return skipWord(text, i, "false")
	case 'n':
		return skipWord(text, i, "null")
	}
	return skipNumber(text, i)
}

func skipObject(text []byte, i, depth int, visit func(quotedKey, value []byte)) int {
	if depth > maxDepth {
		return invalid
	}
	if i = skipSpace(text, i+1); byteAt(text, i) == '}' {
		return i + 1
	}
	for byteAt(text, i) == '"' {
		keyEnd := skipString(text, i)
		colon := skipSpace(text, keyEnd)
		if byteAt(text, colon) != ':' {
			break
		}
		start := skipSpace(text, colon+1)
		end := skipValue(text, start, depth)
		if visit != nil && end != invalid {
			visit(text[i:keyEnd], text[start:end])
		}
		switch i = skipSpace(text, end); byteAt(text, i) {
		case ',':
			i = skipSpace(text, i+1)
		case '}':
			return i + 1
		default:
			return invalid
		}
	}
	return invalid
}

func skipList(text []byte, i, depth int) int {
	if depth > maxDepth {
		return invalid
	}
	if i = skipSpace(text, i+1); byteAt(text, i) == ']' {
		return i + 1
	}
	for {
		switch i = skipSpace(text, skipValue(text, i, depth)); byteAt(text, i) {
		case ',':
			i = skipSpace(text, i+1)
		case ']':
			return i + 1
		default:
			return invalid
		}
	}
}

func skipWord(text []byte, i int, word string) int {
	if !bytes.HasPrefix(text[i:], []byte(word)) {
		return invalid
	}
	return i + len(word)
}

func skipString(text []byte, i int) int {
	for i++; ; i++ {
		i = skipPlain(text, i)
		switch c := byteAt(text, i); {
		case c == '"':
			return i + 1
		case c < ' ':
			return invalid
		case c == '\\':
			if i = skipEscape(text, i); i == invalid {
				return invalid
			}
			i--
		}
	}
}

func skipEscape(text []byte, i int) int {
	switch byteAt(text, i+1) {
	case '"', '\\', '/', 'b', 'f', 'n', 'r', 't':
		return i + 2
	case 'u':
		for digit := range 4 {
			if c := byteAt(text, i+2+digit); c-'0' > 9 && (c|0x20)-'a' > 5 {
				return invalid
			}
		}
		return i + 6
	}
	return invalid
}

func skipNumber(text []byte, i int) int {
	if byteAt(text, i) == '-' {
		i++
	}
	first := byteAt(text, i)
	if first-'0' > 9 {
		return invalid
	}
	for i++; first != '0' && byteAt(text, i)-'0' <= 9; {
		i++
	}
	if byteAt(text, i) == '.' {
		i = skipDigits(text, i+1)
	}
	if c := byteAt(text, i); c == 'e' || c == 'E' {
		if i++; byteAt(text, i) == '+' || byteAt(text, i) == '-' {
			i++
		}
		i = skipDigits(text, i)
	}
	return i
}

// Most of a model's JSON is long fractions and keys, so these are read eight
// bytes at a time. A test sets the high bit of each byte that fails it; a carry
// can spoil only the bytes after the first of those.
const (
	eachByte = 0x0101010101010101
	highBits = 0x80 * eachByte
)

// skipDigits needs at least one.
func skipDigits(text []byte, i int) int {
	if byteAt(text, i)-'0' > 9 {
		return invalid
	}
	for ; i+8 <= len(text); i += 8 {
		values := binary.LittleEndian.Uint64(text[i:]) ^ '0'*eachByte
		if overNine := (values | (values + (0x80-10)*eachByte)) & highBits; overNine != 0 {
			return i + bits.TrailingZeros64(overNine)/8
		}
	}
	for byteAt(text, i)-'0' <= 9 {
		i++
	}
	return i
}

// skipPlain stops at a quote, a backslash or a control character, or within
// eight bytes of the end.
func skipPlain(text []byte, i int) int {
	for ; i+8 <= len(text); i += 8 {
		word := binary.LittleEndian.Uint64(text[i:])
		quote, backslash, control := (word^'"'*eachByte)-eachByte, (word^'\\'*eachByte)-eachByte, word-' '*eachByte
		if special := (quote | backslash | control) &^ word & highBits; special != 0 {
			return i + bits.TrailingZeros64(special)/8
		}
	}
	return i
}
