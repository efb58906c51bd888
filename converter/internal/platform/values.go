package platform

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
)

const (
	maxName        = 32
	maxDescription = 64
	maxTags        = 20
)

// The violations of this file name a Field, and their messages read on from
// it: the caller knows which file the value came from.

// checkVocabulary applies the rules that hold for every form of wearable.json.
func checkVocabulary(m *wearable.Manifest) rule.List {
	var found rule.List
	switch category := m.Data.Category; {
	case category == "":
		found = append(found, rule.CategoryMissing.Errorf("is missing").On("category", ""))
	case !vocabulary.Categories.Has(category):
		found = append(found, unknownWord(rule.CategoryUnknown, "category", category, vocabulary.Categories))
	}
	if m.Rarity != "" && !vocabulary.Rarities.Has(m.Rarity) {
		found = append(found, unknownWord(rule.RarityUnknown, "rarity", m.Rarity, vocabulary.Rarities))
	}
	found = append(found, checkSlots("hides", m.Data.Hides)...)
	found = append(found, checkSlots("replaces", m.Data.Replaces)...)
	found = append(found, checkSlots("removesDefaultHiding", m.Data.RemovesDefaultHiding)...)
	seen := map[string]bool{}
	for _, r := range m.Data.Representations {
		found = append(found, checkSlots("overrideHides", r.OverrideHides)...)
		found = append(found, checkSlots("overrideReplaces", r.OverrideReplaces)...)
		for _, shape := range r.BodyShapes {
			if name := shape[strings.LastIndexByte(shape, ':')+1:]; shape != wearable.Male && shape != wearable.Female {
				found = append(found, rule.BodyShapeUnknown.Errorf("is %s", text.Quote(shape)).On("bodyShape", shape).
					FixBy("use "+wearable.Male+" or "+wearable.Female))
			} else if seen[shape] {
				found = append(found, rule.BodyShapeRepeated.Errorf("gives %s two representations", name).On("bodyShape", name))
			}
			seen[shape] = true
		}
	}
	return found
}

func unknownWord(r *rule.Rule, field, word string, known vocabulary.Words) *rule.Violation {
	violation := r.Errorf("is %s", text.Quote(word)).On(field, word)
	if nearest := text.Nearest(word, known); nearest != "" {
		return violation.Suggest(nearest).FixBy("did you mean " + text.Quote(nearest) + "?")
	}
	return violation.FixBy("use one of " + strings.Join(known, ", "))
}

// checkSlots suggests the whole list, mended, when every slip has one reading.
func checkSlots(field string, slots []string) rule.List {
	var found rule.List
	mended := slices.Clone(slots)
	for i, slot := range slots {
		if !vocabulary.Slots.Has(slot) && len(found) < len(vocabulary.Slots) {
			violation := unknownWord(rule.SlotUnknown, field, slot, vocabulary.Slots)
			violation.Message, mended[i] = "holds "+text.Quote(slot), violation.Suggestion
			found = append(found, violation)
		}
	}
	for _, violation := range found {
		violation.On(field, strings.Join(slots, ", ")).Suggest("")
		if !slices.Contains(mended, "") {
			violation.Suggest(strings.Join(text.Unique(mended), ", "))
		}
	}
	return found
}

// checkBuilderLimits applies the rules on values that the Builder adds.
func checkBuilderLimits(m *wearable.Manifest, b wearable.Builder) rule.List {
	found := slices.Concat(
		checkProse("name", m.Name, maxName, rule.NameTooLong),
		checkProse("description", m.Description, maxDescription, rule.DescriptionTooLong),
		checkUUID("id", b.ID),
		checkUUID("collectionId", b.CollectionID),
	)
	if tags := m.Data.Tags; len(tags) > maxTags {
		found = append(found, rule.TagsTooMany.Errorf("has %d entries, over %d", len(tags), maxTags).
			On("tags", strings.Join(tags, ", ")).Suggest(strings.Join(tags[:maxTags], ", ")))
	}
	return found
}

func checkUUID(field, id string) rule.List {
	if id == "" || wearable.IsUUID(id) {
		return nil
	}
	return rule.List{rule.IDNotUUID.Errorf("is %s, which is not a UUID", text.Quote(id)).On(field, id)}
}

// checkProse gives both faults one suggestion, which mends them together.
func checkProse(field, prose string, most int, tooLong *rule.Rule) rule.List {
	var found rule.List
	if length := utf8.RuneCountInString(prose); length > most {
		found = append(found, tooLong.Errorf("has %d characters, over %d: %s", length, most, text.Quote(prose)))
	}
	if strings.Contains(prose, ":") {
		found = append(found, rule.TextHasColon.Errorf("holds a colon: %s", text.Quote(prose)))
	}
	for _, violation := range found {
		violation.On(field, prose).Suggest(cutAtWord(colons.Replace(prose), most))
	}
	return found
}

var colons = strings.NewReplacer(" : ", " - ", ": ", " - ", "://", " ", ":", "-")

// cutAtWord returns "" when there is no word's end to cut at.
func cutAtWord(prose string, most int) string {
	letters := []rune(prose)
	if len(letters) <= most {
		return prose
	}
	head := string(letters[:most+1])
	return strings.TrimRight(head[:max(0, strings.LastIndexFunc(head, unicode.IsSpace))], " \t\r\n,;-–—(&")
}
