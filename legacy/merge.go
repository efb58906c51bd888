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
	a.fill(&a.RequiredPermissions, older.RequiredPermissions, sameWords)
	a.fill(&a.OutlineCompatible, older.OutlineCompatible, sameJSON)
	a.fill(&a.SpringBones, older.SpringBones, sameJSON)
	a.fillTranslations(older.Translations)
	a.fillRepresentations(older.Representations)
}

// overrideWith merges in another part of the same manifest, whose values win over a's.
func (a *Asset) overrideWith(newer *Asset) {
	newer.FillFrom(a)
	*a = *newer
}

// fill sets kept to older if kept is absent. If both are present, kept stays, and
// the pair is recorded as an Overlap, with same saying whether they agree.
func (a *Asset) fill(kept *Field, older Field, same func(a, b Field) bool) {
	if !older.Present() {
		return
	}
	if !kept.Present() {
		*kept = older
		return
	}
	agree := !older.Malformed && same(*kept, older)
	a.Overlaps = append(a.Overlaps, Overlap{Kept: *kept, Dropped: older, Agree: agree})
}

// fillTranslations adds the locales that a lacks.
func (a *Asset) fillTranslations(older []Translation) {
	if len(a.Translations) == 0 {
		a.Translations = older
		return
	}
	for _, t := range older {
		i := slices.IndexFunc(a.Translations, func(kept Translation) bool { return kept.Code == t.Code })
		if i >= 0 {
			a.fill(&a.Translations[i].Name, t.Name, sameText)
		} else {
			a.Translations = append(a.Translations, t)
		}
	}
}

// fillRepresentations merges each older representation into the newer one for
// the same body shape. If there is none, the older one is dropped, because the
// creator may have removed that body shape on purpose.
func (a *Asset) fillRepresentations(older []Representation) {
	if len(a.Representations) == 0 {
		a.Representations = older
		return
	}
	// There are two body shapes, so a long list can never import. Do not spend time on it.
	const maxCompared = 8
	newer := a.Representations[:min(len(a.Representations), maxCompared)]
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

// sharesShape reports whether two representations have a body shape in common.
// One that names no body shape matches any other.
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
	listed, _ := ParseShapes(words...)
	combined, ok := ParseShapes(append(words, shapes.List...)...)
	return ok && len(combined) == len(listed)
}

func sameText(a, b Field) bool { return a.Text == b.Text }
func sameWord(a, b Field) bool { return text.Fold(a.Text) == text.Fold(b.Text) }
func sameJSON(a, b Field) bool { return text.Fold(a.Raw) == text.Fold(b.Raw) }

// sameWords compares two lists, ignoring their order and spelling.
func sameWords(a, b Field) bool {
	sorted := func(f Field) string {
		words := slices.Sorted(slices.Values(f.List))
		return text.Fold(strings.Join(words, ","))
	}
	return sorted(a) == sorted(b)
}
