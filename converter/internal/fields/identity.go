package fields

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// builderID carries an id to builder.json. If a scene editor's project
// has that name, there is nowhere to write the id, and it is dropped.
func builderID(r *Record, f legacy.Field, key string, at Location) string {
	if at.BuilderTakenBy != "" && f.Text != "" {
		r.Report(rule.EditorProject.Errorf("%s is dropped, as %s is the scene editor's; it was %s",
			Locate(f), at.BuilderTakenBy, Shorten(f.Raw)).FixBy("convert it with --out if you need the id"))
		r.Drop(f)
		return ""
	}
	r.Carry(f, wearable.BuilderFile, key)
	return r.readTrimmed(f, key)
}

// chooseURN returns the item's own URN. If it has none, it makes one from the
// --urn-prefix and the item's slug or file name.
func chooseURN(r *Record, old *Old, prefix string, at Location) legacy.Field {
	if prefix == "" || old.URN.Text != "" || old.URN.Malformed {
		return old.URN
	}
	breaksURN := func(c rune) bool {
		return unicode.IsSpace(c) || text.IsControl(c) || strings.ContainsRune(`:/\?#`, c)
	}
	words := strings.FieldsFunc(cmp.Or(old.Slug.Text, at.Name), breaksURN)
	urn := strings.TrimSuffix(prefix, ":") + ":" + strings.Join(words, "_")
	made := legacy.Field{File: "--urn-prefix", Path: "urn", Raw: jsontext.Encode(urn, ""), Text: urn}
	// Record it as an edit of the slug, so that the slug is not reported as dropped.
	r.edits = append(r.edits, replacement{edit: made, old: old.Slug})
	return made
}

// keepIfLinked returns a linked wearable's URN, the only kind that the Builder's
// wearable.json holds. It drops any other, and returns "".
func keepIfLinked(r *Record, f legacy.Field, urn string) string {
	kind, _ := wearable.ParseURN(urn)
	switch {
	case kind == wearable.LinkedURN:
		r.Carry(f, wearable.ManifestFile, "id")
		return urn
	case kind != wearable.UnknownURN:
		r.Report(rule.URNDropped.Errorf("%s is dropped, as only a linked wearable keeps its URN; it was %s",
			Locate(f), text.Quote(urn)))
	case urn != "":
		r.Report(rule.URNUnknown.Errorf("%s is %s, which is no known kind of URN, and is dropped",
			Locate(f), text.Quote(urn)).On("urn", urn))
	}
	r.Drop(f)
	return ""
}

// identifyEntity gives an entity its URN, which came from the field f. The kind of URN
// decides whether the entity needs a rarity and a collection address.
func identifyEntity(r *Record, old *Old, m *wearable.Manifest, f legacy.Field, urn string) {
	kind, address := wearable.ParseURN(urn)
	m.ID = urn
	r.Carry(f, wearable.ManifestFile, "id")
	switch {
	case kind == wearable.BaseAvatarURN:
		m.Rarity = "" // the schema forbids one; Close reports the old one as dropped
		return
	case kind == wearable.StandardURN || kind == wearable.FirstGenerationURN:
		m.CollectionAddress = new(collectionAddress(r, old.CollectionAddress, address))
		if m.Rarity == "" && !old.Rarity.Malformed {
			r.Report(rule.EntityIncomplete.Errorf("%s has no rarity, which a standard entity needs", old.MainManifest).
				On("rarity", ""))
		}
	case kind == wearable.LinkedURN:
		r.Report(rule.URNLinked.Errorf("%s is %s, a linked wearable's, and only publishing produces its Merkle proof",
			Locate(f), text.Quote(urn)).On("urn", urn))
	case urn != "":
		r.Report(rule.URNMissing.Errorf("%s is %s, which is not a standard, collections-v1 or base avatar URN",
			Locate(f), text.Quote(urn)).On("urn", urn))
	case old.Mapping.Present():
		r.Report(rule.URNLinked.Errorf("%s marks a linked wearable, and only publishing produces its Merkle proof",
			Locate(old.Mapping)))
	case !f.Malformed:
		r.Report(rule.URNMissing.Errorf("%s has no URN", old.MainManifest).On("urn", ""))
	}
	r.Carry(old.Rarity, wearable.ManifestFile, "rarity")
}

// collectionAddress returns the address in the URN, or else the manifest's. The schema accepts an empty one.
func collectionAddress(r *Record, from legacy.Field, inURN string) string {
	address := cmp.Or(inURN, from.Text)
	if !strings.EqualFold(from.Text, address) || from.Malformed {
		from = legacy.Field{} // the manifest's is not used, so leave it for Close to drop
	}
	r.Supply(from, wearable.ManifestFile, "collectionAddress")
	if address == "" {
		r.Report(rule.AddressUnknown.Errorf(
			"a collections-v1 URN does not hold its contract's address, so collectionAddress is empty"))
	}
	return address
}

// translate returns an entity's i18n list. It keeps the locales that the schema knows, and
// Close reports the others as dropped. The list must not be empty, so it falls back on the name.
func translate(r *Record, old *Old, name string) []wearable.Translation {
	var i18n []wearable.Translation
	for _, t := range old.Translations {
		repeated := slices.ContainsFunc(i18n, func(kept wearable.Translation) bool { return kept.Code == t.Code })
		if !vocabulary.Locales.Has(t.Code) || repeated || t.Name.Malformed {
			continue
		}
		translated := t.Name.Text
		// An English text that only repeated the old name follows an edit of the name.
		if t.Code == "en" && old.renamedFrom != "" && old.renamedFrom == translated {
			translated = name
		}
		r.Supply(t.Name, wearable.ManifestFile, "i18n."+strconv.Itoa(len(i18n))+".text")
		i18n = append(i18n, wearable.Translation{Code: t.Code, Text: translated})
	}
	if len(i18n) == 0 {
		r.Supply(legacy.Field{}, wearable.ManifestFile, "i18n.0.text")
		return []wearable.Translation{{Code: "en", Text: name}}
	}
	return i18n
}
