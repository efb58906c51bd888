package fileset

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// A lister fills a new Set.
type lister struct{ *Set }

// ForMigration lists an item's files for steps that may rename them.
func ForMigration(item *source.Item, opts options.Options, to Destination) (*Set, rule.List) {
	return lister{&Set{item: item.Found(), opts: opts, destination: to}}.list()
}

// AsItIs lists an item's files under the names that they are stored by. A ZIP stays whole.
func AsItIs(item *source.Item, opts options.Options, to Destination) (*Set, rule.List) {
	return lister{&Set{item: item.Found(), opts: opts, destination: to, asItIs: true}}.list()
}

// list adds the item's files and decides, by their names and sizes, which are left out.
func (s lister) list() (*Set, rule.List) {
	item := s.item
	entries := item.Archive.Under(item.Root)
	s.manifests = map[string]*File{}
	s.byKey = make(map[string]*File, len(entries))
	var found rule.List
	_, unread := item.Ignored()
	found.Add(unread, item.Recovery)
	for _, entry := range entries {
		key := entry.Name[len(item.Root):]
		if folder := ignore.ToolFolder(key); folder != "" {
			s.omitFolder(folder)
			continue
		}
		f := &File{set: s.Set, entry: entry, key: key, was: key, name: key, omission: s.omissionOf(entry, key)}
		if f.omission == Link && !item.Ignores(entry) {
			found.Add(rule.LinkIgnored.Errorf("%s is a link, and is not followed", key))
		}
		if entry.Stored != entry.Name && utf8.ValidString(entry.Stored) {
			f.was = entry.Stored
		}
		if s.asItIs || s.InOwnersFolder() {
			f.name = entry.Stored
		}
		found.Add(s.add(f))
	}
	for _, entry := range item.Outside {
		if folder := ignore.ToolFolder(entry.Name); folder != "" {
			s.omitFolder(folder)
		} else if ignore.IsLitter(entry.Name) {
			s.all = append(s.all, &File{was: entry.Name, omission: Litter})
		} else {
			s.all = append(s.all, &File{was: entry.Name, omission: Outside})
		}
	}
	found.Add(s.adoptManifestsApart(), item.Naming, s.namesReading())
	s.adoptSDKFile()
	found.Add(s.setEditorProjectAside(), s.admitKept())
	return s.Set, found
}

func (s lister) omissionOf(entry *archive.File, key string) Omission {
	switch nested := s.item.IsNested(key); {
	case nested && (entry.Link || entry.Size == 0 || source.IsZipName(key) || source.IsManifestName(path.Base(key))):
		return OtherItem
	case nested:
		return InOtherItem
	case entry.Link:
		return Link
	case entry.Size == 0:
		return Empty
	case ignore.IsLitter(key):
		return Litter
	case strings.HasSuffix(strings.ToLower(key), ".js.lib"):
		return Leftover
	case s.item.Ignores(entry):
		return Ignored
	}
	return ""
}

// omitFolder stands one entry for all the files of a tool's folder, which come in a row.
func (s lister) omitFolder(folder string) {
	if n := len(s.all); n == 0 || s.all[n-1].was != folder {
		s.all = append(s.all, &File{was: folder, omission: ToolFolder})
	}
}

func (s lister) add(f *File) *rule.Violation {
	s.all = append(s.all, f)
	index, name := s.byKey, f.key
	switch lower := strings.ToLower(f.key); lower {
	case wearable.AssetFile, wearable.ManifestFile, wearable.BuilderFile, wearable.SceneFile:
		index, name, f.isManifest = s.manifests, lower, true
		if f.IsUsable() {
			f.omission = ""
		}
	}
	switch earlier := index[name]; {
	case earlier == nil:
		index[name] = f
	case earlier.key != f.key:
		return rule.PathAmbiguous.Errorf("there are two manifests, %s and %s", earlier.key, f.key)
	case f.omission != Litter:
		return rule.EntryRepeated.Errorf("two entries are named %s", text.Quote(f.key))
	}
	return nil
}

// adoptManifestsApart brings manifests that lie in a folder of their own to the item's root.
func (s lister) adoptManifestsApart() *rule.Violation {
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

// adoptSDKFile treats sdk.json as a manifest if it is one of ours, rather than
// a script's data.
func (s lister) adoptSDKFile() {
	f := s.byKey[wearable.SDKFile]
	if !f.IsUsable() || s.manifests[wearable.ManifestFile] == nil {
		return
	}
	if a := f.parse().Asset; a != nil && len(a.Unused) == 0 && (a.AssetType.Present() || a.MenuBarIcon.Present()) {
		delete(s.byKey, f.key)
		f.isManifest, f.omission, s.manifests[wearable.SDKFile] = true, "", f
	}
}

// setEditorProjectAside keeps the scene editor's builder.json from being taken
// for ours. In a ZIP as it is, the importer would do just that.
func (s lister) setEditorProjectAside() *rule.Violation {
	f := s.manifests[wearable.BuilderFile]
	if !f.IsUsable() || s.isWholeZip() || !f.isEditorProject() {
		return nil
	}
	delete(s.manifests, wearable.BuilderFile)
	if f.omission = EditorProject; s.item.Ignores(f.entry) {
		return nil
	}
	return rule.EditorProject.Errorf("%s is the scene editor's project file, and no part of the wearable", f.key)
}

func (f *File) isEditorProject() bool {
	if f.entry.Size > jsontext.MaxSize { // the Builder's holds two ids
		return true
	}
	asset := f.parse().Asset
	return asset != nil && slices.ContainsFunc(asset.Unused, func(f legacy.Field) bool {
		return (f.Path == "project" || f.Path == "scene") && strings.HasPrefix(f.Raw, "{")
	})
}

// admitKept charges the kept files before any is read, so that an item that is
// too large by its headers fails at once.
func (s lister) admitKept() *rule.Violation {
	s.budget.admitted = make(map[*archive.File]bool, len(s.all))
	for _, f := range s.all {
		if f.IsKept() && s.admit(f.entry) != nil {
			break
		}
	}
	return s.budget.exceeded
}
