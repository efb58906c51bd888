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

	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Document is one JSON object.
type Document struct {
	JSON     string // strict JSON in UTF-8, in the author's layout
	Encoding text.Encoding
	Choice   codepage.Choice // of its code page, if it is in one
	Relaxed  bool            // it had comments or trailing commas, which are blanks in JSON
	Slips    []Slip          // what was typed in place of JSON's own characters
}

// Read decodes and validates data. An error reads as the rest of a sentence
// that starts with the file's name.
func Read(data []byte) (doc Document, err error) {
	if err := CheckLimits(data); err != nil {
		return Document{}, err
	}
	if doc.JSON, doc.Encoding, err = text.Decode(data); errors.Is(err, text.ErrCodePage) {
		doc.JSON, doc.Choice, err = text.DecodePage(data, codepage.Question{})
		doc.Encoding = text.Encoding(doc.Choice.Page.String())
	}
	if err == nil && (DeeperThan([]byte(doc.JSON), MaxDepth) || !gjson.Valid(doc.JSON)) {
		err = doc.relax()
	}
	if err != nil {
		return Document{}, err
	}
	if !gjson.Parse(doc.JSON).IsObject() {
		return Document{}, errors.New("holds no JSON object: it must start with {")
	}
	return doc, nil
}

// relax mends slips, blanks out comments and trailing commas, and says what is still wrong.
func (d *Document) relax() error {
	written := d.JSON
	if !strings.Contains(written, "\n") {
		written = text.UnixLines(written) // or a // comment would never end
	}
	m := mend(written)
	mended := m.out.String()
	strict := string(jsonc.ToJSON([]byte(mended)))
	if strings.TrimSpace(strict) == "" {
		return errors.New("is empty")
	}
	if DeeperThan([]byte(strict), MaxDepth) {
		return fmt.Errorf("%w: it is nested deeper than %d levels", ErrLimit, MaxDepth)
	}
	err := json.Unmarshal([]byte(strict), new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return explain(syntax, written, m.source(int(syntax.Offset)-1))
	}
	d.JSON, d.Relaxed, d.Slips = strict, strict != mended, m.slips
	return err
}
