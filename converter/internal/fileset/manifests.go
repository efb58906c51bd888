package fileset

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// A Text is a manifest as a report shows it.
type Text struct{ Name, Text string }

// Manifest returns the file at the root that has a manifest's name in any letter case, or nil.
func (s *Set) Manifest(name string) *File { return s.manifests[strings.ToLower(name)] }

// MainManifest is the name of the source's file that makes this an item.
func (s *Set) MainManifest() string { return s.item.Manifest.Name }

func (s *Set) readSmall(f *File) manifest.File {
	data, unread := source.ReadSmall(f.entry)
	return manifest.File{Name: f.key, Data: data, Unread: unread, Around: s.item.Around}
}

func (s *Set) parse(f *File) *manifest.Parsed { return manifest.Parse(s.readSmall(f)) }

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
			parsed = s.parse(f)
		}
		s.remember(f, parsed.File)
		f.omission, all = Replaced, append(all, parsed)
	}
	return all
}

// ReadManifest returns a manifest's bytes, and keeps them for Before.
func (s *Set) ReadManifest(f *File) manifest.File {
	read := s.item.Manifest.File
	if f.key != read.Name || len(read.Data) == 0 {
		read = s.readSmall(f)
	}
	if read.Unread == nil {
		s.remember(f, read)
	}
	return read
}

func (s *Set) remember(f *File, read manifest.File) {
	if len(read.Data) > 0 {
		f.original, s.read = read.Data, append(s.read, Text{f.key, read.Display()})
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

// adoptManifestsApart brings manifests that lie in a folder of their own to the item's root.
func (s *Set) adoptManifestsApart() *rule.Violation {
	home := s.item.Home
	if home == "" {
		return nil
	}
	for _, f := range s.all {
		base, atHome := strings.CutPrefix(f.key, home)
		name := strings.ToLower(base)
		if !atHome || s.manifests[name] != nil || !manifest.IsName(name) && name != wearable.BuilderFile && name != wearable.SceneFile {
			continue
		}
		delete(s.byKey, f.key)
		if f.key, f.name, f.isManifest, s.manifests[name] = base, base, true, f; f.IsUsable() {
			f.omission = ""
		}
	}
	return rule.PathRespelled.Errorf("%s lies in %s and names files outside it, so its paths are read from %s",
		s.MainManifest(), text.Quote(s.item.Root+home), cmp.Or(s.item.Root, "the archive's root"))
}

// checkRereadable holds the output to the limits on an input, so that check and
// convert take whatever was written.
func (s *Set) checkRereadable() *rule.Violation {
	if len(s.written) == 0 {
		return nil
	}
	for _, t := range s.written {
		if len(t.Text) <= jsontext.MaxSize {
			continue
		}
		if err := cmp.Or(jsontext.CheckSize(int64(len(t.Text)), manifest.MaxSize(t.Name)), jsontext.CheckLimits([]byte(t.Text))); err != nil {
			return rule.LimitExceeded.Errorf("the new %s %v", t.Name, err)
		}
	}
	count, size := 0, int64(0)
	for _, f := range s.all {
		if f.IsKept() {
			count, size = count+1, size+f.Size()
		}
	}
	if s.budget.exceeded == nil && (count > archive.MaxEntries || size > archive.MaxUnpacked) {
		return rule.LimitExceeded.Errorf("the new archive would hold %d files of %s, and may hold %d of %s",
			count, text.Size(size), archive.MaxEntries, text.Size(archive.MaxUnpacked))
	}
	return nil
}

// adoptSDKFile treats sdk.json as a manifest if it is one of ours, rather than
// a script's data.
func (s *Set) adoptSDKFile() {
	f := s.byKey[wearable.SDKFile]
	if !f.IsUsable() || s.manifests[wearable.ManifestFile] == nil {
		return
	}
	if a := s.parse(f).Asset; a != nil && len(a.Unused) == 0 && (a.AssetType.Present() || a.MenuBarIcon.Present()) {
		delete(s.byKey, f.key)
		f.isManifest, f.omission, s.manifests[wearable.SDKFile] = true, "", f
	}
}

// setEditorProjectAside keeps the scene editor's builder.json from being taken
// for ours. In a ZIP as it is, the importer would do just that.
func (s *Set) setEditorProjectAside() *rule.Violation {
	f := s.manifests[wearable.BuilderFile]
	if !f.IsUsable() || s.isWholeZip() || !s.isEditorProject(f) {
		return nil
	}
	delete(s.manifests, wearable.BuilderFile)
	if f.omission = EditorProject; s.item.Ignores(f.entry) {
		return nil
	}
	return rule.EditorProject.Errorf("%s is the scene editor's project file, and no part of the wearable", f.key)
}

func (s *Set) isEditorProject(f *File) bool {
	if f.entry.Size > jsontext.MaxSize { // the Builder's holds two ids
		return true
	}
	asset := s.parse(f).Asset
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
