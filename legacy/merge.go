package legacy

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// FillFrom fills the gaps in a from an older manifest of the same wearable.
// Where both have a field, a's stays, and the pair is added to a.Overlaps.
func (a *Asset) FillFrom(older *Asset) {
	a.Dialect = cmp.Or(a.Dialect, older.Dialect)
	a.Unused = append(a.Unused, older.Unused...)
	a.Overlaps = append(a.Overlaps, older.Overlaps...)
	a.Remarks = append(a.Remarks, older.Remarks...)

	a.fill(&a.ID, older.ID, sameWord)
	a.fill(&a.CollectionID, older.CollectionID, sameWord)
	a.fill(&a.URN, older.URN, sameWord)
	a.fill(&a.CollectionAddress, older.CollectionAddress, sameWord)
	a.fill(&a.Slug, older.Slug, sameText)
	a.fill(&a.Name, older.Name, sameText)
	a.fill(&a.Description, older.Description, sameText)
	a.fill(&a.Category, older.Category, sameWord)
	a.fill(&a.Rarity, older.Rarity, sameWord)
	a.fill(&a.Tags, older.Tags, sameWords)
	a.fill(&a.Hides, older.Hides, sameWords)
	a.fill(&a.Replaces, older.Replaces, sameWords)
	a.fill(&a.RemovesDefaultHiding, older.RemovesDefaultHiding, sameWords)
	a.fill(&a.BlockVRMExport, older.BlockVRMExport, sameJSON)
	a.fill(&a.Mapping, older.Mapping, sameJSON)
	a.fill(&a.Thumbnail, older.Thumbnail, sameText)
	a.fill(&a.Image, older.Image, sameText)
	a.fill(&a.AssetType, older.AssetType, sameWord)
	a.fill(&a.MenuBarIcon, older.MenuBarIcon, sameText)
	a.fillTranslations(older.Translations)
	a.fillRepresentations(older.Representations)
}

// supersede lays a newer part of the same manifest over a.
func (a *Asset) supersede(newer *Asset) {
	newer.FillFrom(a)
	*a = *newer
}

func (a *Asset) fill(kept *Field, older Field, same func(a, b Field) bool) {
	switch {
	case !older.Present():
	case !kept.Present():
		*kept = older
	default:
		a.Overlaps = append(a.Overlaps, Overlap{*kept, older, !older.Malformed && same(*kept, older)})
	}
}

func (a *Asset) fillTranslations(older []Translation) {
	if len(a.Translations) == 0 {
		a.Translations = older
		return
	}
	for _, t := range older {
		if i := slices.IndexFunc(a.Translations, func(kept Translation) bool { return kept.Code == t.Code }); i >= 0 {
			a.fill(&a.Translations[i].Name, t.Name, sameText)
		} else {
			a.Translations = append(a.Translations, t)
		}
	}
}

// fillRepresentations compares each older representation with the newer one
// for its body shape. One that has no such twin is not brought back, as a
// wearable may have given up a body shape.
func (a *Asset) fillRepresentations(older []Representation) {
	if len(a.Representations) == 0 {
		a.Representations = older
		return
	}
	newer := a.Representations[:min(len(a.Representations), 8)] // more can never import
	for _, old := range older {
		i := slices.IndexFunc(newer, old.sharesShape)
		if i < 0 {
			a.Overlaps = append(a.Overlaps, Overlap{Kept: newer[0].BodyShapes, Dropped: old.BodyShapes})
			for _, f := range []Field{old.Model, old.Contents, old.OverrideHides, old.OverrideReplaces} {
				if f.Present() {
					a.Unused = append(a.Unused, f)
				}
			}
			continue
		}
		kept := &newer[i]
		a.fill(&kept.BodyShapes, old.BodyShapes, func(_, dropped Field) bool { return covers(newer, dropped) })
		a.fill(&kept.Model, old.Model, sameText)
		a.fill(&kept.Contents, old.Contents, sameWords)
		a.fill(&kept.OverrideHides, old.OverrideHides, sameWords)
		a.fill(&kept.OverrideReplaces, old.OverrideReplaces, sameWords)
	}
}

// sharesShape holds too when either names no body shape.
func (r Representation) sharesShape(other Representation) bool {
	if !r.BodyShapes.Present() || !other.BodyShapes.Present() {
		return true
	}
	mine, _ := ParseShapes(r.BodyShapes.List...)
	theirs, _ := ParseShapes(other.BodyShapes.List...)
	return slices.ContainsFunc(mine, func(s Shape) bool { return slices.Contains(theirs, s) })
}

// covers reports whether the list has every body shape that a field names.
func covers(list []Representation, shapes Field) bool {
	var words []string
	for _, r := range list {
		words = append(words, r.BodyShapes.List...)
	}
	have, _ := ParseShapes(words...)
	with, ok := ParseShapes(append(words, shapes.List...)...)
	return ok && len(have) == len(with)
}

func sameText(a, b Field) bool { return a.Text == b.Text }
func sameWord(a, b Field) bool { return text.Fold(a.Text) == text.Fold(b.Text) }
func sameJSON(a, b Field) bool { return text.Fold(a.Raw) == text.Fold(b.Raw) }

func sameWords(a, b Field) bool {
	sorted := func(f Field) string { return text.Fold(strings.Join(slices.Sorted(slices.Values(f.List)), ",")) }
	return sorted(a) == sorted(b)
}
