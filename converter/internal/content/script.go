package content

import (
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
}

// findScript settles whether the item has a script, and which file it is.
// permissions are those that the old manifest lists, if it does.
func findScript(w workspace, permissions legacy.Field) *script {
	s := &script{workspace: w}
	if f := w.files.Manifest(wearable.SceneFile); f != nil && f.Omission() != fileset.Empty {
		s.readScene(f)
	} else if main := likelyMain(w.files); main != nil || len(scripts(w.files)) > 0 {
		s.createScene(main, permissions)
	} else {
		return nil
	}
	s.addPermissions(permissions)
	s.code = sync.OnceValue(s.readCode)
	s.warnOfOtherItems()
	s.keepIgnored()
	return s
}

func scripts(files *fileset.Set) []*fileset.File {
	return files.Kept(func(f *fileset.File) bool { return wearable.IsScript(f.Key()) && wearable.Reaches(f.Key()) })
}

// likelyMain is the script of an item that names none.
func likelyMain(files *fileset.Set) *fileset.File {
	if f := files.Find(defaultMain).File; f.IsUsable() {
		return f
	}
	if all := scripts(files); len(all) == 1 {
		return all[0]
	}
	return nil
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

func (s *script) createScene(main *fileset.File, permissions legacy.Field) {
	if main == nil {
		s.Report(rule.ScriptAmbiguous.Errorf("there is no %s to choose among %s", wearable.SceneFile, text.Enumerate(fileset.Keys(scripts(s.files)))))
		return
	}
	s.scene, s.main = defaultScene, main
	s.need(main)
	s.set(legacy.Field{}, "main", jsontext.Encode(main.Name(), ""))
	if permissions.Present() {
		s.Report(rule.SceneCompleted.Errorf("the item has a script but no %s, so one is made", wearable.SceneFile))
		return
	}
	s.Report(rule.SceneCreated.Errorf("the item has a script but no %s, so its permissions are unknown", wearable.SceneFile))
}

func (s *script) readScene(f *fileset.File) {
	doc, found := manifest.ReadDocument(s.files.ReadManifest(f))
	if s.Report(found...); doc.JSON == "" {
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

// respellKeys mends the keys that a wearable's scene depends on.
func (s *script) respellKeys() {
	known := []string{"main", "scene", "requiredPermissions", "allowedMediaHostnames", "menuBarIcon", "isPortableExperience"}
	for _, written := range jsontext.Keys(s.scene) {
		if key, ok := text.Match(written, known); ok && !gjson.Get(s.scene, key).Exists() {
			s.scene = jsontext.RenameKey(s.scene, written, key)
			s.Report(rule.ManifestTidied.Errorf("%s: the key %s is read as %q", wearable.SceneFile, text.Quote(written), key))
		}
	}
}

// findMain leaves a script that is missing for the importer's judge to name.
func (s *script) findMain() {
	named := s.field("main")
	written := named.Text
	if !named.Present() {
		written = defaultMain
		if likely := likelyMain(s.files); likely != nil {
			written = likely.Key()
		}
		s.Report(rule.SceneCompleted.Errorf("%s has no main, so it gets %s", wearable.SceneFile, text.Quote(written)))
	}
	match := s.files.Find(written)
	switch name, inside := archive.CleanPath(written); {
	case match.File.IsUsable():
		s.main = match.File
		s.need(s.main)
		if named.Present() {
			s.noteRespelled(named, written, s.main)
		}
		written = s.main.Name()
	case match.IsAmbiguous():
		s.Report(rule.PathAmbiguous.Errorf("%s is %s, which %s", fields.Locate(named), text.Quote(written), match.Problem()))
	case s.files.InOwnersFolder() && inside && wearable.IsScript(name) && wearable.Reaches(name):
		s.main, written = s.files.AddUnbuilt(name), name
		s.Report(rule.ScriptUnbuilt.Errorf("%s: main is %s, which is not built yet", wearable.SceneFile, text.Quote(name)))
	}
	if written != named.Text {
		s.set(named, "main", jsontext.Encode(written, ""))
	}
}

// tidyPermissions mends spellings and repeats, which the importer refuses.
func (s *script) tidyPermissions() {
	const key = "requiredPermissions"
	old := s.field(key)
	var written, read []string
	for _, entry := range gjson.Parse(old.Raw).Array() {
		if entry.Type != gjson.String && entry.Type != gjson.Null {
			return // for the importer's judge to name
		}
		if written = append(written, entry.Str); text.Fold(entry.Str) != "" {
			read = append(read, vocabulary.Permissions.Spell(entry.Str))
		}
	}
	if read = text.Unique(read); !slices.Equal(read, written) {
		raw := jsontext.Encode(read, "")
		s.set(old, key, raw)
		s.Report(rule.ValueTidied.Errorf("%s: %s is read as %s", fields.Locate(old), fields.Brief(old.Raw), raw))
	}
}
