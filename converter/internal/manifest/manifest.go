// Package manifest turns the bytes of an item's JSON files into values, and
// gives each thing that can be wrong with them its rule. It does no I/O.
package manifest

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// Parsed is a manifest that the new ones replace: an Asset, or the error that
// stands in its way. Several plans may share it, so none changes it.
type Parsed struct {
	File
	Asset   *legacy.Asset
	Err     error
	Reading *rule.Violation // tells of its code page, if it is in one
}

// Parse reads a manifest of any dialect.
func Parse(f File) *Parsed {
	if f.Unread != nil {
		return &Parsed{File: File{Name: f.Name}, Err: f.Unread}
	}
	data, choice, err := f.inUnicode()
	if err != nil {
		return &Parsed{File: f, Err: fmt.Errorf("%s %w", f.Name, err)}
	}
	p := &Parsed{File: f, Reading: Reading(f.Name, choice, rule.ManifestTidied)}
	if p.Asset, p.Err = legacy.Parse(f.Name, data); p.IsForeign() {
		if asset, err := legacy.ParseBesideModel(f.Name, data); err == nil && f.Around.hasModel() {
			p.Asset, p.Err = asset, nil
		}
	}
	return p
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

// A Document is a manifest that is carried rather than rebuilt.
type Document struct {
	jsontext.Document // its JSON is "" if it cannot be read

	Overridden []legacy.Field // the members that a later one of the same key replaced
	Notes      rule.List      // how it differs from plain JSON in UTF-8
}

// ReadDocument keeps the last of a repeated key, as JavaScript does.
func ReadDocument(f File) (doc Document, found rule.List) {
	if f.Unread != nil {
		return doc, rule.List{f.Unread}
	}
	name := f.Name
	var read jsontext.Document
	data, choice, err := f.inUnicode()
	if err == nil {
		read, err = jsontext.Read(data)
	}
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
	read.Choice = choice
	doc.Document, doc.Notes = read, notesOn(name, read)
	return doc, found
}

func notesOn(name string, doc jsontext.Document) (notes rule.List) {
	notes.Add(Reading(name, doc.Choice, rule.ManifestTidied))
	if doc.Encoding != text.UTF8 {
		notes.Add(rule.ManifestTidied.Errorf("%s: read as %s", name, doc.Encoding))
	}
	if doc.Relaxed {
		notes.Add(rule.ManifestTidied.Errorf("%s: comments and trailing commas are removed", name))
	}
	for _, slip := range doc.Slips {
		notes.Add(rule.ManifestTidied.Errorf("%s: %s", name, slip.Reading))
	}
	return notes
}

// ReadStrictly is ReadDocument for a file that the importer must read as it is.
// It returns the JSON, or "".
func ReadStrictly(f File) (string, rule.List) {
	doc, found := ReadDocument(f)
	switch page := doc.Choice.Page; {
	case doc.JSON == "":
	case len(doc.Slips) > 0:
		found.Add(rule.ManifestUnreadable.Errorf("%s has %s, which the importer refuses", f.Name, doc.Slips[0].Name).FixBy(rule.MigrationIncomplete.Fix))
	case doc.Relaxed:
		found.Add(rule.ManifestUnreadable.Errorf("%s has comments or trailing commas", f.Name).FixBy("remove them"))
	case doc.Encoding != text.UTF8 && doc.Encoding != text.UTF8BOM:
		found.Add(rule.ManifestUnreadable.Errorf("%s is saved as %s", f.Name, doc.Encoding).FixBy("save it as UTF-8"))
	case page == codepage.Page{}:
	case !json.Valid(f.Data): // a character holds a backslash's byte
		found.Add(rule.ManifestUnreadable.Errorf("%s is saved as %s", f.Name, page).FixBy("save it as UTF-8"))
	default:
		found.Add(rule.MigrationIncomplete.Errorf("%s is saved as %s, so the importer garbles all but its ASCII", f.Name, page))
	}
	return doc.JSON, found
}
