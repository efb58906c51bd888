package jsontext

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Limits on one manifest. Its lists of files do not count towards MaxSize, as
// they grow with the item. They cost little to read, and have limits of their own.
const (
	MaxSize          = 1 << 20
	MaxSizeWithLists = 32 << 20
	MaxListed        = 400_000 // every entry of the largest archive, for both body shapes
	MaxDepth         = 64
)

// ErrLimit is wrapped by the error for a document over a limit.
var ErrLimit = errors.New("is over a limit")

// CheckSize lets a caller refuse a document before reading it.
func CheckSize(size, limit int64) error {
	if size > limit {
		return fmt.Errorf("%w: it holds %d bytes, and may hold %s", ErrLimit, size, text.Size(limit))
	}
	return nil
}

// CheckLimits tells whether a document is too large for Read.
func CheckLimits(data []byte) error {
	if err := CheckSize(int64(len(data)), MaxSizeWithLists); err != nil || len(data) <= MaxSize {
		return err
	}
	switch size, names := measureLists(data); {
	case names > MaxListed:
		return fmt.Errorf("%w: it lists %d files, and may list %d", ErrLimit, names, MaxListed)
	case len(data)-size > MaxSize:
		return fmt.Errorf("%w: it holds %d bytes beside its lists of files, and may hold %s", ErrLimit, len(data)-size, text.Size(MaxSize))
	}
	return nil
}

// measureLists adds up the texts that follow each "contents": [, in a document that may not be valid.
func measureLists(rest []byte) (size, names int) {
	for found := true; found; {
		_, rest, found = bytes.Cut(rest, []byte(`"contents"`))
		list, isList := bytes.CutPrefix(bytes.TrimLeft(rest, space+":"), []byte("["))
		for isList {
			name := bytes.TrimLeft(list, space+",")
			if isList = len(name) > 0 && name[0] == '"'; isList {
				rest = name[endOfString(name):]
				size, names, list = size+len(list)-len(rest), names+1, rest
			}
		}
	}
	return size, names
}

// endOfString returns the offset after the quote that closes s, or else its length.
func endOfString(s []byte) int {
	for i := 1; i < len(s); i++ {
		switch s[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return len(s)
}

// DeeperThan reports whether brackets nest deeper than limit. It guards gjson's
// validator, which recurses without one.
func DeeperThan(doc []byte, limit int) bool {
	if bytes.Count(doc, []byte("{"))+bytes.Count(doc, []byte("[")) <= limit {
		return false
	}
	depth, quoted := 0, false
	for i := 0; i < len(doc) && depth <= limit; i++ {
		switch c := doc[i]; {
		case c == '"':
			quoted = !quoted
		case quoted && c == '\\':
			i++
		case quoted:
		case c == '{' || c == '[':
			depth++
		case c == '}' || c == ']':
			depth--
		}
	}
	return depth > limit
}
