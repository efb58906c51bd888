package platform

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
)

// forgotten names the fields that the dialog does not save, with their values.
func forgotten(u *upload) (found rule.List) {
	data := &u.Manifest.Data
	found.Add(emptied("hides", "", data.Hides), emptied("replaces", "", data.Replaces))
	found.Add(overrides(u, "overrideHides", func(r wearable.Representation) []string { return r.OverrideHides })...)
	found.Add(overrides(u, "overrideReplaces", func(r wearable.Representation) []string { return r.OverrideReplaces })...)

	const field = "removesDefaultHiding"
	var saved []string
	if data.Category == "upper_body" {
		saved = []string{"hands"}
	}
	if given := data.RemovesDefaultHiding; given != nil && !sameSlots(given, saved) {
		found.Add(rule.SetAfterUpload.Errorf("%s is %s, and the dialog saves it as %s", field, spell(given), spell(saved)).On(field, spell(given)))
	}
	return found
}

// overrides gives a finding for each body shape, unless they agree.
func overrides(u *upload, field string, of func(wearable.Representation) []string) (found rule.List) {
	differ := slices.ContainsFunc(u.representations, func(r wearable.Representation) bool { return !sameSlots(of(r), of(u.representations[0])) })
	for _, r := range u.representations {
		if !differ {
			found.Add(emptied(field, "", of(r)))
			break
		}
		for _, shape := range r.BodyShapes {
			found.Add(emptied(field, shapeOf(wearable.FolderOf(shape))+": ", of(r)))
		}
	}
	return found
}

func emptied(field, forShape string, slots []string) *rule.Violation {
	if len(slots) == 0 {
		return nil
	}
	value := forShape + spell(slots)
	return rule.SetAfterUpload.Errorf("the dialog forgets %s (%s)", field, value).On(field, value)
}

func spell(slots []string) string { return cmp.Or(strings.Join(slots, ", "), vocabulary.None) }

func sameSlots(a, b []string) bool {
	set := func(slots []string) []string { return slices.Compact(slices.Sorted(slices.Values(slots))) }
	return slices.Equal(a, b) || slices.Equal(set(a), set(b))
}
