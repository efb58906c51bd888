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

// Apply returns the item with the last edit of each field. hasModel tells
// whether a path names a model that the item has.
func Apply(original *Old, edits []options.Edit, hasModel func(path string) bool) (*Old, *Record) {
	if len(edits) == 0 {
		return original, &Record{}
	}
	old, r := *original, &Record{}
	old.Asset = clone(&original.Asset)
	texts := map[string]*legacy.Field{
		"name": &old.Name, "description": &old.Description, "category": &old.Category, "rarity": &old.Rarity,
		"thumbnail": &old.Thumbnail, "id": &old.ID, "collectionId": &old.CollectionID, "urn": &old.URN,
	}
	lists := map[string]*legacy.Field{"tags": &old.Tags, "hides": &old.Hides, "replaces": &old.Replaces}
	for _, name := range options.EditableFields {
		by, ok := lastEdit(edits, name)
		switch {
		case !ok:
		case texts[name] != nil:
			r.replace(texts[name], by)
		case lists[name] != nil:
			r.replace(lists[name], asList(by))
		case name == "model":
			old.Representations = editModel(r, old.Representations, by, hasModel)
		case name == "bodyShape":
			editBodyShape(r, &old, asList(by))
		}
	}
	if !samePlace(old.Name, original.Name) {
		old.renamedFrom = original.Name.Text
	}
	return &old, r
}

func lastEdit(edits []options.Edit, name string) (legacy.Field, bool) {
	for _, edit := range slices.Backward(edits) {
		value := strings.ToValidUTF8(edit.Value, "\uFFFD")
		if text.Fold(edit.Field) == text.Fold(name) && strings.TrimSpace(value) != "" {
			if strings.EqualFold(strings.TrimSpace(value), vocabulary.None) {
				value = ""
			}
			return legacy.Field{File: cmp.Or(edit.Origin, "edit"), Path: name, Raw: jsontext.Encode(value, ""), Text: value}, true
		}
	}
	return legacy.Field{}, false
}

func asList(f legacy.Field) legacy.Field {
	f.List, f.Text = text.Unique(text.SplitList(f.Text)), ""
	return f
}

func (r *Record) replace(field *legacy.Field, by legacy.Field) {
	old := *field
	message := fmt.Sprintf("%s is set to %s", Locate(by), text.Quote(valueOf(by)))
	if old.Present() {
		message += "; it was " + Brief(old.Raw)
	}
	r.Report(rule.FieldSet.Errorf("%s", message))
	r.edits = append(r.edits, edited{by, old})
	*field = by
}

// editModel replaces the models that are missing, or else all of them.
func editModel(r *Record, olds []legacy.Representation, by legacy.Field, hasModel func(string) bool) []legacy.Representation {
	if models := modelsByShape(by.Text); len(models) > 0 {
		return editModelByShape(r, splitByShape(olds), by, models)
	}
	missing := func(old legacy.Representation) bool { return !hasModel(old.Model.Text) }
	onlyMissing := slices.ContainsFunc(olds, missing)
	for i := range olds {
		if !onlyMissing || missing(olds[i]) {
			r.replace(&olds[i].Model, by)
		}
	}
	return olds
}

// modelsByShape reads "male=a.glb, female=b.glb", if the value has that form.
func modelsByShape(value string) map[legacy.Shape]string {
	models := map[legacy.Shape]string{}
	var shapes []legacy.Shape
	var model string
	for part := range strings.SplitSeq(strings.TrimRight(value, ", "), ",") {
		word, rest, paired := strings.Cut(part, "=")
		if named, ok := legacy.ParseShapes(strings.TrimSpace(word)); paired && ok {
			shapes, model = named, rest
		} else if shapes == nil {
			return nil
		} else {
			model += "," + part // the comma is the name's
		}
		for _, shape := range shapes {
			models[shape] = strings.TrimSpace(model)
		}
	}
	return models
}

func editModelByShape(r *Record, olds []legacy.Representation, by legacy.Field, models map[legacy.Shape]string) []legacy.Representation {
	for _, shape := range bothShapes {
		model, named := models[shape]
		if !named {
			continue
		}
		i := slices.IndexFunc(olds, func(old legacy.Representation) bool {
			shapes, _ := legacy.ParseShapes(old.BodyShapes.List...)
			return slices.Contains(shapes, shape)
		})
		if i < 0 {
			i, olds = len(olds), append(olds, legacy.Representation{BodyShapes: legacy.Field{List: []string{string(shape)}}})
		}
		r.replace(&olds[i].Model, legacy.Field{File: by.File, Path: by.Path + "." + string(shape), Raw: by.Raw, Text: model})
	}
	return olds
}

// splitByShape makes two of a representation for both body shapes, or for none.
func splitByShape(olds []legacy.Representation) []legacy.Representation {
	var split []legacy.Representation
	for _, old := range olds {
		if shapes, ok := legacy.ParseShapes(old.BodyShapes.List...); !ok || len(shapes) == 1 {
			split = append(split, old)
			continue
		}
		for _, shape := range bothShapes {
			old.BodyShapes.List = []string{string(shape)}
			split = append(split, old)
		}
	}
	return split
}

// editBodyShape keeps, for each shape that is asked for, the representation
// that fits it best. The others are dropped.
func editBodyShape(r *Record, item *Old, by legacy.Field) {
	olds := item.Representations
	shapes, ok := legacy.ParseShapes(by.List...)
	if !ok || len(shapes) == 0 || len(olds) == 1 {
		for i := range olds {
			r.replace(&olds[i].BodyShapes, by)
		}
		return
	}
	picks := pickFor(shapes, olds)
	item.Representations = nil
	for i, shape := range shapes {
		old := olds[picks[i]]
		r.replace(&old.BodyShapes, legacy.Field{File: by.File, Path: by.Path + "." + string(shape), Raw: by.Raw, List: []string{string(shape)}})
		item.Representations = append(item.Representations, old)
	}
	for i, old := range olds {
		if slices.Contains(picks, i) {
			continue
		}
		r.Report(rule.RepresentationDropped.Errorf("%s is %s, so the representation with %s is dropped",
			Locate(by), text.Quote(valueOf(by)), text.Quote(old.Model.Text)))
		for _, part := range partsOf(&old) {
			if part.Present() {
				item.Unused = append(item.Unused, *part)
			}
		}
	}
}
