package fields

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// Apply returns a copy of the item with the user's edits. The last edit of a field
// wins. hasModel tells whether a path names a model that the item has.
func Apply(original *Old, edits []options.Edit, hasModel func(path string) bool) (*Old, *Record) {
	r := &Record{}
	if len(edits) == 0 {
		return original, r
	}
	old := *original
	old.Asset = clone(&original.Asset)
	texts := map[string]*legacy.Field{
		"name": &old.Name, "description": &old.Description, "category": &old.Category, "rarity": &old.Rarity,
		"thumbnail": &old.Thumbnail, "id": &old.ID, "collectionId": &old.CollectionID, "urn": &old.URN,
	}
	lists := map[string]*legacy.Field{"tags": &old.Tags, "hides": &old.Hides, "replaces": &old.Replaces}
	for _, name := range options.EditableFields {
		edit, ok := lastEdit(edits, name)
		if !ok {
			continue
		}
		switch {
		case texts[name] != nil:
			r.replace(texts[name], edit)
		case lists[name] != nil:
			r.replace(lists[name], asList(edit))
		case name == "model":
			editModel(r, &old, edit, hasModel)
		case name == "bodyShape":
			editBodyShape(r, &old, asList(edit))
		}
	}
	_, old.categoryIsSet = lastEdit(edits, "category")
	if !samePlace(old.Name, original.Name) {
		old.renamedFrom = original.Name.Text
	}
	return &old, r
}

// lastEdit returns the last edit of a field, in the form of a manifest's field whose file is
// the edit's origin. A blank value is no edit, as that is an unfilled cell; "(none)" empties the field.
func lastEdit(edits []options.Edit, name string) (legacy.Field, bool) {
	for _, edit := range slices.Backward(edits) {
		value := strings.ToValidUTF8(edit.Value, "\uFFFD")
		trimmed := strings.TrimSpace(value)
		if text.Fold(edit.Field) != text.Fold(name) || trimmed == "" {
			continue
		}
		if strings.EqualFold(trimmed, vocabulary.None) {
			value = ""
		}
		origin := cmp.Or(edit.Origin, "edit")
		return legacy.Field{File: origin, Path: name, Raw: jsontext.Encode(value, ""), Text: value}, true
	}
	return legacy.Field{}, false
}

// asList splits an edit's text at its commas.
func asList(edit legacy.Field) legacy.Field {
	edit.List = text.Unique(text.SplitList(edit.Text))
	edit.Text = ""
	return edit
}

// partFor returns an empty field for the part of an edit that concerns one body shape.
// It has a path of its own, so that the ledger can tell the parts apart.
func partFor(edit legacy.Field, shape legacy.Shape) legacy.Field {
	return legacy.Field{File: edit.File, Path: edit.Path + "." + string(shape), Raw: edit.Raw}
}

// replace puts an edit in the place of a field, with a note.
func (r *Record) replace(field *legacy.Field, edit legacy.Field) {
	message := fmt.Sprintf("%s is set to %s", Locate(edit), text.Quote(valueOf(edit)))
	if field.Present() {
		message += "; it was " + Shorten(field.Raw)
	}
	r.Report(rule.FieldSet.Errorf("%s", message))
	r.edits = append(r.edits, replacement{edit: edit, old: *field})
	*field = edit
}

// editModel applies an edit of "model". If some of the item's models are missing, the edit
// is meant for those, and the others stay. If none is missing, it replaces them all.
func editModel(r *Record, old *Old, edit legacy.Field, hasModel func(path string) bool) {
	models := modelsByShape(edit.Text)
	if len(models) > 0 {
		editModelByShape(r, old, edit, models)
		return
	}
	lacksModel := func(each legacy.Representation) bool { return !hasModel(each.Model.Text) }
	anyMissing := slices.ContainsFunc(old.Representations, lacksModel)
	for i, each := range old.Representations {
		if !anyMissing || lacksModel(each) {
			r.replace(&old.Representations[i].Model, edit)
		}
	}
}

// modelsByShape reads "male=a.glb, female=b.glb". It returns nil if the value has another form.
func modelsByShape(value string) map[legacy.Shape]string {
	models := map[legacy.Shape]string{}
	var shapes []legacy.Shape
	var model string
	for part := range strings.SplitSeq(strings.TrimRight(value, ", "), ",") {
		left, right, hasEquals := strings.Cut(part, "=")
		named, isShape := legacy.ParseShapes(strings.TrimSpace(left))
		switch {
		case hasEquals && isShape:
			shapes = named
			model = right
		case shapes == nil:
			return nil
		default:
			model += "," + part // this comma is part of the file's name
		}
		for _, shape := range shapes {
			models[shape] = strings.TrimSpace(model)
		}
	}
	return models
}

// editModelByShape sets the model of each body shape in models. A shape that the item lacks is added.
func editModelByShape(r *Record, old *Old, edit legacy.Field, models map[legacy.Shape]string) {
	all := splitByShape(old.Representations)
	for _, shape := range bothShapes {
		model, ok := models[shape]
		if !ok {
			continue
		}
		i := slices.IndexFunc(all, func(each legacy.Representation) bool {
			shapes, _ := legacy.ParseShapes(each.BodyShapes.List...)
			return slices.Contains(shapes, shape)
		})
		if i < 0 {
			i = len(all)
			all = append(all, legacy.Representation{BodyShapes: legacy.Field{List: []string{string(shape)}}})
		}
		part := partFor(edit, shape)
		part.Text = model
		r.replace(&all[i].Model, part)
	}
	old.Representations = all
}

// splitByShape turns each representation that serves both body shapes into one for
// each. A representation that names no body shape serves both.
func splitByShape(all []legacy.Representation) []legacy.Representation {
	var split []legacy.Representation
	for _, each := range all {
		shapes, ok := legacy.ParseShapes(each.BodyShapes.List...)
		if !ok || len(shapes) == 1 {
			split = append(split, each)
			continue
		}
		for _, shape := range bothShapes {
			each.BodyShapes.List = []string{string(shape)}
			split = append(split, each)
		}
	}
	return split
}

// editBodyShape keeps, for each shape that is asked for, the representation
// that fits it best. The others are dropped.
func editBodyShape(r *Record, old *Old, edit legacy.Field) {
	all := old.Representations
	shapes, ok := legacy.ParseShapes(edit.List...)
	if !ok || len(shapes) == 0 || len(all) == 1 {
		// There is nothing to choose. Represent reports a value that is no body shape.
		for i := range all {
			r.replace(&all[i].BodyShapes, edit)
		}
		return
	}

	picks := pickFor(shapes, all)
	old.Representations = nil
	for i, shape := range shapes {
		picked := all[picks[i]]
		part := partFor(edit, shape)
		part.List = []string{string(shape)}
		r.replace(&picked.BodyShapes, part)
		old.Representations = append(old.Representations, picked)
	}
	for i, each := range all {
		if slices.Contains(picks, i) {
			continue
		}
		r.Report(rule.RepresentationDropped.Errorf("%s is %s, so the representation with %s is dropped",
			Locate(edit), text.Quote(valueOf(edit)), text.Quote(each.Model.Text)))
		for _, f := range fieldsOf(each) {
			if f.Present() {
				old.Unused = append(old.Unused, f)
			}
		}
	}
}
