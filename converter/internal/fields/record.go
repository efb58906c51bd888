// Package fields turns what the old manifests say, with the user's edits, into
// the values of the new ones. It touches no file.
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

// A Record is what one step found, and where it sent the old fields. Joined,
// the steps' records are the ledger that Close balances.
type Record struct {
	Findings rule.List
	Unknown  []string // the fields whose values could not be settled

	moves []move
	edits []edited
}

// A move takes a field to a path of a new manifest, or to a file when path is "".
type move struct {
	from       legacy.Field // absent for a value that we supply
	file, path string       // no file: dropped
}

// An edited field stands in the asset in place of an old one.
type edited struct{ by, old legacy.Field }

// Join returns the records as one, in order.
func Join(records ...*Record) *Record {
	moves := 0
	for _, r := range records {
		moves += len(r.moves)
	}
	all := &Record{moves: make([]move, 0, moves+4)}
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

// Supply records where a field goes, or that we supply its value.
func (r *Record) Supply(from legacy.Field, file, path string) {
	if r.moves == nil {
		r.moves = make([]move, 0, 8)
	}
	r.moves = append(r.moves, move{from, file, path})
}

// Drop records a field that a finding has already explained.
func (r *Record) Drop(from legacy.Field) { r.Carry(from, "", "") }

// MarkUnknown records a field whose value could not be settled.
func (r *Record) MarkUnknown(field string) { r.Unknown = append(r.Unknown, field) }

// WellFormed returns a field, or an absent one after reporting that it is malformed.
func (r *Record) WellFormed(f legacy.Field, field string) legacy.Field {
	if !f.Malformed {
		return f
	}
	r.MarkUnknown(field)
	r.Report(rule.FieldMalformed.Errorf("%s is %s, which is the wrong type of value", Locate(f), Brief(f.Raw)).On(field, Brief(f.Raw)))
	return legacy.Field{}
}

// Disagree drops the loser of two values for one field.
func (r *Record) Disagree(kept, dropped legacy.Field) {
	r.Drop(dropped)
	field, _ := text.Match(kept.Path[strings.LastIndexByte(kept.Path, '.')+1:], options.EditableFields)
	r.Report(rule.ManifestsDisagree.Errorf("%s is %s, which wins over %s, %s",
		Locate(kept), Brief(kept.Raw), Locate(dropped), Brief(dropped.Raw)).On(field, valueOf(kept)))
}

// tidied returns read, with a note if it is not what was written.
func (r *Record) tidied(f legacy.Field, written, read string) string {
	if read != written {
		r.Report(rule.ValueTidied.Errorf("%s: %s is read as %s", Locate(f), text.Quote(written), text.Quote(read)))
	}
	return read
}

func (r *Record) word(f legacy.Field, field string, known vocabulary.Words) string {
	written := r.WellFormed(f, field).Text
	return r.tidied(f, written, known.Spell(written))
}

func (r *Record) trimmed(f legacy.Field, field string) string {
	written := r.WellFormed(f, field).Text
	return r.tidied(f, written, strings.TrimSpace(written))
}

func (r *Record) slots(f legacy.Field, field string) []string {
	var slots []string
	for _, slot := range r.WellFormed(f, field).List {
		slots = append(slots, r.tidied(f, slot, vocabulary.Slots.Spell(slot)))
	}
	return text.Unique(slots)
}

// replacedBy returns the old fields that an edited one stands for.
func (r *Record) replacedBy(f legacy.Field) []legacy.Field {
	var olds []legacy.Field
	for _, e := range r.edits {
		if samePlace(e.by, f) {
			olds = append(olds, e.old)
		}
	}
	return olds
}

func (r *Record) wasEdited(old legacy.Field) bool {
	return slices.ContainsFunc(r.edits, func(e edited) bool { return samePlace(e.old, old) })
}

func samePlace(a, b legacy.Field) bool { return a.Present() && a.File == b.File && a.Path == b.Path }

// Locate names a field in a message.
func Locate(f legacy.Field) string { return f.File + ": " + text.Excerpt(f.Path) }

// Brief shows raw JSON in a message.
func Brief(raw string) string {
	if strings.ContainsAny(raw, "\n\r\t") {
		raw = gjson.Get(raw, "@ugly").Raw
	}
	return text.Excerpt(raw)
}

// valueOf gives a field's value as an Edit would.
func valueOf(f legacy.Field) string { return f.Text + strings.Join(f.List, ", ") }
