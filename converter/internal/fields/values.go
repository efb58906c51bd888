package fields

import (
	"encoding/json"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// A Location is what Map needs to know of where an item lies.
type Location struct {
	Name           string // of the item's archive or folder
	Parent         string // the name of the folder that holds it
	BuilderTakenBy string // a scene editor's file that stays where builder.json would be written, or ""
}

// Values are the new manifests, without the fields that name files.
type Values struct {
	Manifest wearable.Manifest
	Builder  wearable.Builder
	URN      string // the item's URN, even if the manifest does not get it
}

// Map makes the new values of the fields that name no file. It fixes spellings.
// An unknown value stays as it is, and package platform reports it later.
func Map(old *Old, opts options.Options, at Location) (Values, *Record) {
	r := &Record{}
	isEntity := opts.Target == options.TargetEntity

	var m wearable.Manifest
	m.Name = mapName(r, old, at)
	m.Description = mapText(r, old.Description, "description")
	m.Rarity = r.readWord(old.Rarity, "rarity", vocabulary.Rarities)
	m.Data.Category = mapCategory(r, old, at)
	checkFolder(r, old, m.Data.Category, at)
	m.Data.Hides = r.readSlots(old.Hides, "hides")
	m.Data.Replaces = r.readSlots(old.Replaces, "replaces")
	m.Data.Tags = text.Unique(r.WellFormed(old.Tags, "tags").List)

	// An entity has no mapping, and its URN decides whether it keeps its rarity.
	if !isEntity {
		r.Carry(old.Rarity, wearable.ManifestFile, "rarity")
		m.Mapping = mapMapping(r, old.Mapping)
	}
	r.Carry(old.Category, wearable.ManifestFile, "data.category")
	r.Carry(old.Hides, wearable.ManifestFile, "data.hides")
	r.Carry(old.Replaces, wearable.ManifestFile, "data.replaces")
	r.Carry(old.Tags, wearable.ManifestFile, "data.tags")
	if old.fromCatalogue {
		applyDefaults(r, old, &m.Data)
	}
	mapSettings(r, old, &m.Data)
	mapPermissions(r, old.RequiredPermissions, &m.Data, isEntity)

	builder := wearable.Builder{
		ID:           builderID(r, old.ID, "id", at),
		CollectionID: builderID(r, old.CollectionID, "collectionId", at),
	}
	urnField := chooseURN(r, old, opts.URNPrefix, at)
	urn := r.readTrimmed(urnField, "urn")
	if isEntity {
		identifyEntity(r, old, &m, urnField, urn)
		m.I18n = translate(r, old, m.Name)
	} else {
		m.ID = keepIfLinked(r, urnField, urn)
	}
	return Values{Manifest: m, Builder: builder, URN: urn}, r
}

// mapText carries a text to a top-level key of wearable.json, exactly as it was written.
func mapText(r *Record, f legacy.Field, key string) string {
	r.Carry(f, wearable.ManifestFile, key)
	return r.WellFormed(f, key).Text
}

// mapName returns the item's name, or else that of its archive or folder.
func mapName(r *Record, old *Old, at Location) string {
	name := mapText(r, old.Name, "name")
	if name != "" || old.Name.Malformed {
		return name
	}
	// The importer refuses a colon. The user did not choose this name, so we may change it.
	name = strings.ReplaceAll(at.Name, ":", "-")
	r.Report(rule.NameMissing.Errorf("%s has no name, so %s is used", old.MainManifest, text.Quote(name)).
		On("name", "").Suggest(name))
	if !old.Name.Present() {
		r.Supply(legacy.Field{}, wearable.ManifestFile, "name")
	}
	return name
}

// mapCategory returns the item's category, or else takes it from the parent folder, as the old
// catalogue's build did.
func mapCategory(r *Record, old *Old, at Location) string {
	category := r.readWord(old.Category, "category", vocabulary.Categories)
	if category != "" || old.Category.Malformed {
		return category
	}
	category = vocabulary.Categories.Spell(at.Parent)
	if !vocabulary.Categories.Has(category) {
		return ""
	}
	r.Report(rule.CategoryGuessed.Errorf("%s has no category, and the item lies in the folder %s, so it gets %s",
		old.MainManifest, text.Quote(at.Parent), category).On("category", "").Suggest(category))
	if !old.Category.Present() {
		r.Supply(legacy.Field{}, wearable.ManifestFile, "data.category")
	}
	return category
}

// checkFolder warns if the item lies in a folder that is named after another
// category, as shoes in feet/ whose manifest was copied from trousers do.
func checkFolder(r *Record, old *Old, category string, at Location) {
	if old.categoryIsSet || !vocabulary.Categories.Has(category) {
		return
	}
	ofFolder := vocabulary.Categories.Spell(at.Parent)
	if ofFolder == category || !vocabulary.Categories.Has(ofFolder) {
		return
	}
	// No value is suggested: a fix sheet would apply it, and the folder may be the wrong one of the two.
	r.Report(rule.ManifestsDisagree.Errorf("%s is %s, which is kept, but the item lies in the folder %s",
		Locate(old.Category), text.Quote(category), text.Quote(at.Parent)).
		On("category", category).
		FixBy("if the folder is right, set the category to " + ofFolder))
}

// applyDefaults writes out what an absent list meant in the catalogue dialect.
func applyDefaults(r *Record, old *Old, data *wearable.Data) {
	note := func(key string, defaults []string) {
		r.Supply(legacy.Field{}, wearable.ManifestFile, "data."+key)
		r.Report(rule.DefaultApplied.Errorf("%s has no %s, which for %s meant %s",
			wearable.AssetFile, key, data.Category, strings.Join(defaults, ", ")))
	}
	hides, replaces := legacy.CatalogueDefaults(data.Category)
	if !old.Hides.Present() && len(hides) > 0 {
		data.Hides = hides
		note("hides", hides)
	}
	if !old.Replaces.Present() && len(replaces) > 0 {
		data.Replaces = replaces
		note("replaces", replaces)
	}
}

// mapSettings carries the optional keys of "data". Each is written only if the old manifest has it.
func mapSettings(r *Record, old *Old, data *wearable.Data) {
	if old.RemovesDefaultHiding.Present() {
		data.RemovesDefaultHiding = r.readSlots(old.RemovesDefaultHiding, "removesDefaultHiding")
		r.Carry(old.RemovesDefaultHiding, wearable.ManifestFile, "data.removesDefaultHiding")
	}
	data.BlockVRMExport = mapBool(r, old.BlockVRMExport, "blockVrmExport")

	// The sites do not save these two. The importer lets them be, and the checklist is made from them.
	data.OutlineCompatible = mapBool(r, old.OutlineCompatible, "outlineCompatible")
	if old.SpringBones.Present() {
		settings, _ := jsontext.DropRepeats(old.SpringBones.Raw)
		data.SpringBones = json.RawMessage(settings)
		r.Carry(old.SpringBones, wearable.ManifestFile, "data.springBones")
	}
}

// mapPermissions keeps an entity's requiredPermissions under "data". The Builder's
// manifest has no such key; package content puts them in scene.json for both targets.
func mapPermissions(r *Record, f legacy.Field, data *wearable.Data, isEntity bool) {
	f = r.WellFormed(f, "requiredPermissions")
	switch {
	case len(f.List) == 0:
		r.Drop(f) // the platform gives every wearable an empty list, which needs no note
	case isEntity:
		data.RequiredPermissions = f.List
		r.Carry(f, wearable.ManifestFile, "data.requiredPermissions")
	}
}

// mapBool returns a true-or-false field's value, and records that it goes to a key of "data". It
// returns nil for an absent field, and for a malformed one after reporting it.
func mapBool(r *Record, f legacy.Field, key string) *bool {
	if !r.WellFormed(f, key).Present() {
		return nil
	}
	r.Carry(f, wearable.ManifestFile, "data."+key)
	return new(f.Raw == "true")
}

// mapMapping carries a linked wearable's mapping, which says which tokens get the item.
func mapMapping(r *Record, f legacy.Field) json.RawMessage {
	if !f.Present() {
		return nil
	}
	mapping, _ := jsontext.DropRepeats(f.Raw)
	r.Carry(f, wearable.ManifestFile, "mapping")
	r.Report(wearable.CheckMapping(f.File, mapping)...)
	return json.RawMessage(mapping)
}
