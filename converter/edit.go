package converter

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// An Edit gives a field a new value before the rules run.
//
// The fields are name, description, category, rarity, tags, hides, replaces,
// model, bodyShape, thumbnail, id, collectionId and urn, in any letter case.
// A list is separated by commas. The value "(none)" clears a field, and an
// empty one changes nothing.
//
// Where the body shapes have different models, a model replaces those that are
// missing, or else all; "male=a.glb, female=b.glb" names each.
type Edit struct {
	Field, Value string
	Origin       string // who asks, for the report: "--set", "fixes.csv:12"
}

const none = "(none)"

var editable = []string{
	"name", "description", "category", "rarity", "tags", "hides", "replaces",
	"model", "bodyShape", "thumbnail", "id", "collectionId", "urn",
}

// Validate reports a field that cannot be edited.
func (e Edit) Validate() error {
	if _, ok := text.Match(e.Field, editable); !ok {
		return text.Unknown("field", e.Field, editable, "use one of "+strings.Join(editable, ", "))
	}
	return nil
}

// applyEdits takes the last edit of each field, in the order of editable.
func (p *planner) applyEdits() {
	if len(p.opts.Edits) == 0 {
		return
	}
	a := p.asset
	texts := map[string]*legacy.Field{
		"name": &a.Name, "description": &a.Description, "category": &a.Category, "rarity": &a.Rarity,
		"thumbnail": &a.Thumbnail, "id": &a.ID, "collectionId": &a.CollectionID, "urn": &a.URN,
	}
	lists := map[string]*legacy.Field{"tags": &a.Tags, "hides": &a.Hides, "replaces": &a.Replaces}
	for _, name := range editable {
		by, ok := lastEdit(p.opts.Edits, name)
		switch {
		case !ok:
		case texts[name] != nil:
			p.replace(texts[name], by)
		case lists[name] != nil:
			p.replace(lists[name], asList(by))
		case name == "model":
			p.editModel(by)
		case name == "bodyShape":
			p.editBodyShape(asList(by))
		}
	}
}

func lastEdit(edits []Edit, name string) (legacy.Field, bool) {
	for _, edit := range slices.Backward(edits) {
		value := strings.ToValidUTF8(edit.Value, "\uFFFD")
		if text.Fold(edit.Field) == text.Fold(name) && strings.TrimSpace(value) != "" {
			if strings.EqualFold(strings.TrimSpace(value), none) {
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

func (p *planner) replace(field *legacy.Field, by legacy.Field) {
	old := *field
	message := fmt.Sprintf("%s is set to %s", place(by), text.Quote(valueOf(by)))
	if old.Present() {
		message += "; it was " + brief(old.Raw)
	}
	p.report(rule.FieldSet.Errorf("%s", message))
	p.ledger.edits = append(p.ledger.edits, edited{by, old})
	*field = by
}
