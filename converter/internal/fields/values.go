package fields

import (
	"encoding/json"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// Options are what the mapping must know beyond the manifests.
type Options struct {
	Entity    bool // write ADR-68's full form
	URNPrefix string

	BaseName       func() string // of the item's archive or folder
	ParentName     func() string // of the folder that holds it
	BuilderTakenBy string        // a file that stays where builder.json would be written
}

// Values are the new manifests, short of all that names a file.
type Values struct {
	Manifest wearable.Manifest
	Builder  wearable.Builder
	URN      string // also one that is not written
}

// Map carries the fields that need no file. It mends spellings, and leaves
// unknown values for the judges to name.
func Map(old *Old, opts Options) (Values, *Record) {
	r := &Record{}
	v := Values{Manifest: mapMetadata(r, old, opts)}
	v.Builder = wearable.Builder{ID: builderID(r, old.ID, "id", opts), CollectionID: builderID(r, old.CollectionID, "collectionId", opts)}
	urn := urnField(r, old, opts)
	if v.URN = r.trimmed(urn, "urn"); opts.Entity {
		identifyEntity(r, old, &v.Manifest, urn, v.URN)
		v.Manifest.I18n = translate(r, old, v.Manifest.Name)
	} else {
		v.Manifest.ID = linkedURN(r, urn, v.URN)
	}
	return v, r
}

func mapMetadata(r *Record, old *Old, opts Options) (m wearable.Manifest) {
	m.Name = mapName(r, old, opts)
	m.Description = prose(r, old.Description, "description")
	m.Rarity = r.word(old.Rarity, "rarity", vocabulary.Rarities)
	m.Data.Category = mapCategory(r, old, opts)
	m.Data.Hides, m.Data.Replaces = r.slots(old.Hides, "hides"), r.slots(old.Replaces, "replaces")
	m.Data.Tags = text.Unique(r.WellFormed(old.Tags, "tags").List)

	if !opts.Entity {
		r.Carry(old.Rarity, wearable.ManifestFile, "rarity")
		m.Mapping = linkedMapping(r, old.Mapping)
		if m.Rarity == "" && !old.Rarity.Malformed {
			r.Report(rule.RarityMissing.Errorf("%s has no rarity", old.MainManifest).On("rarity", ""))
		}
	}
	r.Carry(old.Category, wearable.ManifestFile, "data.category")
	r.Carry(old.Hides, wearable.ManifestFile, "data.hides")
	r.Carry(old.Replaces, wearable.ManifestFile, "data.replaces")
	r.Carry(old.Tags, wearable.ManifestFile, "data.tags")

	if old.fromCatalogue {
		applyDefaults(r, old, &m.Data)
	}
	if f := old.RemovesDefaultHiding; f.Present() {
		m.Data.RemovesDefaultHiding = r.slots(f, "removesDefaultHiding")
		r.Carry(f, wearable.ManifestFile, "data.removesDefaultHiding")
	}
	if f := r.WellFormed(old.BlockVRMExport, "blockVrmExport"); f.Present() {
		m.Data.BlockVRMExport = new(f.Raw == "true")
		r.Carry(f, wearable.ManifestFile, "data.blockVrmExport")
	}
	return m
}

func mapName(r *Record, old *Old, opts Options) string {
	name := prose(r, old.Name, "name")
	if name != "" || old.Name.Malformed {
		return name
	}
	// The name is ours, so we may spare it the colon that the importer refuses.
	name = strings.ReplaceAll(opts.BaseName(), ":", "-")
	r.Report(rule.NameMissing.Errorf("%s has no name, so %s is used", old.MainManifest, text.Quote(name)).On("name", "").Suggest(name))
	if !old.Name.Present() {
		r.Supply(legacy.Field{}, wearable.ManifestFile, "name")
	}
	return name
}

// mapCategory falls back on the parent folder, as the old catalogue's build did.
func mapCategory(r *Record, old *Old, opts Options) string {
	category := r.word(old.Category, "category", vocabulary.Categories)
	if category != "" || old.Category.Malformed {
		return category
	}
	folder := opts.ParentName()
	if category = vocabulary.Categories.Spell(folder); !vocabulary.Categories.Has(category) {
		return ""
	}
	r.Report(rule.CategoryGuessed.Errorf("%s has no category, and the item lies in the folder %s, so it gets %s",
		old.MainManifest, text.Quote(folder), category).On("category", "").Suggest(category))
	if !old.Category.Present() {
		r.Supply(legacy.Field{}, wearable.ManifestFile, "data.category")
	}
	return category
}

func prose(r *Record, f legacy.Field, key string) string {
	r.Carry(f, wearable.ManifestFile, key)
	return r.WellFormed(f, key).Text
}

// applyDefaults writes out what an absent list meant in the catalogue dialect.
func applyDefaults(r *Record, old *Old, data *wearable.Data) {
	apply := func(list *[]string, f legacy.Field, key string, defaults []string) {
		if !f.Present() && len(defaults) > 0 {
			*list = defaults
			r.Supply(f, wearable.ManifestFile, "data."+key)
			r.Report(rule.DefaultApplied.Errorf("%s has no %s, which for %s meant %s", wearable.AssetFile, key, data.Category, strings.Join(defaults, ", ")))
		}
	}
	hides, replaces := legacy.CatalogueDefaults(data.Category)
	apply(&data.Hides, old.Hides, "hides", hides)
	apply(&data.Replaces, old.Replaces, "replaces", replaces)
}

func linkedMapping(r *Record, f legacy.Field) json.RawMessage {
	if !f.Present() {
		return nil
	}
	mapping, _ := jsontext.DropRepeats(f.Raw)
	r.Carry(f, wearable.ManifestFile, "mapping")
	r.Report(wearable.CheckMapping(f.File, mapping)...)
	return json.RawMessage(mapping)
}
