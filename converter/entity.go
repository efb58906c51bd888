package converter

import (
	"slices"
	"strconv"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// identifyEntity gives the entity its URN, and what that kind of URN calls for.
func (p *planner) identifyEntity(f legacy.Field, urn string) {
	a, m := p.asset, &p.manifest
	kind, address := wearable.ParseURN(urn)
	m.ID, m.CollectionAddress = urn, address
	p.carry(f, wearable.ManifestFile, "id")
	switch {
	case kind == wearable.BaseAvatarURN:
		m.Rarity = "" // it must have none; the ledger reports the old one
		return
	case kind == wearable.StandardURN:
		old := a.CollectionAddress
		if !strings.EqualFold(old.Text, address) {
			old = legacy.Field{}
		}
		p.supply(old, wearable.ManifestFile, "collectionAddress")
		if m.Rarity == "" && !a.Rarity.Malformed {
			p.report(rule.EntityIncomplete.Errorf("%s has no rarity, which a standard entity needs", p.mainManifest().key).On("rarity", ""))
		}
	case kind == wearable.LinkedURN:
		p.report(rule.URNLinked.Errorf("%s is %s, a linked wearable's, and only publishing produces its Merkle proof",
			place(f), text.Quote(urn)).On("urn", urn))
	case urn != "":
		p.report(rule.URNMissing.Errorf("%s is %s, which is not a standard or base avatar URN", place(f), text.Quote(urn)).On("urn", urn))
	case !f.Malformed:
		p.report(rule.URNMissing.Errorf("%s has no URN", p.mainManifest().key).On("urn", ""))
	}
	p.carry(a.Rarity, wearable.ManifestFile, "rarity")
}

// completeEntity adds what the Builder would have generated.
func (p *planner) completeEntity() {
	p.mapTranslations()
	if p.thumbnail != nil {
		p.manifest.Thumbnail = wearable.ThumbnailFile
	} else if p.manifest.CollectionAddress != "" {
		p.report(rule.EntityIncomplete.Errorf("the item has no thumbnail, which a standard entity needs").On("thumbnail", ""))
	}
	p.placeImage()
}

// mapTranslations keeps the locales that the schema knows; the ledger reports the others.
func (p *planner) mapTranslations() {
	m := &p.manifest
	add := func(from legacy.Field, code, name string) {
		p.supply(from, wearable.ManifestFile, "i18n."+strconv.Itoa(len(m.I18n))+".text")
		m.I18n = append(m.I18n, wearable.Translation{Code: code, Text: name})
	}
	renamed := p.ledger.replacedBy(p.asset.Name)
	for _, t := range p.asset.Translations {
		repeated := slices.ContainsFunc(m.I18n, func(kept wearable.Translation) bool { return kept.Code == t.Code })
		switch {
		case !vocabulary.Locales.Has(t.Code) || repeated || t.Name.Malformed:
		case t.Code == "en" && len(renamed) > 0 && renamed[0].Text == t.Name.Text:
			add(t.Name, t.Code, m.Name)
		default:
			add(t.Name, t.Code, t.Name.Text)
		}
	}
	if len(m.I18n) == 0 {
		add(legacy.Field{}, "en", m.Name)
	}
}

// placeImage uses the image that the manifest names, else image.png, else the thumbnail.
func (p *planner) placeImage() {
	named := p.sound(p.asset.Image, "image")
	image := p.files.find(named.Text).file
	if !image.usable() {
		named, image = legacy.Field{}, p.files.find(wearable.ImageFile).file
	}
	switch {
	case image.usable():
		image.use()
	case p.thumbnail != nil:
		image = p.files.copyOf(p.thumbnail, wearable.ImageFile)
		p.report(rule.ImageCopied.Errorf("the item has no %s, so it is a copy of the thumbnail", wearable.ImageFile))
	default:
		return
	}
	p.manifest.Image = image.name
	p.supply(named, wearable.ManifestFile, "image")
}
