// Package text handles what people type: its encodings, its spellings, and
// showing it safely.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

// An Encoding names the way in which a text was saved.
type Encoding string

// The encodings of Unicode. Any other is named after its code page.
const (
	UTF8    Encoding = "UTF-8"
	UTF8BOM Encoding = "UTF-8 with a byte-order mark"
	UTF16LE Encoding = "UTF-16 (little-endian)"
	UTF16BE Encoding = "UTF-16 (big-endian)"
)

// ErrCodePage is Decode's error for a text that DecodePage may be able to read.
var ErrCodePage = errors.New("is not saved in Unicode")

// Decode returns Unicode text as UTF-8, without a byte-order mark. It fails
// rather than replace a character that it cannot read.
func Decode(data []byte) (string, Encoding, error) {
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return "", "", errors.New("is saved as UTF-32")
	case bytes.HasPrefix(data, []byte("\xff\xfe")):
		return decodeUTF16(data[2:], UTF16LE)
	case bytes.HasPrefix(data, []byte("\xfe\xff")):
		return decodeUTF16(data[2:], UTF16BE)
	case bytes.HasPrefix(data, []byte("\xef\xbb\xbf")):
		if !utf8.Valid(data) {
			return "", "", errors.New("is marked as UTF-8 but holds bytes of another encoding")
		}
		return string(data[3:]), UTF8BOM, nil
	}
	if encoding, ok := unmarkedUTF16(data); ok {
		return decodeUTF16(data, encoding)
	}
	if utf8.Valid(data) {
		return string(data), UTF8, nil
	}
	return "", "", ErrCodePage
}

// unmarkedUTF16 recognises UTF-16 that has no byte-order mark. Each ASCII character has a zero
// byte: second in little-endian, and first in big-endian. JSON and CSV are mostly ASCII.
func unmarkedUTF16(data []byte) (Encoding, bool) {
	head := data[:min(len(data), 128)]
	var zerosFirst, zerosSecond int
	for i, b := range head {
		if b != 0 {
			continue
		}
		if i%2 == 0 {
			zerosFirst++
		} else {
			zerosSecond++
		}
	}
	enough := len(head) / 8 // a quarter of the characters
	switch {
	case zerosSecond > enough && zerosSecond > 2*zerosFirst:
		return UTF16LE, true
	case zerosFirst > enough && zerosFirst > 2*zerosSecond:
		return UTF16BE, true
	}
	return "", false
}

func decodeUTF16(data []byte, encoding Encoding) (string, Encoding, error) {
	order := unicode.LittleEndian
	if encoding == UTF16BE {
		order = unicode.BigEndian
	}
	codec := unicode.UTF16(order, unicode.IgnoreBOM)
	decoded, err := codec.NewDecoder().Bytes(data)
	if err == nil {
		// The decoder silently replaces what is broken; only a round trip shows that it did.
		again, err := codec.NewEncoder().Bytes(decoded)
		if err == nil && bytes.Equal(again, data) {
			return string(decoded), encoding, nil
		}
	}
	return "", "", fmt.Errorf("is damaged %s", encoding)
}

// UnixLines returns s with every kind of line end as "\n".
func UnixLines(s string) string {
	s = strings.ReplaceAll(s, "\r\n", "\n")
	return strings.ReplaceAll(s, "\r", "\n")
}
