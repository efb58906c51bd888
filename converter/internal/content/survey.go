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
	w := workspace{Record: &fields.Record{}, files: files}
	for _, name := range []string{wearable.AssetFile, wearable.BuilderFile, wearable.SceneFile} {
		if f := files.Manifest(name); f != nil && (name == wearable.AssetFile || f.Name() != name) {
			w.Report(rule.MigrationIncomplete.Errorf("the importer does not read %s", f.Name()))
		}
	}
	doc, _ := readStrictly(w, wearable.ManifestFile)
	if doc == "" {
		return item, w.Findings, false
	}
	item.Manifest, found = wearable.DecodeManifest(doc)
	wellFormed = !w.Report(found...)
	if id := item.Manifest.ID; id != "" && !strings.HasPrefix(id, "urn:") {
		w.Report(rule.MigrationIncomplete.Errorf("%s: id is %s, and the importer takes it for a URN", wearable.ManifestFile, text.Quote(id)))
	}
	if gjson.Get(doc, "data.mapping").IsObject() {
		w.Report(rule.MigrationIncomplete.Errorf("%s: mapping is under data, where nothing reads it", wearable.ManifestFile))
	}
	if doc, _ := readStrictly(w, wearable.BuilderFile); doc != "" {
		item.Builder, found = wearable.DecodeBuilder(doc)
		w.Report(found...)
	}
	item.Scene, item.HasScript = readStrictly(w, wearable.SceneFile)
	surveyScript(w, item)
	if wellFormed {
		surveyFiles(w, item.Manifest.Data.Representations)
	}
	return item, w.Findings, wellFormed
}

// readStrictly returns "" for a manifest that cannot be read.
func readStrictly(w workspace, name string) (doc string, exists bool) {
	f := w.files.Manifest(name)
	if f == nil || f.Name() != name {
		return "", false
	}
	doc, found := manifest.ReadStrictly(w.files.ReadManifest(f))
	w.Report(found...)
	return doc, true
}

func surveyScript(w workspace, item wearable.Item) {
	if !item.HasScript {
		if all := scripts(w.files); len(all) > 0 {
			w.Report(rule.MigrationIncomplete.Errorf("the item has the script %s, but no %s", all[0].Key(), wearable.SceneFile))
		}
		return
	}
	main := gjson.Get(item.Scene, "main").Str
	if f := w.files.Find(main).File; !keepExactly(w, main) && f != nil && !f.IsUsable() {
		w.Report(rule.MigrationIncomplete.Errorf("%s: main is %s, which is %s", wearable.SceneFile, text.Quote(main), f.Omission()))
	}
	keepExactly(w, gjson.Get(item.Scene, "menuBarIcon").Str)
}

func surveyFiles(w workspace, representations []wearable.Representation) {
	if !keepExactly(w, wearable.ThumbnailFile) {
		if other := usualThumbnail(w); other != nil {
			w.Report(rule.MigrationIncomplete.Errorf("the importer does not take %s for %s", other.Name(), wearable.ThumbnailFile))
		}
	}
	for _, r := range representations {
		for _, name := range r.Contents {
			keepExactly(w, name)
		}
		for _, shape := range r.BodyShapes {
			if folder := wearable.ShapeFolder(r.MainFile); keepExactly(w, r.MainFile) && (folder == "" || folder == wearable.FolderOf(shape)) {
				w.files.PutFirst(w.files.Find(r.MainFile).File)
			}
		}
	}
}

// keepExactly reports whether a usable file has just this name.
func keepExactly(w workspace, name string) bool {
	f := w.files.Find(name).File
	if !f.IsUsable() || f.Name() != name {
		return false
	}
	w.files.Pin(f)
	return true
}
