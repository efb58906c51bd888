package legacy

import "github.com/wearable-migrate/wearable-migrate/internal/text"

// readCatalogue reads the dialect of the base avatar catalogue. There, "name" is
// a short name for URNs (a slug), and the English translation is the real name.
func readCatalogue(a *Asset, top *object) {
	readDraft(a, top)
	a.overrideWith(&Asset{Representations: readRepresentations(top, "main")})
	a.Slug = a.Name
	if a.ID.Text != "" && sameWord(a.ID, a.Slug) {
		top.remark(TidiedValue, a.ID.Path+" repeats the slug "+text.Quote(a.Slug.Text)+", so it is no Builder id")
		a.fill(&a.Slug, a.ID, sameWord)
		a.ID = Field{}
	}
	english := a.englishName()
	if english.Present() {
		a.Name = english
	}
}

// englishName returns the English translation, or an absent Field.
func (a *Asset) englishName() Field {
	for _, t := range a.Translations {
		if t.Code == "en" && t.Name.Text != "" {
			return t.Name
		}
	}
	return Field{}
}

// readTranslations reads i18n as the catalogue has it, {"en": …}, or as ADR-68
// does, [{"code": "en", "text": …}].
func readTranslations(top *object) []Translation {
	var list []Translation
	for _, element := range top.elements("i18n") {
		if !element.isObject() {
			top.discard(element)
			continue
		}
		o := top.child(element)
		if o.has("code") && o.has("text") {
			code := text.Fold(o.text("code").Text)
			list = append(list, Translation{Code: code, Name: o.text("text")})
		} else {
			list = append(list, readLocales(o)...)
		}
		o.discardRest()
	}
	return list
}

// readLocales reads an object whose keys are locales: {"en": …, "es": …}.
func readLocales(o *object) []Translation {
	// Each lookup scans the object, so a huge one would take long. There are fewer
	// locales than this, and the rest count as unknown keys.
	const maxLocales = 200
	var list []Translation
	for _, m := range o.members[:min(len(o.members), maxLocales)] {
		name := o.text(m.folded)
		if name.Present() {
			list = append(list, Translation{Code: m.folded, Name: name})
		}
	}
	return list
}

// catalogueDefaults are the lists that the catalogue's build gave each category.
var catalogueDefaults = map[string]struct{ replaces, hides string }{
	"eyewear":  {"mask, helmet", ""},
	"hat":      {"mask, tiara, helmet, top_head", "hair"},
	"helmet":   {"mask, tiara, hat, top_head, eyewear", "eyewear, earring, hair, facial_hair, head"},
	"mask":     {"eyewear, tiara, hat, helmet", "earring, facial_hair"},
	"tiara":    {"mask, hat, helmet", ""},
	"top_head": {"hat, helmet", ""},
}

// CatalogueDefaults returns what an absent hides or replaces meant in the
// catalogue dialect. The category is spelled as the platform spells it.
func CatalogueDefaults(category string) (hides, replaces []string) {
	defaults := catalogueDefaults[category]
	return text.SplitList(defaults.hides), text.SplitList(defaults.replaces)
}
