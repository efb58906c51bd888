package content

import (
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Survey reads an item as the importer does, by exact names, and tells of the
// parts that are still in an old form. It moves nothing, and keeps what the
// manifests name. wellFormed is false if there is nothing to judge.
func Survey(files *fileset.Set) (item wearable.Item, found rule.List, wellFormed bool) {
	d := desk{Record: &fields.Record{}, files: files}
	for _, name := range []string{wearable.AssetFile, wearable.BuilderFile, wearable.SceneFile} {
		if f := files.Manifest(name); f != nil && (name == wearable.AssetFile || f.Name() != name) {
			d.Report(rule.MigrationIncomplete.Errorf("the importer does not read %s", f.Name()))
		}
	}
	doc, _ := readStrictly(d, wearable.ManifestFile)
	if doc == "" {
		return item, d.Findings, false
	}
	item.Manifest, found = wearable.DecodeManifest(doc)
	wellFormed = !d.Report(found...)
	if id := item.Manifest.ID; id != "" && !strings.HasPrefix(id, "urn:") {
		d.Report(rule.MigrationIncomplete.Errorf("%s: id is %s, and the importer takes it for a URN", wearable.ManifestFile, text.Quote(id)))
	}
	if gjson.Get(doc, "data.mapping").IsObject() {
		d.Report(rule.MigrationIncomplete.Errorf("%s: mapping is under data, where nothing reads it", wearable.ManifestFile))
	}
	if doc, _ := readStrictly(d, wearable.BuilderFile); doc != "" {
		item.Builder, found = wearable.DecodeBuilder(doc)
		d.Report(found...)
	}
	item.Scene, item.HasScript = readStrictly(d, wearable.SceneFile)
	surveyScript(d, item)
	if wellFormed {
		surveyFiles(d, item.Manifest.Data.Representations)
	}
	return item, d.Findings, wellFormed
}

// readStrictly returns "" for a manifest that cannot be read.
func readStrictly(d desk, name string) (doc string, exists bool) {
	f := d.files.Manifest(name)
	if f == nil || f.Name() != name {
		return "", false
	}
	doc, found := manifest.ReadStrictly(d.files.ReadManifest(f))
	d.Report(found...)
	return doc, true
}

func surveyScript(d desk, item wearable.Item) {
	if !item.HasScript {
		if all := scripts(d.files); len(all) > 0 {
			d.Report(rule.MigrationIncomplete.Errorf("the item has the script %s, but no %s", all[0].Key(), wearable.SceneFile))
		}
		return
	}
	main := gjson.Get(item.Scene, "main").Str
	if f := d.files.Find(main).File; !keepExactly(d, main) && f != nil && !f.IsUsable() {
		d.Report(rule.MigrationIncomplete.Errorf("%s: main is %s, which is %s", wearable.SceneFile, text.Quote(main), f.Omission()))
	}
	keepExactly(d, gjson.Get(item.Scene, "menuBarIcon").Str)
}

func surveyFiles(d desk, representations []wearable.Representation) {
	if !keepExactly(d, wearable.ThumbnailFile) {
		if other := usualThumbnail(d); other != nil {
			d.Report(rule.MigrationIncomplete.Errorf("the importer does not take %s for %s", other.Name(), wearable.ThumbnailFile))
		}
	}
	for _, r := range representations {
		for _, name := range r.Contents {
			keepExactly(d, name)
		}
		for _, shape := range r.BodyShapes {
			if folder := wearable.ShapeFolder(r.MainFile); keepExactly(d, r.MainFile) && (folder == "" || folder == wearable.FolderOf(shape)) {
				d.files.Lead(d.files.Find(r.MainFile).File)
			}
		}
	}
}

// keepExactly reports whether a usable file has just this name.
func keepExactly(d desk, name string) bool {
	f := d.files.Find(name).File
	if !f.IsUsable() || f.Name() != name {
		return false
	}
	d.files.Pin(f)
	return true
}
