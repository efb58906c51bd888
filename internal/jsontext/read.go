// Package jsontext reads JSON as people save it, and edits it without
// disturbing its layout.
package jsontext

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/tidwall/gjson"
	"github.com/tidwall/jsonc"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Limits on one manifest.
const (
	MaxSize  = 1 << 20
	MaxDepth = 64
)

// ErrLimit is wrapped by the error for a document over MaxSize or MaxDepth.
var ErrLimit = errors.New("is over a limit")

// A Document is one JSON object.
type Document struct {
	JSON     string // strict JSON in UTF-8, in the author's layout
	Encoding text.Encoding
	Relaxed  bool // it had comments or trailing commas, which are blanks in JSON
}

// CheckSize lets a caller refuse a document before reading it.
func CheckSize(size int64) error {
	if size > MaxSize {
		return fmt.Errorf("%w: it holds %d bytes, and a manifest may hold %s", ErrLimit, size, text.Size(MaxSize))
	}
	return nil
}

// Read decodes and validates data. An error reads as the rest of a sentence
// that starts with the file's name.
func Read(data []byte) (Document, error) {
	if err := CheckSize(int64(len(data))); err != nil {
		return Document{}, err
	}
	decoded, encoding, err := text.Decode(data)
	if err != nil {
		return Document{}, err
	}
	doc := Document{JSON: decoded, Encoding: encoding}
	if DeeperThan([]byte(decoded), MaxDepth) || !gjson.Valid(decoded) {
		doc.Relaxed = true
		if doc.JSON, err = relax(decoded); err != nil {
			return Document{}, err
		}
	}
	if !gjson.Parse(doc.JSON).IsObject() {
		return Document{}, errors.New("holds no JSON object: it must start with {")
	}
	return doc, nil
}

// relax blanks out comments and trailing commas, and says what is still wrong.
func relax(written string) (string, error) {
	if !strings.Contains(written, "\n") {
		written = text.UnixLines(written) // or a // comment would never end
	}
	strict := string(jsonc.ToJSON([]byte(written)))
	if strings.TrimSpace(strict) == "" {
		return "", errors.New("is empty")
	}
	if DeeperThan([]byte(strict), MaxDepth) {
		return "", fmt.Errorf("%w: it is nested deeper than %d levels", ErrLimit, MaxDepth)
	}
	err := json.Unmarshal([]byte(strict), new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line, column := position(written, int(syntax.Offset)-1)
		return "", fmt.Errorf("is not valid JSON at line %d, column %d: %w", line, column, err)
	}
	return strict, err
}

func position(s string, offset int) (line, column int) {
	before := text.UnixLines(s[:max(0, min(offset, len(s)))])
	lastLine := before[strings.LastIndexByte(before, '\n')+1:]
	return 1 + strings.Count(before, "\n"), 1 + utf8.RuneCountInString(lastLine)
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
