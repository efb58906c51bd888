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

func builderID(r *Record, f legacy.Field, key string, opts Options) string {
	if opts.BuilderTakenBy != "" && f.Text != "" {
		r.Report(rule.EditorProject.Errorf("%s is dropped, as %s is the scene editor's; it was %s", Locate(f), opts.BuilderTakenBy, Brief(f.Raw)).
			FixBy("convert it with --out if you need the id"))
		r.Drop(f)
		return ""
	}
	r.Carry(f, wearable.BuilderFile, key)
	return r.trimmed(f, key)
}

// urnField is the item's own URN, or else the one that the prefix gives.
func urnField(r *Record, old *Old, opts Options) legacy.Field {
	if opts.URNPrefix == "" || old.URN.Text != "" || old.URN.Malformed {
		return old.URN
	}
	words := strings.FieldsFunc(cmp.Or(old.Slug.Text, opts.BaseName()), func(r rune) bool {
		return unicode.IsSpace(r) || text.IsControl(r) || strings.ContainsRune(`:/\?#`, r)
	})
	urn := strings.TrimSuffix(opts.URNPrefix, ":") + ":" + strings.Join(words, "_")
	by := legacy.Field{File: "--urn-prefix", Path: "urn", Raw: jsontext.Encode(urn, ""), Text: urn}
	r.edits = append(r.edits, edited{by, old.Slug}) // the slug lives on in the URN
	return by
}

// linkedURN returns the only kind of URN that the Builder's wearable.json holds, or "".
func linkedURN(r *Record, f legacy.Field, urn string) string {
	switch kind, _ := wearable.ParseURN(urn); {
	case kind == wearable.LinkedURN:
		r.Carry(f, wearable.ManifestFile, "id")
		return urn
	case kind != wearable.UnknownURN:
		r.Report(rule.URNDropped.Errorf("%s is dropped, as only a linked wearable keeps its URN; it was %s", Locate(f), text.Quote(urn)))
	case urn != "":
		r.Report(rule.URNUnknown.Errorf("%s is %s, which is no known kind of URN, and is dropped", Locate(f), text.Quote(urn)).On("urn", urn))
	}
	r.Drop(f)
	return ""
}

// identifyEntity gives the entity its URN, and what that kind of URN calls for.
func identifyEntity(r *Record, old *Old, m *wearable.Manifest, f legacy.Field, urn string) {
	kind, address := wearable.ParseURN(urn)
	m.ID = urn
	r.Carry(f, wearable.ManifestFile, "id")
	switch {
	case kind == wearable.BaseAvatarURN:
		m.Rarity = "" // it must have none; the ledger reports the old one
		return
	case kind == wearable.StandardURN || kind == wearable.FirstGenerationURN:
		m.CollectionAddress = new(collectionAddress(r, old.CollectionAddress, address))
		if m.Rarity == "" && !old.Rarity.Malformed {
			r.Report(rule.EntityIncomplete.Errorf("%s has no rarity, which a standard entity needs", old.MainManifest).On("rarity", ""))
		}
	case kind == wearable.LinkedURN:
		r.Report(rule.URNLinked.Errorf("%s is %s, a linked wearable's, and only publishing produces its Merkle proof",
			Locate(f), text.Quote(urn)).On("urn", urn))
	case urn != "":
		r.Report(rule.URNMissing.Errorf("%s is %s, which is not a standard, collections-v1 or base avatar URN", Locate(f), text.Quote(urn)).On("urn", urn))
	case !f.Malformed:
		r.Report(rule.URNMissing.Errorf("%s has no URN", old.MainManifest).On("urn", ""))
	}
	r.Carry(old.Rarity, wearable.ManifestFile, "rarity")
}

// collectionAddress is the URN's, or else the manifest's. The schema takes an empty one.
func collectionAddress(r *Record, from legacy.Field, inURN string) string {
	address := cmp.Or(inURN, from.Text)
	if !strings.EqualFold(from.Text, address) || from.Malformed {
		from = legacy.Field{}
	}
	r.Supply(from, wearable.ManifestFile, "collectionAddress")
	if address == "" {
		r.Report(rule.AddressUnknown.Errorf("a collections-v1 URN does not hold its contract's address, so collectionAddress is empty"))
	}
	return address
}

// translate keeps the locales that an entity's schema knows; the ledger reports the others.
func translate(r *Record, old *Old, name string) (i18n []wearable.Translation) {
	add := func(from legacy.Field, code, name string) {
		r.Supply(from, wearable.ManifestFile, "i18n."+strconv.Itoa(len(i18n))+".text")
		i18n = append(i18n, wearable.Translation{Code: code, Text: name})
	}
	for _, t := range old.Translations {
		repeated := slices.ContainsFunc(i18n, func(kept wearable.Translation) bool { return kept.Code == t.Code })
		switch {
		case !vocabulary.Locales.Has(t.Code) || repeated || t.Name.Malformed:
		case t.Code == "en" && old.renamedFrom != "" && old.renamedFrom == t.Name.Text:
			add(t.Name, t.Code, name)
		default:
			add(t.Name, t.Code, t.Name.Text)
		}
	}
	if len(i18n) == 0 {
		add(legacy.Field{}, "en", name)
	}
	return i18n
}
