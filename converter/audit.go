package converter

import (
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// layoutFault says why the importer would find no wearable.json, if it would not.
func (it *Item) layoutFault() *rule.Violation {
	var nearMiss string
	for _, f := range it.origin().Archive.Under(it.origin().Root) {
		if f.Stored == wearable.ManifestFile {
			return nil
		}
		if strings.EqualFold(f.Name[len(it.origin().Root):], wearable.ManifestFile) {
			nearMiss = f.Name
		}
	}
	if nearMiss != "" {
		return rule.LegacyLayout.Errorf("the manifest is %s, and the importer reads only %s at the root", text.Quote(nearMiss), wearable.ManifestFile)
	}
	return rule.LegacyLayout.Errorf("the item has the old %s, and no %s", wearable.AssetFile, wearable.ManifestFile)
}

// audit reads the item as the importer does, by exact names. It reports whether
// the item imports whole, so that a migration has nothing to mend.
func (p *planner) audit() bool {
	p.takeInventory(true)
	p.adoptSDKFile()
	if p.item.origin().Archive.IsFolder() {
		p.setEditorProjectAside()
	}
	p.admitAll()
	if p.report(p.item.origin().Archive.Refusal) || !p.auditManifests() {
		return false
	}
	p.auditThumbnail()
	for _, r := range p.manifest.Data.Representations[:min(len(p.manifest.Data.Representations), mostRepresentations)] {
		p.auditContents(r)
	}
	p.checkCompanions()
	p.checkPlan(p.sizesAsTheyAre())
	if slices.ContainsFunc(p.findings, p.callsForMigration) {
		return false
	}
	if !p.item.origin().Archive.IsFolder() {
		for _, f := range p.item.origin().Archive.Files { // the importer unpacks them all
			if p.admit(f) {
				p.report(f.Verify())
			}
		}
	}
	p.verify()
	return !slices.ContainsFunc(p.findings, p.callsForMigration)
}

func (p *planner) callsForMigration(v *rule.Violation) bool {
	switch v.Rule {
	case rule.MigrationIncomplete, rule.NeededFileUnlisted, rule.ThumbnailRefused:
		return true
	case rule.ThumbnailSize:
		return p.opts.FitThumbnail
	}
	return p.isError(v)
}

// sizesAsTheyAre counts every entry of a ZIP, but only what we would pack of a folder.
func (p *planner) sizesAsTheyAre() wearable.Sizes {
	if p.item.origin().Archive.IsFolder() {
		return p.files.sizes()
	}
	sizes := wearable.Sizes{}
	for _, f := range p.item.origin().Archive.Files {
		sizes[f.Stored] = f.Size
	}
	return sizes
}

func (p *planner) auditManifests() bool {
	for _, name := range []string{wearable.AssetFile, wearable.BuilderFile, wearable.SceneFile} {
		if f := p.files.manifests[name]; f != nil && (name == wearable.AssetFile || f.name != name) {
			p.report(rule.MigrationIncomplete.Errorf("the importer does not read %s", f.name))
			delete(p.files.manifests, name)
		}
	}
	doc, ok := p.readStrict(p.mainManifest())
	if !ok {
		return false
	}
	var faults []*rule.Violation
	p.manifest, faults = wearable.DecodeManifest(doc)
	p.result.URN = p.manifest.ID
	wellFormed := !p.report(faults...)
	if id := p.manifest.ID; id != "" && !strings.HasPrefix(id, "urn:") {
		p.report(rule.MigrationIncomplete.Errorf("%s: id is %s, and the importer takes it for a URN", wearable.ManifestFile, text.Quote(id)))
	}
	if f := p.files.manifests[wearable.BuilderFile]; f != nil {
		if doc, ok := p.readStrict(f); ok {
			p.builder, faults = wearable.DecodeBuilder(doc)
			p.report(faults...)
		}
	}
	p.auditScript()
	return wellFormed
}

func (p *planner) auditScript() {
	if f := p.files.manifests[wearable.SceneFile]; f != nil {
		doc, _ := p.readStrict(f)
		p.script = &script{scene: doc}
		if main := p.script.field("main").Text; main != "" {
			p.script.main = p.exactly(main)
			if found := p.files.find(main).file; found != nil && !found.usable() {
				p.report(rule.MigrationIncomplete.Errorf("%s: main is %s, which is %s", f.name, text.Quote(main), found.leftOut))
			}
		}
		p.exactly(p.script.field("menuBarIcon").Text)
	} else if scripts := p.scripts(); len(scripts) > 0 {
		p.report(rule.MigrationIncomplete.Errorf("the item has the script %s, but no %s", scripts[0].key, wearable.SceneFile))
	}
}

// exactly keeps and returns the file that has just this name, if there is one.
func (p *planner) exactly(name string) *file {
	f := p.files.find(name).file
	if !f.usable() || f.name != name {
		return nil
	}
	f.use()
	return f
}

func (p *planner) auditThumbnail() {
	if p.thumbnail = p.exactly(wearable.ThumbnailFile); p.thumbnail == nil {
		if other := p.usualThumbnail(); other != nil {
			p.report(rule.MigrationIncomplete.Errorf("the importer does not take %s for %s", other.name, wearable.ThumbnailFile))
		} else {
			p.reportNoThumbnail()
		}
		return
	}
	switch info, ok := p.inspectImage(p.thumbnail); {
	case !ok:
	case !info.IsPNG() || isTooWide(info):
		p.report(rule.ThumbnailRefused.Errorf("%s is %v", wearable.ThumbnailFile, info))
	default:
		p.noteThumbnailSize(p.thumbnail, info)
	}
}

// auditContents looks for the files that a representation needs but would not get.
func (p *planner) auditContents(r wearable.Representation) {
	reaching := map[string]bool{}
	var listed []*file
	for _, name := range r.Contents {
		if f := p.exactly(name); f != nil && wearable.Reaches(name) {
			reaching[name], listed = name != wearable.ThumbnailFile, append(listed, f)
		} else if found := p.files.find(name).file; found != nil && found.name == name && name != r.MainFile {
			p.report(rule.FileMissing.Errorf("%s lists %s, which is empty, a link, or has a name that the importer drops", wearable.ManifestFile, name))
		}
	}
	main := p.exactly(r.MainFile)
	if !reaching[r.MainFile] {
		p.report(rule.ModelMissing.Errorf("%s: mainFile is %s, which would not reach the item", wearable.ManifestFile, text.Quote(r.MainFile)))
		return
	}
	p.checkMain(main)
	require := func(need, name string) {
		if !reaching[name] {
			p.report(rule.NeededFileUnlisted.Errorf("%s %s, which contents does not bring to the item", need, text.Quote(name)))
		}
	}
	for _, f := range p.companions(main) {
		require(main.name+" goes with", f.name)
	}
	if p.script != nil {
		for _, f := range p.files.where(func(f *file) bool { return f != p.thumbnail && wearable.Reaches(f.name) }) {
			require("the script may load", f.name)
		}
	}
	for _, model := range slices.DeleteFunc(listed, func(f *file) bool { return !gltf.IsModel(f.name) }) {
		for _, ref := range p.references(model) {
			require(model.name+" loads", ref.wants(model))
		}
	}
}
