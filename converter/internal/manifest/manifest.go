// Package manifest turns the bytes of an item's JSON files into values, and
// gives each thing that can be wrong with them its rule. It does no I/O.
package manifest

import (
	"errors"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// Parsed is a manifest that the new ones replace: an Asset, or the error that
// stands in its way. Several plans may share it, so none changes it.
type Parsed struct {
	Name  string
	Data  []byte
	Asset *legacy.Asset
	Err   error
}

// Parse takes the outcome of reading the file.
func Parse(name string, data []byte, unread *rule.Violation) *Parsed {
	if unread != nil {
		return &Parsed{Name: name, Err: unread}
	}
	asset, err := legacy.Parse(name, data)
	return &Parsed{name, data, asset, err}
}

// IsForeign reports whether the manifest describes something other than a wearable.
func (p *Parsed) IsForeign() bool { return errors.Is(p.Err, legacy.ErrNotWearable) }

// Fault gives an error from reading a manifest its rule.
func Fault(err error) *rule.Violation {
	if violation, ok := errors.AsType[*rule.Violation](err); ok {
		return violation
	}
	if errors.Is(err, jsontext.ErrLimit) {
		return rule.LimitExceeded.Errorf("%v", err)
	}
	return rule.ManifestUnreadable.Errorf("%v", err)
}

// Display returns a manifest as a report shows it, however it was saved.
func Display(data []byte) string {
	decoded, _, err := text.Decode(data)
	if err != nil {
		return string([]rune(string(data)))
	}
	return decoded
}

// A Document is a manifest that is carried rather than rebuilt.
type Document struct {
	jsontext.Document // its JSON is "" if it cannot be read

	Overridden []legacy.Field // the members that a later one of the same key replaced
}

// ReadDocument keeps the last of a repeated key, as JavaScript does.
func ReadDocument(name string, data []byte, unread *rule.Violation) (doc Document, found rule.List) {
	if unread != nil {
		return doc, rule.List{unread}
	}
	read, err := jsontext.Read(data)
	if err != nil {
		violation := Fault(err)
		violation.Message = name + " " + violation.Message
		return doc, rule.List{violation}
	}
	var repeats []jsontext.Repeat
	read.JSON, repeats = jsontext.DropRepeats(read.JSON)
	for _, repeat := range repeats {
		found.Add(rule.KeyRepeated.Errorf("%s: %s is given twice; the last wins over %s", name, repeat.Path, text.Excerpt(repeat.Raw)))
		doc.Overridden = append(doc.Overridden, legacy.Field{File: name, Path: repeat.Path, Raw: repeat.Raw})
	}
	doc.Document = read
	return doc, found
}

// ReadStrictly is ReadDocument for a file that the importer must read as it is.
// It returns the JSON, or "".
func ReadStrictly(name string, data []byte, unread *rule.Violation) (string, rule.List) {
	doc, found := ReadDocument(name, data, unread)
	switch {
	case doc.JSON == "":
	case doc.Relaxed:
		found.Add(rule.ManifestUnreadable.Errorf("%s has comments or trailing commas", name).FixBy("remove them"))
	case doc.Encoding == text.Windows1252:
		found.Add(rule.MigrationIncomplete.Errorf("%s is saved as %s, so the importer garbles its accents", name, doc.Encoding))
	case doc.Encoding != text.UTF8 && doc.Encoding != text.UTF8BOM:
		found.Add(rule.ManifestUnreadable.Errorf("%s is saved as %s", name, doc.Encoding).FixBy("save it as UTF-8"))
	}
	return doc.JSON, found
}
