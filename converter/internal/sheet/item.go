package sheet

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Known returns items by the names that a sheet gives them. A name that matches
// no item is left out. A call may read the whole tree.
type Known func(names []string) map[string]Item

// An Item is what a row's item holds now.
type Item struct {
	Texts      []Text
	InCodePage bool // its manifest is, so another run may have read other texts
}

// A Text is a value as a sheet would show it. Its Field is folded.
type Text struct{ Field, Value string }

// find returns the first value that matches, or "".
func (item Item) find(matches func(Text) bool) string {
	if i := slices.IndexFunc(item.Texts, matches); i >= 0 {
		return item.Texts[i].Value
	}
	return ""
}

func (item Item) has(s string) bool {
	return item.find(func(t Text) bool { return t.Value == s }) != ""
}

// holds reports whether a row's value is there already, as after a run in place,
// which respells a list. A name must be exact, as a slug folds like its look-alike.
func (item Item) holds(row Row) bool {
	field, value := text.Fold(row.Field), text.Fold(row.Value)
	return item.find(func(t Text) bool {
		return t.Field == field && (t.Value == row.Value || field != "name" && text.Fold(t.Value) == value)
	}) != ""
}
