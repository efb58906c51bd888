package fileset

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// ForMigration lists an item's files for steps that may rename them.
func ForMigration(item *source.Item, opts options.Options, to Destination) (*Set, rule.List) {
	s := &Set{opts: opts, destination: to}
	return s, s.list(item)
}

// AsItIs lists an item's files under the names that they are stored by. A ZIP stays whole.
func AsItIs(item *source.Item, opts options.Options, to Destination) (*Set, rule.List) {
	s := &Set{opts: opts, destination: to, asItIs: true}
	return s, s.list(item)
}

// list adds the item's files and decides, by their names and sizes, which are left out.
func (s *Set) list(item *source.Item) (found rule.List) {
	s.item = item.Found()
	entries := s.item.Archive.Under(s.item.Root)
	s.manifests = map[string]*File{}
	s.byKey = make(map[string]*File, len(entries))
	found.Add(s.chooseIgnoreList(item), s.item.Recovery)
	for _, entry := range entries {
		key := entry.Name[len(s.item.Root):]
		if s.omitToolFolder(key) {
			continue
		}
		f := s.newFile(entry, key)
		if f.omission == Link && !s.isIgnored(f) {
			found.Add(rule.LinkIgnored.Errorf("%s is a link, and is not followed", key))
		}
		found.Add(s.add(f))
	}
	for _, entry := range s.item.Outside {
		if s.omitToolFolder(entry.Name) {
			continue
		}
		why := Outside
		if ignore.IsSystemFile(entry.Name) {
			why = SystemFile
		}
		s.all = append(s.all, &File{oldName: entry.Name, omission: why})
	}
	found.Add(s.moveManifestsToRoot(), s.item.Naming, s.reportDecodedNames())
	s.recognizeSDKFile()
	found.Add(s.setEditorProjectAside(), s.chargeKept())
	return found
}

func (s *Set) newFile(entry *archive.File, key string) *File {
	f := &File{set: s, entry: entry, key: key, oldName: key, name: key, omission: s.omissionOf(entry, key)}
	if entry.Stored != entry.Name && utf8.ValidString(entry.Stored) {
		f.oldName = entry.Stored
	}
	if s.asItIs || s.InOwnersFolder() { // only a new ZIP gets clean names
		f.name = entry.Stored
	}
	return f
}

func (s *Set) omissionOf(entry *archive.File, key string) Omission {
	if s.item.IsNested(key) {
		// This item may borrow a model or a texture from one inside it, but nothing of these kinds.
		if entry.Link || entry.Size == 0 || source.IsZipName(key) || source.IsManifestName(path.Base(key)) {
			return OtherItem
		}
		return InOtherItem
	}
	switch {
	case entry.Link:
		return Link
	case entry.Size == 0:
		return Empty
	case ignore.IsSystemFile(key):
		return SystemFile
	case strings.HasSuffix(strings.ToLower(key), ".js.lib"):
		return Leftover
	case s.ignoreList.Ignores(key):
		return s.whyIgnored
	}
	return ""
}

// omitToolFolder reports whether a file is in a folder such as node_modules, and
// records that folder as one dropped entry. Names are sorted, so its files come in a row.
func (s *Set) omitToolFolder(name string) bool {
	folder := ignore.ToolFolder(name)
	if folder == "" {
		return false
	}
	if len(s.all) == 0 || s.all[len(s.all)-1].oldName != folder {
		s.all = append(s.all, &File{oldName: folder, omission: ToolFolder})
	}
	return true
}

// add puts a file in the set. It returns an error if the set already has one of that name.
func (s *Set) add(f *File) *rule.Violation {
	s.all = append(s.all, f)
	index, name := s.byKey, f.key
	if isManifestName(f.key) {
		index, name = s.manifests, strings.ToLower(f.key)
		f.markAsManifest()
	}
	earlier := index[name]
	switch {
	case earlier == nil:
		index[name] = f
	case earlier.key != f.key:
		return rule.PathAmbiguous.Errorf("there are two manifests, %s and %s", earlier.key, f.key)
	case f.omission != SystemFile:
		return rule.EntryRepeated.Errorf("two entries are named %s", text.Quote(f.key))
	}
	return nil
}

func isManifestName(name string) bool {
	switch strings.ToLower(name) {
	case wearable.AssetFile, wearable.ManifestFile, wearable.BuilderFile, wearable.SceneFile:
		return true
	}
	return false
}

// markAsManifest marks a file as a manifest and keeps it, as a manifest counts even if .dclignore names it.
func (f *File) markAsManifest() {
	f.isManifest = true
	if f.IsUsable() {
		f.omission = ""
	}
}

// moveManifestsToRoot moves up the manifests that lie in a subfolder, such as meta/, and name files outside it.
func (s *Set) moveManifestsToRoot() *rule.Violation {
	home := s.item.ManifestFolder
	if home == "" {
		return nil
	}
	for _, f := range s.all {
		base, ok := strings.CutPrefix(f.key, home)
		if !ok || !isManifestName(base) || s.Manifest(base) != nil {
			continue
		}
		delete(s.byKey, f.key)
		f.key, f.name = base, base
		f.markAsManifest()
		s.manifests[strings.ToLower(base)] = f
	}
	return rule.PathRespelled.Errorf("%s lies in %s and names files outside it, so its paths are read from %s",
		s.MainManifest(), text.Quote(s.item.Root+home), cmp.Or(s.item.Root, "the archive's root"))
}

// recognizeSDKFile treats sdk.json as a manifest if an earlier migration wrote it.
// One with any other key may be a script's data.
func (s *Set) recognizeSDKFile() {
	f := s.byKey[wearable.SDKFile]
	if !f.IsUsable() || s.manifests[wearable.ManifestFile] == nil {
		return
	}
	asset := f.parse().Asset
	if asset == nil || len(asset.Unused) > 0 {
		return
	}
	if asset.AssetType.Present() || asset.MenuBarIcon.Present() {
		delete(s.byKey, f.key)
		f.markAsManifest()
		s.manifests[wearable.SDKFile] = f
	}
}

// setEditorProjectAside leaves out the scene editor's project file, which is called
// builder.json too. In a ZIP that stays as it is, the importer reads it, so we must.
func (s *Set) setEditorProjectAside() *rule.Violation {
	f := s.manifests[wearable.BuilderFile]
	if !f.IsUsable() || s.isWholeZip() || !f.isEditorProject() {
		return nil
	}
	delete(s.manifests, wearable.BuilderFile)
	f.omission = EditorProject
	if s.isIgnored(f) {
		return nil
	}
	return rule.EditorProject.Errorf("%s is the scene editor's project file, and no part of the wearable", f.key)
}

func (f *File) isEditorProject() bool {
	if f.entry.Size > jsontext.MaxSize { // a wearable's builder.json holds only two ids
		return true
	}
	asset := f.parse().Asset
	return asset != nil && slices.ContainsFunc(asset.Unused, func(field legacy.Field) bool {
		isObject := strings.HasPrefix(field.Raw, "{")
		return isObject && (field.Path == "project" || field.Path == "scene")
	})
}
