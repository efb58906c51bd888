package content

import (
	"cmp"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Survey reads an item as the importer does, by exact names, and reports the
// parts that are still in an old form. It moves nothing, and keeps what the
// manifests name. wellFormed is false if wearable.json is too broken to check.
func Survey(files *fileset.Set) (item wearable.Item, found rule.List, wellFormed bool) {
	w := workspace{Record: &fields.Record{}, files: files}
	for _, name := range []string{wearable.AssetFile, wearable.BuilderFile, wearable.SceneFile} {
		f := files.Manifest(name)
		if f != nil && (name == wearable.AssetFile || f.Name() != name) {
			w.Report(rule.MigrationIncomplete.Errorf("the importer does not read %s", f.Name()))
		}
	}
	doc, _ := readStrictly(w, wearable.ManifestFile)
	if doc == "" {
		return item, w.Findings, false
	}
	item.Manifest, found = wearable.DecodeManifest(doc)
	wellFormed = !w.Report(found...)
	id := item.Manifest.ID
	if id != "" && !strings.HasPrefix(id, "urn:") {
		w.Report(rule.MigrationIncomplete.Errorf("%s: id is %s, and the importer takes it for a URN",
			wearable.ManifestFile, text.Quote(id)))
	}
	if gjson.Get(doc, "data.mapping").IsObject() {
		w.Report(rule.MigrationIncomplete.Errorf("%s: mapping is under data, where nothing reads it",
			wearable.ManifestFile))
	}
	builder, _ := readStrictly(w, wearable.BuilderFile)
	if builder != "" {
		item.Builder, found = wearable.DecodeBuilder(builder)
		w.Report(found...)
	}
	item.Scene, item.HasScript = readStrictly(w, wearable.SceneFile)
	surveyScript(w, item)
	surveyPermissions(w, doc, item.Scene)
	if wellFormed {
		surveyFiles(w, item.Manifest.Data.Representations)
	}
	return item, w.Findings, wellFormed
}

// readStrictly reads a manifest as the importer does. doc is "" if the importer could not read it.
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
		all := scripts(w.files)
		if len(all) > 0 {
			w.Report(rule.MigrationIncomplete.Errorf("the item has the script %s, but no %s",
				all[0].Key(), wearable.SceneFile))
		}
		return
	}
	main := gjson.Get(item.Scene, "main").Str
	keepExactly(w, main)
	f := w.files.Find(main).File
	if f != nil && !f.IsUsable() {
		w.Report(rule.MigrationIncomplete.Errorf("%s: main is %s, which is %s",
			wearable.SceneFile, text.Quote(main), f.Omission()))
	}
	keepExactly(w, gjson.Get(item.Scene, "menuBarIcon").Str)
	keepForScript(w.files, f)
}

// surveyPermissions reports a permission that only wearable.json lists. The sites read them from scene.json.
func surveyPermissions(w workspace, doc, scene string) {
	if scene == "" {
		return
	}
	granted := map[string]bool{}
	for _, permission := range gjson.Get(scene, "requiredPermissions").Array() {
		granted[permission.Str] = true
	}
	for _, permission := range gjson.Get(doc, "data.requiredPermissions").Array() {
		if !granted[permission.Str] {
			w.Report(rule.MigrationIncomplete.Errorf("%s asks for the permission %s, which counts only in %s",
				wearable.ManifestFile, text.Quote(permission.String()), wearable.SceneFile))
		}
	}
}

// surveyFiles keeps the files that wearable.json names, and puts them in the order that the sites need.
func surveyFiles(w workspace, representations []wearable.Representation) {
	var mainNames []string
	var mains []*fileset.File
	for _, r := range representations {
		mainNames = append(mainNames, r.MainFile)
		for _, name := range r.Contents {
			keepExactly(w, name)
		}
		if !keepExactly(w, r.MainFile) {
			continue
		}
		main := w.files.Find(r.MainFile).File
		mains = append(mains, main)
		// A folder that needs no change is still written as a new ZIP, in which the order counts.
		folder := wearable.ShapeFolder(r.MainFile)
		for _, shape := range r.BodyShapes {
			if folder == "" || folder == wearable.FolderOf(shape) {
				w.files.PutFirstInFolder(main)
			}
		}
	}
	if !keepExactly(w, wearable.ThumbnailFile) {
		other := cmp.Or(usualThumbnail(w), misspeltThumbnail(w.files, mainNames))
		if other != nil {
			w.Report(rule.MigrationIncomplete.Errorf("the importer does not take %s for %s",
				other.Name(), wearable.ThumbnailFile))
		}
	}
	orderForLoading(w.files, mains)
}

// keepExactly pins the usable file that has exactly this name, and reports whether there is one.
func keepExactly(w workspace, name string) bool {
	f := w.files.Find(name).File
	if !f.IsUsable() || f.Name() != name {
		return false
	}
	w.files.Pin(f)
	return true
}
