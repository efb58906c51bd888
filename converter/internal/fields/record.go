// Package fields turns what the old manifests say, with the user's edits, into
// the values of the new ones. It touches no file.
//
// The steps are [Read], [Apply], [Map] and [Represent]. Each returns a [Record] of
// where it sent the old fields. Together the records are the item's ledger, and
// [Close] reports every old field that is not in it as dropped.
package fields

import (
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// A Record is what one step found, and where it sent the old fields.
type Record struct {
	Findings rule.List
	Unknown  []string // the fields whose values could not be read, so the checks pass over them

	moves []move
	edits []replacement
}

// A move says where an old field went.
type move struct {
	from legacy.Field // absent for a value that we supply
	file string       // "" if the field is dropped
	path string       // within the file; "" if the field became the whole file, as a thumbnail does
}

// A replacement says that the user's edit took the place of an old field.
type replacement struct{ edit, old legacy.Field }

// Join returns the records as one, in order.
func Join(records ...*Record) *Record {
	all := &Record{}
	for _, r := range records {
		all.Findings = append(all.Findings, r.Findings...)
		all.moves = append(all.moves, r.moves...)
		all.edits = append(all.edits, r.edits...)
		all.Unknown = append(all.Unknown, r.Unknown...)
	}
	return all
}

// Report records the violations that are not nil, and says whether there were any.
func (r *Record) Report(violations ...*rule.Violation) bool { return r.Findings.Add(violations...) }

// Carry records where a field goes, if the manifest has it.
func (r *Record) Carry(from legacy.Field, file, path string) {
	if from.Present() {
		r.Supply(from, file, path)
	}
}

// Supply is like Carry, but for a value that is written even if the manifest lacks the field.
func (r *Record) Supply(from legacy.Field, file, path string) {
	r.moves = append(r.moves, move{from: from, file: file, path: path})
}

// Drop records a field that a finding has already explained.
func (r *Record) Drop(from legacy.Field) { r.Carry(from, "", "") }

// MarkUnknown records a field whose value could not be read.
func (r *Record) MarkUnknown(field string) { r.Unknown = append(r.Unknown, field) }

// WellFormed returns a field, or an absent one after reporting that it is malformed.
func (r *Record) WellFormed(f legacy.Field, field string) legacy.Field {
	if !f.Malformed {
		return f
	}
	r.MarkUnknown(field)
	value := Shorten(f.Raw)
	r.Report(rule.FieldMalformed.Errorf("%s is %s, which is the wrong type of value", Locate(f), value).
		On(field, value))
	return legacy.Field{}
}

// Disagree warns that a field has two different values, and drops the second.
func (r *Record) Disagree(kept, dropped legacy.Field) {
	r.Drop(dropped)
	// Name the field only if the user can set it, as the fix sheet then gets a row for it.
	lastKey := kept.Path[strings.LastIndexByte(kept.Path, '.')+1:]
	field, _ := text.Match(lastKey, options.EditableFields)
	r.Report(rule.ManifestsDisagree.Errorf("%s is %s, which wins over %s, %s",
		Locate(kept), Shorten(kept.Raw), Locate(dropped), Shorten(dropped.Raw)).On(field, valueOf(kept)))
}

// noteTidied adds a note if a value is not read exactly as it was written.
func (r *Record) noteTidied(f legacy.Field, written, read string) {
	if read != written {
		r.Report(rule.ValueTidied.Errorf("%s: %s is read as %s", Locate(f), text.Quote(written), text.Quote(read)))
	}
}

// readWord returns a field's text as the platform spells it. An unknown word stays as it is.
func (r *Record) readWord(f legacy.Field, field string, known vocabulary.Words) string {
	written := r.WellFormed(f, field).Text
	word := known.Spell(written)
	r.noteTidied(f, written, word)
	return word
}

// readTrimmed returns a field's text without the spaces around it.
func (r *Record) readTrimmed(f legacy.Field, field string) string {
	written := r.WellFormed(f, field).Text
	trimmed := strings.TrimSpace(written)
	r.noteTidied(f, written, trimmed)
	return trimmed
}

// readSlots returns a list such as hides as the platform spells it, without repeats.
func (r *Record) readSlots(f legacy.Field, field string) []string {
	var slots []string
	for _, written := range r.WellFormed(f, field).List {
		slot := vocabulary.Slots.Spell(written)
		r.noteTidied(f, written, slot)
		slots = append(slots, slot)
	}
	return text.Unique(slots)
}

// replacedBy returns the old fields that f replaced. There are none unless f is an edit.
func (r *Record) replacedBy(f legacy.Field) []legacy.Field {
	var replaced []legacy.Field
	for _, e := range r.edits {
		if samePlace(e.edit, f) {
			replaced = append(replaced, e.old)
		}
	}
	return replaced
}

// wasEdited reports whether an edit replaced the old field.
func (r *Record) wasEdited(old legacy.Field) bool {
	return slices.ContainsFunc(r.edits, func(e replacement) bool { return samePlace(e.old, old) })
}

// samePlace reports whether two fields are the same key of the same manifest.
func samePlace(a, b legacy.Field) bool { return a.Present() && a.File == b.File && a.Path == b.Path }

// Locate names a field in a message, as in "asset.json: data.hides".
func Locate(f legacy.Field) string { return f.File + ": " + text.Excerpt(f.Path) }

// Shorten shortens raw JSON to one line, for a message.
func Shorten(raw string) string {
	if strings.ContainsAny(raw, "\n\r\t") {
		raw = gjson.Get(raw, "@ugly").Raw
	}
	return text.Excerpt(raw)
}

// valueOf writes a field's value as the user would type it in an edit. A field has Text or List, never both.
func valueOf(f legacy.Field) string { return f.Text + strings.Join(f.List, ", ") }
