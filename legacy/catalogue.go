package legacy

import "github.com/wearable-migrate/wearable-migrate/internal/text"

// readCatalogue reads the dialect of the base avatar catalogue, whose name is
// a slug and whose English translation is the name.
func readCatalogue(a *Asset, top *object) {
	readDraft(a, top)
	a.supersede(&Asset{Representations: readRepresentations(top, "main")})
	a.Slug = a.Name
	if a.ID.Text != "" && sameWord(a.ID, a.Slug) {
		top.remark(TidiedValue, a.ID.Path+" repeats the slug "+text.Quote(a.Slug.Text)+", so it is no Builder id")
		a.fill(&a.Slug, a.ID, sameWord)
		a.ID = Field{}
	}
	if english := a.english(); english.Present() {
		a.Name = english
	}
}

func (a *Asset) english() Field {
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
	i18n, value := top.take("i18n")
	for _, element := range top.elements(i18n, value) {
		if !element.isObject() {
			top.discard(element)
			continue
		}
		o := top.child(element)
		if o.has("code") && o.has("text") {
			list = append(list, Translation{text.Fold(o.text("code").Text), o.text("text")})
		} else {
			list = append(list, readLocales(o)...)
		}
		o.finish()
	}
	return list
}

func readLocales(o *object) []Translation {
	const most = 200 // more than there are locales; the rest count as unknown keys
	var list []Translation
	for _, m := range o.members[:min(len(o.members), most)] {
		if name := o.text(m.folded); name.Present() {
			list = append(list, Translation{m.folded, name})
		}
	}
	return list
}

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
