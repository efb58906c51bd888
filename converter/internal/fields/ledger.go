package fields

import (
	"encoding/json"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// Close balances the ledger. What no step moved is reported as dropped, so a
// field cannot be lost by being forgotten.
func Close(old *Old, steps *Record) *Record {
	closing := &Record{}
	moveOf := func(f legacy.Field) (move, bool) {
		for _, r := range [...]*Record{steps, closing} {
			for i := range r.moves {
				if samePlace(r.moves[i].from, f) {
					return r.moves[i], true
				}
			}
		}
		return move{}, false
	}
	dropUnmoved := func(f legacy.Field) {
		if closing.Drop(f); !f.Malformed {
			closing.Report(rule.FieldDropped.Errorf("%s is dropped; it was %s", Locate(f), Brief(f.Raw)))
		}
	}
	for f := range old.presentFields {
		if _, moved := moveOf(f); !moved && !steps.wasEdited(f) {
			dropUnmoved(f)
		}
	}
	for _, f := range old.Unused {
		dropUnmoved(f)
	}
	for _, overlap := range old.Overlaps {
		if m, moved := moveOf(overlap.Kept); overlap.Agree && moved {
			closing.Carry(overlap.Dropped, m.file, m.path)
		} else if overlap.Agree || steps.wasEdited(overlap.Kept) {
			closing.Drop(overlap.Dropped)
		} else {
			closing.Disagree(overlap.Kept, overlap.Dropped)
		}
	}
	return closing
}

func (old *Old) presentFields(yield func(legacy.Field) bool) {
	all := []*legacy.Field{
		&old.ID, &old.CollectionID, &old.URN, &old.CollectionAddress, &old.Slug, &old.Name, &old.Description, &old.Category, &old.Rarity,
		&old.Tags, &old.Hides, &old.Replaces, &old.RemovesDefaultHiding, &old.BlockVRMExport, &old.Mapping,
		&old.Thumbnail, &old.Image, &old.AssetType, &old.MenuBarIcon,
	}
	for i := range old.Translations {
		all = append(all, &old.Translations[i].Name)
	}
	for i := range old.Representations {
		all = append(all, partsOf(&old.Representations[i])...)
	}
	for _, f := range all {
		if f.Present() && !yield(*f) {
			return
		}
	}
}

func partsOf(r *legacy.Representation) []*legacy.Field {
	return []*legacy.Field{&r.BodyShapes, &r.Model, &r.Contents, &r.OverrideHides, &r.OverrideReplaces}
}

// Origin names where a field of wearable.json or builder.json came from, or else
// the manifest that lacks it.
func (r *Record) Origin(field, mainManifest string) string {
	for _, m := range r.moves {
		if m.from.Present() && m.file != wearable.SceneFile && (m.path == field || strings.HasSuffix(m.path, "."+field)) {
			return Locate(m.from)
		}
	}
	if field == "id" || field == "collectionId" {
		return wearable.BuilderFile + ": " + field
	}
	return mainManifest + ": " + field
}

// A Change tells where a value went.
type Change struct {
	From, To string
	Old, New json.RawMessage
	By       string
}

// Changes reads each new value back from the manifest that holds it, so that the
// report cannot differ from the output. written holds those by name.
func (r *Record) Changes(written map[string]string) []Change {
	compact := make(map[string]string, len(written))
	for name, doc := range written {
		compact[name] = gjson.Get(doc, "@ugly").Raw
	}
	changes := make([]Change, 0, len(r.moves))
	for _, m := range r.moves {
		var change Change
		if m.path != "" {
			if value := gjson.Get(compact[m.file], m.path); value.Exists() {
				change.To, change.New = m.file+":"+m.path, json.RawMessage(value.Raw)
			}
		} else if m.file != "" {
			change.To, change.New = m.file, json.RawMessage(jsontext.Encode(m.file, ""))
		}
		olds := []legacy.Field{m.from}
		if replaced := r.replacedBy(m.from); len(replaced) > 0 {
			olds, change.By = replaced, m.from.File
		}
		for _, old := range olds {
			if old.Present() {
				change.From, change.Old = old.File+":"+old.Path, json.RawMessage(old.Raw)
			}
			if change.From != "" || change.To != "" {
				changes = append(changes, change)
			}
		}
	}
	return changes
}
