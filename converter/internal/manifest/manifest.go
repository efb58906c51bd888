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

// Parsed is an old manifest: its Asset, or the error from reading it. Several
// plans may share it, so none may change it.
type Parsed struct {
	File
	Asset   *legacy.Asset
	Err     error
	Reading *rule.Violation // names its code page, if it is in one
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
	p.Asset, p.Err = legacy.Parse(f.Name, data)
	if p.IsForeign() {
		// A manifest with little more than a name is still a wearable's if a model lies beside it.
		asset, err := legacy.ParseBesideModel(f.Name, data)
		if err == nil && f.Around.hasModel() {
			p.Asset, p.Err = asset, nil
		}
	}
	return p
}

// IsForeign reports whether the manifest describes something other than a wearable.
func (p *Parsed) IsForeign() bool { return errors.Is(p.Err, legacy.ErrNotWearable) }

// Fault turns an error from reading a manifest into a finding.
func Fault(err error) *rule.Violation {
	if violation, ok := errors.AsType[*rule.Violation](err); ok {
		return violation
	}
	if errors.Is(err, jsontext.ErrLimit) {
		return rule.LimitExceeded.Errorf("%v", err)
	}
	return rule.ManifestUnreadable.Errorf("%v", err)
}

// A Document is a manifest that is kept and edited rather than rebuilt, such as scene.json.
type Document struct {
	jsontext.Document // its JSON is "" if it cannot be read

	Overridden []legacy.Field // the members that a later one of the same key replaced
	Notes      rule.List      // how it differs from plain JSON in UTF-8
}

// ReadDocument reads a manifest as JSON, forgiving what people type. Of a repeated
// key it keeps the last, as JavaScript does.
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
		found.Add(rule.KeyRepeated.Errorf("%s: %s is given twice; the last wins over %s",
			name, repeat.Path, text.Excerpt(repeat.Raw)))
		doc.Overridden = append(doc.Overridden, legacy.Field{File: name, Path: repeat.Path, Raw: repeat.Raw})
	}
	read.Choice = choice
	doc.Document = read
	doc.Notes = notesOn(name, read)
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
	for _, typo := range doc.Typos {
		notes.Add(rule.ManifestTidied.Errorf("%s: %s", name, typo.Reading))
	}
	return notes
}

// ReadStrictly is ReadDocument for a file that the importer must read as it is.
// It returns the JSON, or "".
func ReadStrictly(f File) (string, rule.List) {
	doc, found := ReadDocument(f)
	if doc.JSON != "" {
		found.Add(importerFault(f, doc))
	}
	return doc.JSON, found
}

// importerFault says why the importer, which accepts only plain JSON in UTF-8,
// would refuse or misread a manifest that we can read. It is nil if it would not.
func importerFault(f File, doc Document) *rule.Violation {
	page := doc.Choice.Page
	inCodePage := page != codepage.Page{}
	switch {
	case len(doc.Typos) > 0:
		return rule.ManifestUnreadable.Errorf("%s has %s, which the importer refuses", f.Name, doc.Typos[0].Name).
			FixBy(rule.MigrationIncomplete.Fix)
	case doc.Relaxed:
		return rule.ManifestUnreadable.Errorf("%s has comments or trailing commas", f.Name).FixBy("remove them")
	case doc.Encoding != text.UTF8 && doc.Encoding != text.UTF8BOM:
		return rule.ManifestUnreadable.Errorf("%s is saved as %s", f.Name, doc.Encoding).FixBy("save it as UTF-8")
	case inCodePage && !json.Valid(f.Data): // a character holds a backslash's byte
		return rule.ManifestUnreadable.Errorf("%s is saved as %s", f.Name, page).FixBy("save it as UTF-8")
	case inCodePage:
		return rule.MigrationIncomplete.Errorf("%s is saved as %s, so the importer garbles all but its ASCII",
			f.Name, page)
	}
	return nil
}
