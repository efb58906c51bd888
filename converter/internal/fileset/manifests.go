package fileset

import (
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// A Text is a manifest as a report shows it.
type Text struct{ Name, Text string }

// Manifest returns the file at the root that has a manifest's name in any letter case, or nil.
func (s *Set) Manifest(name string) *File { return s.manifests[strings.ToLower(name)] }

// MainManifest is the name of the source's file that makes this an item.
func (s *Set) MainManifest() string { return s.item.Manifest.Name }

func parse(f *File) *manifest.Parsed {
	data, unread := source.ReadSmall(f.entry)
	return manifest.Parse(path.Base(f.entry.Name), data, unread)
}

// TakeOldManifests parses the manifests that the new ones replace, the newest
// format first, and leaves them out of the output.
func (s *Set) TakeOldManifests() []*manifest.Parsed {
	var all []*manifest.Parsed
	for _, name := range []string{wearable.BuilderFile, wearable.ManifestFile, wearable.SDKFile, wearable.AssetFile} {
		f, parsed := s.manifests[name], s.item.Manifest // the search has parsed the main one
		if f == nil || f.omission == Empty && f.key != parsed.Name {
			continue
		}
		if f.key != parsed.Name {
			parsed = parse(f)
		}
		s.remember(f, parsed.Data)
		f.omission, all = Replaced, append(all, parsed)
	}
	return all
}

// ReadManifest returns a manifest's bytes, and keeps them for Before.
func (s *Set) ReadManifest(f *File) (name string, data []byte, unread *rule.Violation) {
	if data = s.item.Manifest.Data; f.key != s.item.Manifest.Name || len(data) == 0 {
		data, unread = source.ReadSmall(f.entry)
	}
	if unread == nil {
		s.remember(f, data)
	}
	return f.key, data, unread
}

func (s *Set) remember(f *File, data []byte) {
	if len(data) > 0 {
		f.original, s.read = data, append(s.read, Text{f.key, manifest.Display(data)})
	}
}

// WriteManifest adds a manifest to the output. One that has not changed is copied.
func (s *Set) WriteManifest(name, content string) {
	f := s.manifests[name]
	if f == nil {
		f = &File{isManifest: true}
		s.all, s.manifests[name] = append(s.all, f), f
	}
	if f.name, f.omission = name, ""; string(f.original) != content {
		f.data = []byte(content)
	}
	s.written = append(s.written, Text{name, content})
}

// Before returns the manifests that were read.
func (s *Set) Before() []Text { return s.read }

// After returns the manifests that were written, with the sidecar last.
func (s *Set) After() []Text {
	isSidecar := func(t Text) bool { return t.Name == wearable.SceneFile || t.Name == wearable.SDKFile }
	if len(s.written) > 0 && isSidecar(s.written[0]) {
		return slices.Concat(s.written[1:], s.written[:1])
	}
	return s.written
}

// adoptSDKFile treats sdk.json as a manifest if it is one of ours, rather than
// a script's data.
func (s *Set) adoptSDKFile() {
	f := s.byKey[wearable.SDKFile]
	if !f.IsUsable() || s.manifests[wearable.ManifestFile] == nil {
		return
	}
	if a := parse(f).Asset; a != nil && len(a.Unused) == 0 && (a.AssetType.Present() || a.MenuBarIcon.Present()) {
		delete(s.byKey, f.key)
		f.isManifest, f.omission, s.manifests[wearable.SDKFile] = true, "", f
	}
}

// setEditorProjectAside keeps the scene editor's builder.json from being taken
// for ours. In a ZIP as it is, the importer would do just that.
func (s *Set) setEditorProjectAside() *rule.Violation {
	f := s.manifests[wearable.BuilderFile]
	if !f.IsUsable() || s.isWholeZip() || !isEditorProject(f) {
		return nil
	}
	delete(s.manifests, wearable.BuilderFile)
	if f.omission = EditorProject; s.item.Ignores(f.entry) {
		return nil
	}
	return rule.EditorProject.Errorf("%s is the scene editor's project file, and no part of the wearable", f.key)
}

func isEditorProject(f *File) bool {
	if f.entry.Size > jsontext.MaxSize { // the Builder's holds two ids
		return true
	}
	asset := parse(f).Asset
	return asset != nil && slices.ContainsFunc(asset.Unused, func(f legacy.Field) bool {
		return (f.Path == "project" || f.Path == "scene") && strings.HasPrefix(f.Raw, "{")
	})
}

// BuilderFileTakenBy names the file that stays where builder.json would be written, or is "".
func (s *Set) BuilderFileTakenBy() string {
	if i := slices.IndexFunc(s.all, func(f *File) bool { return f.omission == EditorProject }); i >= 0 && s.opts.InPlace {
		return s.all[i].key
	}
	return ""
}
