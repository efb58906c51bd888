// Package jsontext reads JSON as people save it, and edits it without
// disturbing its layout.
package jsontext

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/tidwall/gjson"
	"github.com/tidwall/jsonc"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Document is one JSON object.
type Document struct {
	JSON     string // strict JSON in UTF-8, in the author's layout
	Encoding text.Encoding
	Choice   text.CodePageChoice // how its code page was chosen, if it is in one
	Relaxed  bool                // it had comments or trailing commas, which are now spaces
	Typos    []Typo              // what was typed in place of JSON's own characters
}

// Read decodes and validates data. An error reads as the rest of a sentence
// that starts with the file's name.
func Read(data []byte) (Document, error) {
	if err := CheckLimits(data); err != nil {
		return Document{}, err
	}
	decoded, encoding, choice, err := text.DecodeAny(data)
	if err != nil {
		return Document{}, err
	}
	doc := Document{JSON: decoded}
	if DeeperThan([]byte(decoded), MaxDepth) || !gjson.Valid(decoded) {
		if doc, err = readRelaxed(decoded); err != nil {
			return Document{}, err
		}
	}
	if !gjson.Parse(doc.JSON).IsObject() {
		return Document{}, errors.New("holds no JSON object: it must start with {")
	}
	doc.Encoding = encoding
	doc.Choice = choice
	return doc, nil
}

// readRelaxed reads a text that is not strict JSON. It fixes typos, blanks out
// comments and trailing commas, and explains what is still wrong after that.
func readRelaxed(written string) (Document, error) {
	if !strings.Contains(written, "\n") {
		// Old Macs end lines with "\r" alone, at which a // comment would not end.
		written = text.UnixLines(written)
	}
	fixer := fixTypos(written)
	fixed := fixer.out.String()
	strict := string(jsonc.ToJSON([]byte(fixed)))
	if strings.TrimSpace(strict) == "" {
		return Document{}, errors.New("is empty")
	}
	if DeeperThan([]byte(strict), MaxDepth) {
		return Document{}, fmt.Errorf("%w: it is nested deeper than %d levels", ErrLimit, MaxDepth)
	}
	// Unlike gjson, encoding/json says where the error is.
	err := json.Unmarshal([]byte(strict), new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		lastByteRead := int(syntax.Offset) - 1
		return Document{}, explain(syntax, written, fixer.writtenOffset(lastByteRead))
	}
	if err != nil {
		return Document{}, err
	}
	return Document{JSON: strict, Relaxed: strict != fixed, Typos: fixer.typos}, nil
}
