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

// The messages of this file have no subject, as in "is missing".
// checkValues adds it, since it knows which file each field came from.

// checkVocabulary applies the rules that hold for every form of wearable.json.
func checkVocabulary(m *wearable.Manifest) (found rule.List) {
	category := m.Data.Category
	if category == "" {
		found.Add(rule.CategoryMissing.Errorf("is missing").On("category", ""))
	} else if !vocabulary.Categories.Has(category) {
		found.Add(unknownWord(rule.CategoryUnknown, "category", category, vocabulary.Categories))
	}
	if m.Rarity != "" && !vocabulary.Rarities.Has(m.Rarity) {
		found.Add(unknownWord(rule.RarityUnknown, "rarity", m.Rarity, vocabulary.Rarities))
	}
	found.Add(checkSlots("hides", m.Data.Hides)...)
	found.Add(checkSlots("replaces", m.Data.Replaces)...)
	found.Add(checkSlots("removesDefaultHiding", m.Data.RemovesDefaultHiding)...)

	seen := map[string]bool{}
	for _, r := range m.Data.Representations {
		found.Add(checkSlots("overrideHides", r.OverrideHides)...)
		found.Add(checkSlots("overrideReplaces", r.OverrideReplaces)...)
		for _, shape := range r.BodyShapes {
			if shape != wearable.Male && shape != wearable.Female {
				found.Add(rule.BodyShapeUnknown.Errorf("is %s", text.Quote(shape)).
					On("bodyShape", shape).
					FixBy("use " + wearable.Male + " or " + wearable.Female))
			} else if seen[shape] {
				name := shape[strings.LastIndexByte(shape, ':')+1:] // BaseMale or BaseFemale
				found.Add(rule.BodyShapeRepeated.Errorf("gives %s two representations", name).On("bodyShape", name))
			}
			seen[shape] = true
		}
	}
	return found
}

// unknownWord reports a word that is not among the known ones, and suggests the nearest.
func unknownWord(r *rule.Rule, field, word string, known vocabulary.Words) *rule.Violation {
	violation := r.Errorf("is %s", text.Quote(word)).On(field, word)
	nearest := text.Nearest(word, known)
	if nearest == "" {
		return violation.FixBy("use one of " + strings.Join(known, ", "))
	}
	return violation.Suggest(nearest).FixBy("did you mean " + text.Quote(nearest) + "?")
}

// checkSlots reports the unknown entries of a list such as hides. An edit replaces a whole list,
// so the suggestion is the whole list corrected, or nothing if some entry has no near word.
func checkSlots(field string, slots []string) (found rule.List) {
	most := len(vocabulary.Slots) // no real list is longer, and more findings would flood the report
	corrected := slices.Clone(slots)
	for i, slot := range slots {
		if vocabulary.Slots.Has(slot) || len(found) == most {
			continue
		}
		violation := unknownWord(rule.SlotUnknown, field, slot, vocabulary.Slots)
		violation.Message = "holds " + text.Quote(slot)
		corrected[i] = violation.Suggestion
		found.Add(violation)
	}
	if len(found) == 0 {
		return nil
	}
	suggestion := ""
	if !slices.Contains(corrected, "") {
		suggestion = strings.Join(text.Unique(corrected), ", ")
	}
	for _, violation := range found {
		violation.On(field, strings.Join(slots, ", ")).Suggest(suggestion)
	}
	return found
}

// checkBuilderLimits applies the rules on values that the Builder adds.
func checkBuilderLimits(m *wearable.Manifest, b wearable.Builder) rule.List {
	found := slices.Concat(
		checkText("name", m.Name, maxName, rule.NameTooLong),
		checkText("description", m.Description, maxDescription, rule.DescriptionTooLong),
		checkUUID("id", b.ID),
		checkUUID("collectionId", b.CollectionID),
	)
	// A linked wearable has no rarity: its tokens decide how many there are.
	if m.Rarity == "" && !m.IsLinked() {
		found.Add(rule.RarityMissing.Errorf("is missing, so the Creators site makes the item epic").On("rarity", ""))
	}
	tags := m.Data.Tags
	if len(tags) > maxTags {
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

// checkText checks a name or a description for its length and for colons. One suggestion fixes both.
func checkText(field, value string, most int, tooLong *rule.Rule) rule.List {
	var found rule.List
	length := utf8.RuneCountInString(value)
	if length > most {
		violation := tooLong.Errorf("has %d characters, over %d: %s", length, most, text.Quote(value))
		if field == "name" {
			violation.Message += "; the Creators site cuts it to " + text.Quote(cutByCreators(value))
		}
		found.Add(violation)
	}
	if strings.Contains(value, ":") {
		found = append(found, rule.TextHasColon.Errorf("holds a colon: %s", text.Quote(value)))
	}
	for _, violation := range found {
		violation.On(field, value).Suggest(cutAtWord(withoutColons.Replace(value), most))
	}
	return found
}

var withoutColons = strings.NewReplacer(" : ", " - ", ": ", " - ", "://", " ", ":", "-")

// cutAtWord shortens a text to whole words of at most so many characters, or to "" if no word fits.
func cutAtWord(value string, most int) string {
	letters := []rune(value)
	if len(letters) <= most {
		return value
	}
	head := string(letters[:most+1]) // one more, in case a word ends just at the limit
	lastSpace := strings.LastIndexFunc(head, unicode.IsSpace)
	if lastSpace < 0 {
		return ""
	}
	const danglers = " \t\r\n,;-–—(&" // these would look odd at the end
	return strings.TrimRight(head[:lastSpace], danglers)
}
