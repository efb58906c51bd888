package jsontext

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Limits on one manifest. Its "contents" lists do not count towards MaxSize, because
// they grow with the item and are cheap to read. They have limits of their own.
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

// CheckLimits returns an error if a document is too large for Read.
func CheckLimits(data []byte) error {
	if len(data) <= MaxSize {
		return nil
	}
	if err := CheckSize(int64(len(data)), MaxSizeWithLists); err != nil {
		return err
	}
	listBytes, names := measureLists(data)
	if names > MaxListed {
		return fmt.Errorf("%w: it lists %d files, and may list %d", ErrLimit, names, MaxListed)
	}
	otherBytes := len(data) - listBytes
	if otherBytes > MaxSize {
		return fmt.Errorf("%w: it holds %d bytes beside its lists of files, and may hold %s",
			ErrLimit, otherBytes, text.Size(MaxSize))
	}
	return nil
}

// measureLists returns the size and number of the strings in all "contents" lists. It uses
// no parser, because it runs before the document is known to be valid or small enough for one.
func measureLists(data []byte) (size, names int) {
	for {
		_, afterKey, found := bytes.Cut(data, []byte(`"contents"`))
		if !found {
			return size, names
		}
		data = afterKey
		list, isList := bytes.CutPrefix(bytes.TrimLeft(afterKey, space+":"), []byte("["))
		if !isList {
			continue
		}
		data = list
		for {
			entry := bytes.TrimLeft(data, space+",")
			if !bytes.HasPrefix(entry, []byte(`"`)) {
				break
			}
			data = entry[endOfString(entry):]
			names++
		}
		size += len(list) - len(data)
	}
}

// endOfString returns the offset after the string that s starts with, or len(s) if it is not closed.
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

// DeeperThan reports whether brackets nest deeper than limit. Call it before
// gjson's validator, which recurses without a limit.
func DeeperThan(doc []byte, limit int) bool {
	depth := 0
	for i := 0; i < len(doc); i++ {
		switch doc[i] {
		case '"':
			i += endOfString(doc[i:]) - 1
		case '{', '[':
			depth++
			if depth > limit {
				return true
			}
		case '}', ']':
			depth--
		}
	}
	return false
}
