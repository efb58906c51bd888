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

// Close reports each old field that no step moved as dropped, so a field cannot
// be lost by being forgotten. It also accounts for the fields that were given twice.
func Close(old *Old, steps *Record) *Record {
	closing := &Record{}
	for _, f := range old.presentFields() {
		_, moved := findMove(f, steps, closing)
		if !moved && !steps.wasEdited(f) {
			closing.reportDropped(f)
		}
	}
	for _, f := range old.Unused {
		closing.reportDropped(f)
	}
	for _, overlap := range old.Overlaps {
		kept, moved := findMove(overlap.Kept, steps, closing)
		switch {
		case overlap.Agree && moved: // both values went to the same place
			closing.Carry(overlap.Dropped, kept.file, kept.path)
		case overlap.Agree || steps.wasEdited(overlap.Kept): // there is nothing for the user to decide
			closing.Drop(overlap.Dropped)
		default:
			closing.Disagree(overlap.Kept, overlap.Dropped)
		}
	}
	return closing
}

// findMove returns the first move of a field in any of the records.
func findMove(f legacy.Field, records ...*Record) (move, bool) {
	for _, r := range records {
		for i := range r.moves {
			if samePlace(r.moves[i].from, f) {
				return r.moves[i], true
			}
		}
	}
	return move{}, false
}

// reportDropped drops a field with a note. A malformed one has an error already, and gets no note.
func (r *Record) reportDropped(f legacy.Field) {
	r.Drop(f)
	if !f.Malformed {
		r.Report(rule.FieldDropped.Errorf("%s is dropped; it was %s", Locate(f), Shorten(f.Raw)))
	}
}

// presentFields returns the fields that the manifests have. A test fails if one of legacy.Asset's is not listed.
func (old *Old) presentFields() []legacy.Field {
	present := make([]legacy.Field, 0, 16) // enough for most items
	add := func(fields ...legacy.Field) {
		for _, f := range fields {
			if f.Present() {
				present = append(present, f)
			}
		}
	}
	add(old.ID, old.CollectionID, old.URN, old.CollectionAddress, old.Slug)
	add(old.Name, old.Description, old.Category, old.Rarity)
	add(old.Tags, old.Hides, old.Replaces, old.RemovesDefaultHiding, old.BlockVRMExport, old.Mapping)
	add(old.Thumbnail, old.Image, old.AssetType, old.MenuBarIcon)
	add(old.RequiredPermissions, old.OutlineCompatible, old.SpringBones)
	for _, t := range old.Translations {
		add(t.Name)
	}
	for _, r := range old.Representations {
		add(fieldsOf(r)...)
	}
	return present
}

func fieldsOf(r legacy.Representation) []legacy.Field {
	return []legacy.Field{r.BodyShapes, r.Model, r.Contents, r.OverrideHides, r.OverrideReplaces}
}

// Origin says where a field of wearable.json or builder.json came from, as in
// "asset.json: Category". If it came from nowhere, Origin names the manifest that lacks it.
func (r *Record) Origin(field, mainManifest string) string {
	for _, m := range r.moves {
		isField := m.path == field || strings.HasSuffix(m.path, "."+field)
		if isField && m.from.Present() && m.file != wearable.SceneFile {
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
	From, To string // as FILE:PATH; From is "" for a value that we supply, and To for one that is dropped
	Old, New json.RawMessage
	By       string // where the edit that set the value came from, if one did
}

// Changes lists where each value went. written holds the new manifests by name.
// The new values are read back from them, so that the report cannot differ from the output.
func (r *Record) Changes(written map[string]string) []Change {
	compact := make(map[string]string, len(written))
	for name, doc := range written {
		compact[name] = gjson.Get(doc, "@ugly").Raw
	}
	changes := make([]Change, 0, len(r.moves))
	for _, m := range r.moves {
		var change Change
		change.To, change.New = m.destination(compact)
		// For an edit, show the values that it replaced.
		sources := r.replacedBy(m.from)
		if len(sources) > 0 {
			change.By = m.from.File
		} else {
			sources = []legacy.Field{m.from}
		}
		for _, source := range sources {
			if source.Present() {
				change.From = source.File + ":" + source.Path
				change.Old = json.RawMessage(source.Raw)
			}
			if change.From != "" || change.To != "" {
				changes = append(changes, change)
			}
		}
	}
	return changes
}

// destination returns the place that a move leads to, and the value there. Both are empty if nothing was written.
func (m move) destination(manifests map[string]string) (string, json.RawMessage) {
	if m.file == "" {
		return "", nil
	}
	if m.path == "" {
		return m.file, json.RawMessage(jsontext.Encode(m.file, ""))
	}
	value := gjson.Get(manifests[m.file], m.path)
	if !value.Exists() {
		return "", nil
	}
	return m.file + ":" + m.path, json.RawMessage(value.Raw)
}
