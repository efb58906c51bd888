package content

import (
	"cmp"
	"slices"
	"sync"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// What the client assumed of an archive with no scene.json.
const (
	defaultMain    = "bin/game.js"
	defaultParcels = `{ "parcels": ["0,0"], "base": "0,0" }`
	defaultScene   = "{\n  \"main\": \"" + defaultMain + "\",\n  \"scene\": " + defaultParcels + "\n}\n"
)

// A script is what makes an item a smart wearable.
type script struct {
	workspace
	scene string               // scene.json; "" if it cannot be read
	main  *fileset.File        // nil if it is missing
	code  func() wearable.Code // main's, read when it is first needed

	storedIn     []string // the shapes' folders that hold main, if scene.json names it without them
	copiesDiffer bool
}

// mainName is the name that scene.json has for the script.
func (s *script) mainName() string {
	if s.isStored() {
		return withoutShapeFolder(s.main.Name())
	}
	return s.main.Name()
}

// findScript returns the item's script, or nil if it has none. permissions are those that the old
// manifest lists, if it does.
func findScript(w workspace, permissions legacy.Field) *script {
	s := &script{workspace: w}
	scene := findScene(w.files)
	switch {
	case scene != nil:
		s.readScene(scene)
		s.leaveOutSceneCopies(scene)
	case likelyMain(w.files) != "" || len(scripts(w.files)) > 0:
		s.createScene(permissions)
	default:
		return nil
	}
	if s.copiesDiffer { // the item fails; with no scene, the checks do not also call the script missing
		s.scene = ""
		s.storedIn = nil
	}
	s.addPermissions(permissions)
	s.code = sync.OnceValue(s.readCode)
	s.warnOfOtherItems()
	s.keepIgnored()
	return s
}

func scripts(files *fileset.Set) []*fileset.File {
	return files.Kept(func(f *fileset.File) bool {
		return wearable.IsScript(f.Key()) && wearable.SurvivesUpload(f.Key())
	})
}

// findScene returns the scene.json at the root, or else a stored smart wearable's first copy of it.
func findScene(files *fileset.Set) *fileset.File {
	f := files.Manifest(wearable.SceneFile)
	if f != nil && f.Omission() != fileset.Empty {
		return f
	}
	if len(scripts(files)) == 0 {
		return nil
	}
	copies := storedCopies(files, wearable.SceneFile)
	if len(copies) == 0 {
		return nil
	}
	return copies[0]
}

// likelyMain returns the path of the script of an item that names none, or "" if that is unclear.
func likelyMain(files *fileset.Set) string {
	usual := files.Find(defaultMain).File
	if usual.IsUsable() {
		return usual.Key()
	}
	all := scripts(files)
	if len(all) == 1 {
		return all[0].Key()
	}
	if len(all) == 2 {
		name := withoutShapeFolder(all[0].Key())
		if len(storedCopies(files, name)) == 2 {
			return name
		}
	}
	return ""
}

// findMainFile keeps the script that a path leads to, and reports whether there is one.
func (s *script) findMainFile(written string) bool {
	match := s.files.Find(written)
	if match.File.IsUsable() {
		s.main = match.File
		s.need(s.main)
	} else if match.IsAbsent() {
		s.useStoredMain(storedCopies(s.files, written))
	}
	return s.main != nil
}

// field returns a top-level key of scene.json.
func (s *script) field(key string) legacy.Field {
	value := gjson.Get(s.scene, key)
	if value.Type == gjson.Null {
		return legacy.Field{}
	}
	return legacy.Field{File: wearable.SceneFile, Path: key, Raw: value.Raw, Text: value.Str}
}

// set changes a key of scene.json, and records it.
func (s *script) set(from legacy.Field, key, raw string) {
	s.scene = jsontext.Set(s.scene, key, raw)
	s.Supply(from, wearable.SceneFile, key)
}

func (s *script) createScene(permissions legacy.Field) {
	likely := likelyMain(s.files)
	if likely == "" || !s.findMainFile(likely) {
		names := text.Enumerate(fileset.Keys(scripts(s.files)))
		s.Report(rule.ScriptAmbiguous.Errorf("there is no %s to choose among %s", wearable.SceneFile, names))
		return
	}
	s.scene = defaultScene
	s.set(legacy.Field{}, "main", jsontext.Encode(s.mainName(), ""))
	if permissions.Present() {
		s.Report(rule.SceneCompleted.Errorf("the item has a script but no %s, so one is made", wearable.SceneFile))
		return
	}
	s.Report(rule.SceneCreated.Errorf("the item has a script but no %s, so its permissions are unknown",
		wearable.SceneFile))
}

func (s *script) readScene(f *fileset.File) {
	doc, found := manifest.ReadDocument(s.files.ReadManifest(f))
	s.Report(found...)
	if doc.JSON == "" {
		return
	}
	s.scene = doc.JSON
	for _, overridden := range doc.Overridden {
		s.Drop(overridden)
	}
	s.Report(doc.Notes...)
	s.respellKeys()
	s.findMain()
	if !s.field("scene").Present() {
		s.set(legacy.Field{}, "scene", defaultParcels)
		s.Report(rule.SceneCompleted.Errorf("%s has no scene, so it gets the parcel 0,0", f.Key()))
	}
	s.tidyPermissions()
}

// respellKeys fixes the spelling of the keys that a wearable's scene depends on.
func (s *script) respellKeys() {
	known := []string{
		"main", "scene", "requiredPermissions", "allowedMediaHostnames", "menuBarIcon", "isPortableExperience",
	}
	for _, written := range jsontext.Keys(s.scene) {
		if key, ok := text.Match(written, known); ok && !gjson.Get(s.scene, key).Exists() {
			s.scene = jsontext.RenameKey(s.scene, written, key)
			s.Report(rule.ManifestTidied.Errorf("%s: the key %s is read as %q",
				wearable.SceneFile, text.Quote(written), key))
		}
	}
}

// findMain finds the script that scene.json names. Package platform reports a missing one later.
func (s *script) findMain() {
	named := s.field("main")
	name := named.Text
	if !named.Present() {
		name = cmp.Or(likelyMain(s.files), defaultMain)
		s.Report(rule.SceneCompleted.Errorf("%s has no main, so it gets %s", wearable.SceneFile, text.Quote(name)))
	}
	match := s.files.Find(name)
	clean, inside := archive.CleanPath(name)
	canBeBuilt := inside && wearable.IsScript(clean) && wearable.SurvivesUpload(clean)
	switch {
	case s.findMainFile(name):
		if named.Present() && !s.isStored() {
			s.noteRespelled(named, name, s.main)
		}
		name = s.mainName()
	case match.IsAmbiguous():
		s.Report(rule.PathAmbiguous.Errorf("%s is %s, which %s",
			fields.Locate(named), text.Quote(name), match.Problem()))
	case s.files.InOwnersFolder() && canBeBuilt:
		name = clean
		s.main = s.files.AddUnbuilt(name)
		s.Report(rule.ScriptUnbuilt.Errorf("%s: main is %s, which is not built yet",
			wearable.SceneFile, text.Quote(name)))
	}
	if name != named.Text {
		s.set(named, "main", jsontext.Encode(name, ""))
	}
}

// tidyPermissions fixes misspelt, blank and repeated permissions, which the importer refuses.
func (s *script) tidyPermissions() {
	const key = "requiredPermissions"
	old := s.field(key)
	var written, tidied []string
	for _, entry := range gjson.Parse(old.Raw).Array() {
		if entry.Type != gjson.String && entry.Type != gjson.Null {
			return // package platform reports the malformed list
		}
		written = append(written, entry.Str)
		if text.Fold(entry.Str) != "" {
			tidied = append(tidied, vocabulary.Permissions.Spell(entry.Str))
		}
	}
	tidied = text.Unique(tidied)
	if !slices.Equal(tidied, written) {
		raw := jsontext.Encode(tidied, "")
		s.set(old, key, raw)
		s.Report(rule.ValueTidied.Errorf("%s: %s is read as %s", fields.Locate(old), fields.Shorten(old.Raw), raw))
	}
}
