package converter

import (
	"encoding/json"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// mapMetadata carries the fields that need no file. It mends spellings, and
// leaves unknown values for checkPlan to name.
func (p *planner) mapMetadata() {
	a, m := p.asset, &p.manifest
	m.Name = p.name()
	m.Description = p.prose(a.Description, "description")
	m.Rarity = p.word(a.Rarity, "rarity", vocabulary.Rarities)
	m.Data.Category = p.word(a.Category, "category", vocabulary.Categories)
	m.Data.Hides, m.Data.Replaces = p.slots(a.Hides, "hides"), p.slots(a.Replaces, "replaces")
	m.Data.Tags = text.Unique(p.sound(a.Tags, "tags").List)

	if p.opts.Target != TargetEntity {
		p.carry(a.Rarity, wearable.ManifestFile, "rarity")
		p.mapLinkedMapping()
		if m.Rarity == "" && !a.Rarity.Malformed {
			p.report(rule.RarityMissing.Errorf("%s has no rarity", p.mainManifest().key).On("rarity", ""))
		}
	}
	p.carry(a.Category, wearable.ManifestFile, "data.category")
	p.carry(a.Hides, wearable.ManifestFile, "data.hides")
	p.carry(a.Replaces, wearable.ManifestFile, "data.replaces")
	p.carry(a.Tags, wearable.ManifestFile, "data.tags")

	if p.fromCatalogue {
		hides, replaces := legacy.CatalogueDefaults(m.Data.Category)
		p.applyDefault(&m.Data.Hides, a.Hides, "hides", hides)
		p.applyDefault(&m.Data.Replaces, a.Replaces, "replaces", replaces)
	}
	if f := a.RemovesDefaultHiding; f.Present() {
		m.Data.RemovesDefaultHiding = p.slots(f, "removesDefaultHiding")
		p.carry(f, wearable.ManifestFile, "data.removesDefaultHiding")
	}
	if f := p.sound(a.BlockVRMExport, "blockVrmExport"); f.Present() {
		m.Data.BlockVRMExport = new(f.Raw == "true")
		p.carry(f, wearable.ManifestFile, "data.blockVrmExport")
	}
}

func (p *planner) name() string {
	name := p.prose(p.asset.Name, "name")
	if name != "" || p.asset.Name.Malformed {
		return name
	}
	// The name is ours, so we may spare it the colon that the importer refuses.
	name = strings.ReplaceAll((*source.Item)(p.item).BaseName(), ":", "-")
	p.report(rule.NameMissing.Errorf("%s has no name, so %s is used", p.mainManifest().key, text.Quote(name)).On("name", "").Suggest(name))
	if !p.asset.Name.Present() {
		p.supply(legacy.Field{}, wearable.ManifestFile, "name")
	}
	return name
}

// sound returns a field, or an absent one after reporting that it is malformed.
func (p *planner) sound(f legacy.Field, field string) legacy.Field {
	if !f.Malformed {
		return f
	}
	p.report(rule.FieldMalformed.Errorf("%s is %s, which is the wrong type of value", place(f), brief(f.Raw)).On(field, brief(f.Raw)))
	return legacy.Field{}
}

func (p *planner) prose(f legacy.Field, key string) string {
	p.carry(f, wearable.ManifestFile, key)
	return p.sound(f, key).Text
}

func (p *planner) word(f legacy.Field, field string, known vocabulary.Words) string {
	written := p.sound(f, field).Text
	return p.tidied(f, written, known.Spell(written))
}

func (p *planner) slots(f legacy.Field, field string) []string {
	var slots []string
	for _, slot := range p.sound(f, field).List {
		slots = append(slots, p.tidied(f, slot, vocabulary.Slots.Spell(slot)))
	}
	return text.Unique(slots)
}

// tidied returns read, with a note if it is not what was written.
func (p *planner) tidied(f legacy.Field, written, read string) string {
	if read != written {
		p.report(rule.ValueTidied.Errorf("%s: %s is read as %s", place(f), text.Quote(written), text.Quote(read)))
	}
	return read
}

func (p *planner) applyDefault(list *[]string, old legacy.Field, key string, defaults []string) {
	if old.Present() || len(defaults) == 0 {
		return
	}
	*list = defaults
	p.supply(old, wearable.ManifestFile, "data."+key)
	p.report(rule.DefaultApplied.Errorf("%s has no %s, which for %s meant %s",
		wearable.AssetFile, key, p.manifest.Data.Category, strings.Join(defaults, ", ")))
}

func (p *planner) mapLinkedMapping() {
	if f := p.asset.Mapping; f.Present() {
		mapping, _ := jsontext.DropRepeats(f.Raw)
		p.manifest.Mapping = json.RawMessage(mapping)
		p.carry(f, wearable.ManifestFile, "mapping")
		p.report(wearable.CheckMapping(f.File, mapping)...)
	}
}
