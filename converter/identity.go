package converter

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// mapIdentity sends the Builder's ids to builder.json, and settles the URN.
func (p *planner) mapIdentity() {
	p.builder.ID = p.builderID(p.asset.ID, "id")
	p.builder.CollectionID = p.builderID(p.asset.CollectionID, "collectionId")

	f := p.urnField()
	urn := p.trimmed(f, "urn")
	p.result.URN = urn
	if p.opts.Target == TargetEntity {
		p.identifyEntity(f, urn)
		return
	}
	switch kind, _ := wearable.ParseURN(urn); {
	case kind == wearable.LinkedURN:
		p.manifest.ID = urn
		p.carry(f, wearable.ManifestFile, "id")
		return
	case kind != wearable.UnknownURN:
		p.report(rule.URNDropped.Errorf("%s is dropped, as only a linked wearable keeps its URN; it was %s", place(f), text.Quote(urn)))
	case urn != "":
		p.report(rule.URNUnknown.Errorf("%s is %s, which is no known kind of URN, and is dropped", place(f), text.Quote(urn)).On("urn", urn))
	}
	p.drop(f)
}

func (p *planner) builderID(f legacy.Field, key string) string {
	if p.inPlace && p.editorProject != nil && valueOf(f) != "" {
		p.report(rule.EditorProject.Errorf("%s is dropped, as %s is the scene editor's; it was %s", place(f), p.editorProject.key, brief(f.Raw)).
			FixBy("convert it with --out if you need the id"))
		p.drop(f)
		return ""
	}
	p.carry(f, wearable.BuilderFile, key)
	return p.trimmed(f, key)
}

func (p *planner) trimmed(f legacy.Field, field string) string {
	written := p.sound(f, field).Text
	return p.tidied(f, written, strings.TrimSpace(written))
}

// urnField is the item's own URN, or else the one that the prefix gives.
func (p *planner) urnField() legacy.Field {
	a := p.asset
	if p.opts.URNPrefix == "" || a.URN.Text != "" || a.URN.Malformed {
		return a.URN
	}
	words := strings.FieldsFunc(cmp.Or(a.Slug.Text, (*source.Item)(p.item).BaseName()), func(r rune) bool {
		return unicode.IsSpace(r) || text.IsControl(r) || strings.ContainsRune(`:/\?#`, r)
	})
	urn := strings.TrimSuffix(p.opts.URNPrefix, ":") + ":" + strings.Join(words, "_")
	by := legacy.Field{File: "--urn-prefix", Path: "urn", Raw: jsontext.Encode(urn, ""), Text: urn}
	p.ledger.edits = append(p.ledger.edits, edited{by, a.Slug})
	if !samePlace(a.Slug, a.Name) {
		a.Slug = legacy.Field{} // it lives on in the URN
	}
	return by
}
