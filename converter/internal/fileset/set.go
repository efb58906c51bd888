// Package fileset holds an item's files on their way from the source to the
// output. Only a Set's methods keep, drop, rename or copy one, so its account of
// the changes is always whole.
package fileset

import (
	"path"
	"strings"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Set is all the files of an item.
type Set struct {
	item *source.Found
	opts Options

	all       []*File
	manifests map[string]*File   // at the root, by lower-case name
	byKey     map[string]*File   // the other files
	byFold    map[string][]*File // the same by lower-case key, once a lookup needs it
	budget    budget

	read, written []Text // the manifests
}

// Options say what a Set is for.
type Options struct {
	AsItIs  bool // it is judged, not migrated: names stay as they are stored, and a ZIP stays whole
	InPlace bool // it is a folder that is migrated where it lies
	Measure bool // a Model has its Measures, and the thumbnail will be viewed
	Preview bool // a View has its Preview
}

// Of lists an item's files and decides, by their names and sizes, which are left out.
func Of(item *source.Found, opts Options) (*Set, rule.List) {
	entries := item.Archive.Under(item.Root)
	s := &Set{item: item, opts: opts, manifests: map[string]*File{}, byKey: make(map[string]*File, len(entries))}
	var found rule.List
	_, unread := item.Ignored()
	found.Add(unread, item.Recovery)
	for _, entry := range entries {
		key := entry.Name[len(item.Root):]
		if folder := ignore.ToolFolder(key); folder != "" {
			s.omitFolder(folder)
			continue
		}
		f := &File{entry: entry, key: key, was: key, name: key, omission: s.omissionOf(entry, key)}
		if f.omission == Link && !item.Ignores(entry) {
			found.Add(rule.LinkIgnored.Errorf("%s is a link, and is not followed", key))
		}
		if entry.Stored != entry.Name && utf8.ValidString(entry.Stored) {
			f.was = entry.Stored
		}
		if opts.AsItIs || opts.InPlace {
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
	return s, found
}

func (s *Set) omissionOf(entry *archive.File, key string) Omission {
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
func (s *Set) omitFolder(folder string) {
	if n := len(s.all); n == 0 || s.all[n-1].was != folder {
		s.all = append(s.all, &File{was: folder, omission: ToolFolder})
	}
}

func (s *Set) add(f *File) *rule.Violation {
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

// Where returns the files, other than manifests, that meet a condition.
func (s *Set) Where(condition func(*File) bool) []*File {
	var found []*File
	for _, f := range s.all {
		if !f.isManifest && condition(f) {
			found = append(found, f)
		}
	}
	return found
}

// Kept is Where among the files that are in the output.
func (s *Set) Kept(condition func(*File) bool) []*File {
	return s.Where(func(f *File) bool { return f.IsKept() && condition(f) })
}

// OnceShipped returns the files that .dclignore leaves out, though the old packer did not.
func (s *Set) OnceShipped() []*File {
	list, _ := s.item.Ignored()
	return s.Where(func(f *File) bool {
		return f.omission == Ignored && wearable.Reaches(f.key) && !list.OldPackerIgnores(f.key)
	})
}
