package converter

import (
	"bytes"
	"slices"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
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
	scene string // scene.json; "" if it cannot be read
	main  *file  // nil if it is missing
}

// field returns a top-level key of scene.json.
func (s *script) field(key string) legacy.Field {
	value := gjson.Get(s.scene, key)
	if value.Type == gjson.Null {
		return legacy.Field{}
	}
	return legacy.Field{File: wearable.SceneFile, Path: key, Raw: value.Raw, Text: value.Str}
}

// setScene changes a key of scene.json, and records it.
func (p *planner) setScene(from legacy.Field, key, raw string) {
	p.script.scene = jsontext.Set(p.script.scene, key, raw)
	p.supply(from, wearable.SceneFile, key)
}

// findScript settles whether the item has a script, and which file it is.
func (p *planner) findScript() {
	if f := p.files.manifests[wearable.SceneFile]; f != nil && f.leftOut != omitEmpty {
		p.readScene(f)
	} else if main := p.likelyMain(); main != nil || len(p.scripts()) > 0 {
		p.createScene(main)
	}
	if p.script != nil && p.script.main != nil && !p.script.main.unbuilt && p.item.origin().HasNested() {
		p.warnOfNestedLoads()
	}
}

// warnOfNestedLoads names the files of other items that the script seems to load.
func (p *planner) warnOfNestedLoads() {
	code := p.content(p.script.main)
	var named []string
	for _, f := range p.files.all {
		if f.leftOut == omitNested && bytes.Contains(code, []byte(f.key)) {
			named = append(named, f.key)
		}
	}
	if len(named) > 0 {
		p.report(rule.FileMissing.Errorf("%s names %s, which is part of another item and is left out", p.script.main.key, text.Enumerate(named)).
			FixBy("copy what the script loads out of the other item's folder, or remove that item's manifest"))
	}
}

func (p *planner) scripts() []*file {
	return p.files.where(func(f *file) bool { return wearable.IsScript(f.key) && wearable.Reaches(f.key) })
}

// likelyMain is the script of an item that names none.
func (p *planner) likelyMain() *file {
	if f := p.files.find(defaultMain).file; f.usable() {
		return f
	}
	if scripts := p.scripts(); len(scripts) == 1 {
		return scripts[0]
	}
	return nil
}

func (p *planner) createScene(main *file) {
	p.script = &script{scene: defaultScene, main: main}
	if main == nil {
		p.script.scene = ""
		p.report(rule.ScriptAmbiguous.Errorf("there is no %s to choose among %s", wearable.SceneFile, text.Enumerate(keysOf(p.scripts()))))
		return
	}
	p.need(main)
	p.setScene(legacy.Field{}, "main", jsontext.Encode(main.name, ""))
	p.report(rule.SceneCreated.Errorf("the item has a script but no %s, so its permissions are unknown", wearable.SceneFile))
}

func (p *planner) readScene(f *file) {
	doc, ok := p.readDocument(f)
	p.script = &script{scene: doc.JSON}
	if !ok {
		return
	}
	if doc.Encoding != text.UTF8 {
		p.report(rule.ManifestTidied.Errorf("%s: read as %s", f.key, doc.Encoding))
	}
	if doc.Relaxed {
		p.report(rule.ManifestTidied.Errorf("%s: comments and trailing commas are removed", f.key))
	}
	p.respellSceneKeys()
	p.findMain()
	if !p.script.field("scene").Present() {
		p.setScene(legacy.Field{}, "scene", defaultParcels)
		p.report(rule.SceneCompleted.Errorf("%s has no scene, so it gets the parcel 0,0", f.key))
	}
	p.tidyPermissions()
}

// respellSceneKeys mends the keys that a wearable's scene depends on.
func (p *planner) respellSceneKeys() {
	known := []string{"main", "scene", "requiredPermissions", "allowedMediaHostnames", "menuBarIcon", "isPortableExperience"}
	for _, written := range jsontext.Keys(p.script.scene) {
		if key, ok := text.Match(written, known); ok && !gjson.Get(p.script.scene, key).Exists() {
			p.script.scene = jsontext.RenameKey(p.script.scene, written, key)
			p.report(rule.ManifestTidied.Errorf("%s: the key %s is read as %q", wearable.SceneFile, text.Quote(written), key))
		}
	}
}

// findMain leaves a script that is missing for checkPlan to name.
func (p *planner) findMain() {
	named := p.script.field("main")
	written := named.Text
	if !named.Present() {
		written = defaultMain
		if likely := p.likelyMain(); likely != nil {
			written = likely.key
		}
		p.report(rule.SceneCompleted.Errorf("%s has no main, so it gets %s", wearable.SceneFile, text.Quote(written)))
	}
	found := p.files.find(written)
	switch name, inside := archive.CleanPath(written); {
	case found.file.usable():
		p.script.main = found.file
		p.need(found.file)
		if named.Present() {
			p.noteRespelled(named, written, found.file)
		}
		written = found.file.name
	case len(found.rivals) > 0:
		p.report(rule.PathAmbiguous.Errorf("%s is %s, which %s", place(named), text.Quote(written), found.problem()))
	case p.inPlace && inside && wearable.IsScript(name) && wearable.Reaches(name):
		p.script.main, written = &file{name: name, unbuilt: true}, name
		p.files.all = append(p.files.all, p.script.main)
		p.report(rule.ScriptUnbuilt.Errorf("%s: main is %s, which is not built yet", wearable.SceneFile, text.Quote(name)))
	}
	if written != named.Text {
		p.setScene(named, "main", jsontext.Encode(written, ""))
	}
}

// tidyPermissions mends spellings and repeats, which the importer refuses.
func (p *planner) tidyPermissions() {
	const key = "requiredPermissions"
	old := p.script.field(key)
	var written, read []string
	for _, entry := range gjson.Parse(old.Raw).Array() {
		if entry.Type != gjson.String && entry.Type != gjson.Null {
			return // for checkPlan to name
		}
		if written = append(written, entry.Str); text.Fold(entry.Str) != "" {
			read = append(read, vocabulary.Permissions.Spell(entry.Str))
		}
	}
	if read = text.Unique(read); !slices.Equal(read, written) {
		raw := jsontext.Encode(read, "")
		p.setScene(old, key, raw)
		p.report(rule.ValueTidied.Errorf("%s: %s is read as %s", place(old), brief(old.Raw), raw))
	}
}
