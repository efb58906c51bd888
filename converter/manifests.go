package converter

import (
	"errors"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// manifestFault gives an error from reading a manifest its rule.
func manifestFault(err error) *rule.Violation {
	if violation, ok := errors.AsType[*rule.Violation](err); ok {
		return violation
	}
	if errors.Is(err, jsontext.ErrLimit) {
		return rule.LimitExceeded.Errorf("%v", err)
	}
	return rule.ManifestUnreadable.Errorf("%v", err)
}

// readManifests merges what the item's manifests say. The newer format wins,
// and the older fills its gaps.
func (p *planner) readManifests() bool {
	p.adoptSDKFile()
	p.setEditorProjectAside()
	main := p.mainManifest()
	sound := true
	for _, name := range []string{wearable.BuilderFile, wearable.ManifestFile, wearable.SDKFile, wearable.AssetFile} {
		f := p.files.manifests[name]
		if f == nil || f.leftOut == omitEmpty && f != main {
			continue
		}
		parsed := p.parse(f)
		f.leftOut = omitReplaced
		switch {
		case errors.Is(parsed.Err, legacy.ErrNotWearable):
			p.report(rule.ManifestsDisagree.Errorf("%v; it is dropped in favour of %s", parsed.Err, wearable.ManifestFile))
		case parsed.Err != nil:
			p.report(manifestFault(parsed.Err))
			sound = false
		default:
			p.merge(parsed.Asset)
		}
	}
	if p.asset == nil {
		return false
	}
	p.result.Dialect = p.asset.Dialect
	for _, remark := range p.asset.Remarks {
		p.report(remarkRule(remark.Kind).Errorf("%s", remark.Message))
	}
	return sound
}

func (p *planner) merge(older *legacy.Asset) {
	p.fromCatalogue = p.fromCatalogue || older.Dialect == legacy.Catalogue
	if p.asset == nil {
		p.asset = older
	} else {
		p.asset.FillFrom(older)
	}
}

// mainManifest is the source's file that makes this an item.
func (p *planner) mainManifest() *file {
	if f := p.files.manifests[wearable.ManifestFile]; f != nil && f.source != nil {
		return f
	}
	return p.files.manifests[wearable.AssetFile]
}

func (p *planner) parse(f *file) *source.Manifest {
	parsed := source.ReadManifest(f.source)
	p.remember(f, parsed.Data)
	return parsed
}

// setEditorProjectAside keeps the scene editor's builder.json from being taken for ours.
func (p *planner) setEditorProjectAside() {
	f := p.files.manifests[wearable.BuilderFile]
	if !f.usable() || !isEditorProject(f.source) {
		return
	}
	delete(p.files.manifests, wearable.BuilderFile)
	f.leftOut, p.editorProject = omitEditor, f
	if !p.item.origin().Ignores(f.source) {
		p.report(rule.EditorProject.Errorf("%s is the scene editor's project file, and no part of the wearable", f.key))
	}
}

func isEditorProject(file *archive.File) bool {
	if file.Size > jsontext.MaxSize { // the Builder's holds two ids
		return true
	}
	asset := source.ReadManifest(file).Asset
	return asset != nil && slices.ContainsFunc(asset.Unused, func(f legacy.Field) bool {
		return (f.Path == "project" || f.Path == "scene") && strings.HasPrefix(f.Raw, "{")
	})
}

// remember keeps a manifest's bytes, for the diff and to tell if it changes.
func (p *planner) remember(f *file, data []byte) {
	if len(data) == 0 {
		return
	}
	p.originals[f] = string(data)
	decoded, _, err := text.Decode(data)
	if err != nil {
		decoded = string([]rune(string(data)))
	}
	p.result.Before = append(p.result.Before, Manifest{f.key, decoded})
}

// adoptSDKFile treats sdk.json as a manifest if it is one of ours, rather than
// a script's data.
func (p *planner) adoptSDKFile() {
	f := p.files.byKey[wearable.SDKFile]
	if !f.usable() || p.files.manifests[wearable.ManifestFile] == nil {
		return
	}
	if a := source.ReadManifest(f.source).Asset; a != nil && len(a.Unused) == 0 && (a.AssetType.Present() || a.MenuBarIcon.Present()) {
		delete(p.files.byKey, f.key)
		f.manifest, f.leftOut, p.files.manifests[wearable.SDKFile] = true, "", f
	}
}

func remarkRule(kind legacy.RemarkKind) *rule.Rule {
	switch kind {
	case legacy.RepeatedKey:
		return rule.KeyRepeated
	case legacy.TidiedValue:
		return rule.ValueTidied
	default:
		return rule.ManifestTidied
	}
}

// readDocument reads a manifest that is carried rather than rebuilt. Of a
// repeated key, it keeps the last.
func (p *planner) readDocument(f *file) (jsontext.Document, bool) {
	data, violation := source.ReadSmall(f.source)
	if p.report(violation) {
		return jsontext.Document{}, false
	}
	p.remember(f, data)
	doc, err := jsontext.Read(data)
	if err != nil {
		violation := manifestFault(err)
		violation.Message = f.key + " " + violation.Message
		p.report(violation)
		return doc, false
	}
	var repeats []jsontext.Repeat
	doc.JSON, repeats = jsontext.DropRepeats(doc.JSON)
	for _, repeat := range repeats {
		p.report(rule.KeyRepeated.Errorf("%s: %s is given twice; the last wins over %s", f.key, repeat.Path, text.Excerpt(repeat.Raw)))
		p.drop(legacy.Field{File: f.key, Path: repeat.Path, Raw: repeat.Raw})
	}
	return doc, true
}

// readStrict is readDocument for a file that the importer must read as it is.
func (p *planner) readStrict(f *file) (string, bool) {
	doc, ok := p.readDocument(f)
	switch {
	case !ok:
	case doc.Relaxed:
		p.report(rule.ManifestUnreadable.Errorf("%s has comments or trailing commas", f.key).FixBy("remove them"))
	case doc.Encoding == text.Windows1252:
		p.report(rule.MigrationIncomplete.Errorf("%s is saved as %s, so the importer garbles its accents", f.key, doc.Encoding))
	case doc.Encoding != text.UTF8 && doc.Encoding != text.UTF8BOM:
		p.report(rule.ManifestUnreadable.Errorf("%s is saved as %s", f.key, doc.Encoding).FixBy("save it as UTF-8"))
	}
	return doc.JSON, ok
}

// writeManifests encodes wearable.json, and builder.json if it holds anything.
func (p *planner) writeManifests() {
	sidecars := p.result.After
	p.result.After = nil
	p.writeManifest(wearable.ManifestFile, jsontext.Encode(&p.manifest, "  "))
	if p.builder != (wearable.Builder{}) {
		p.writeManifest(wearable.BuilderFile, jsontext.Encode(p.builder, "  "))
	}
	p.result.After = append(p.result.After, sidecars...)
}

// writeManifest adds a manifest to the output. One that has not changed is copied.
func (p *planner) writeManifest(name, content string) {
	p.files.put(name, content)
	if f := p.files.manifests[name]; p.originals[f] == content {
		f.data = nil
	}
	p.result.After = append(p.result.After, Manifest{name, content})
}
