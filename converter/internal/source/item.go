package source

import (
	"path"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// An Item is a wearable, or the reason that there is none. It can be used until
// the search moves on.
type Item struct {
	Source string // its path as the user would type it, with Within
	Within string // its path in its ZIP; "" unless that holds several items
	Shared bool   // its ZIP holds other items too, or lies in another ZIP

	found *Found
}

// Found is what the search knows of an item.
type Found struct {
	Problem *rule.Violation // why there is nothing to plan; then all else is empty
	Stem    string          // its output below the output folder, without .zip

	Archive  *archive.Archive
	Root     string                // the item's folder in the archive: "" or "wrapper/"
	Home     string                // the manifest's folder below Root: "" or "meta/"
	Manifest *manifest.Parsed      // the one that makes it an item
	Around   manifest.Surroundings // of any of its manifests
	Ignored  func() (ignore.List, *rule.Violation)
	Outside  []*archive.File // files of its ZIP that belong to no item
	Recovery *rule.Violation // the note on a folder that a kill left half-way
	Naming   *rule.Violation // how the names that Stem is made of are read, if they are not UTF-8

	nested    map[string]bool
	zipFolder string // where its ZIP lies in another
	folder    string // the name of its folder on the disk, with a slash
}

// Found returns what the search knows of the item.
func (it *Item) Found() *Found { return it.found }

// Close releases the item's archive early, as Windows cannot replace a file that is open.
func (it *Item) Close() {
	if it.found.Archive != nil {
		it.found.Archive.Close()
	}
}

// Ignores reports whether the item's .dclignore names a file below its root.
func (f *Found) Ignores(file *archive.File) bool {
	list, _ := f.Ignored() // the plan reports a list that cannot be read
	return list.Ignores(file.Name[len(f.Root):])
}

// BaseName is the name of the item's archive or folder, without .zip.
func (it *Item) BaseName() string {
	source, err := filepath.Abs(it.Source)
	if err != nil {
		source = it.Source
	}
	return norm.NFC.String(strings.ToValidUTF8(withoutZip(filepath.Base(source)), "_"))
}

// LayoutFault says why the importer would find no wearable.json, if it would not.
func (f *Found) LayoutFault() *rule.Violation {
	if !strings.EqualFold(f.Manifest.Name, wearable.ManifestFile) {
		return rule.LegacyLayout.Errorf("the item has the old %s, and no %s", wearable.AssetFile, wearable.ManifestFile)
	}
	if file := f.Archive.File(f.Root + f.Home + f.Manifest.Name); file.Stored != wearable.ManifestFile {
		return rule.LegacyLayout.Errorf("the manifest is %s, and the importer reads only %s at the root", text.Quote(file.Name), wearable.ManifestFile)
	}
	return nil
}

// Wrappers returns the folders that a path from the root of the item's ZIP
// starts with. An item's folder on the disk may have been unpacked from one.
func (f *Found) Wrappers() string { return f.folder + f.Root }

// HasNested reports whether other items lie below this one.
func (f *Found) HasNested() bool { return len(f.nested) > 0 }

// IsNested reports whether a name below Root is another item, or lies in one's folder.
func (f *Found) IsNested(name string) bool { return isAmong(name, f.nested) }

// isAmong reports whether the set has a file, or one of its folders.
func isAmong(name string, set map[string]bool) bool {
	for len(set) > 0 && !set[name] && name != "" {
		name, _ = path.Split(strings.TrimSuffix(name, "/"))
	}
	return set[name]
}

// cleanSet returns the File.Names of files, and of folders with their slash.
func cleanSet(a *archive.Archive, stored []string) map[string]bool {
	if len(stored) == 0 {
		return nil
	}
	set := make(map[string]bool, len(stored))
	for _, name := range stored {
		if strings.HasSuffix(name, "/") {
			set[a.CleanName(name)+"/"] = true
		} else {
			set[a.CleanName(name)] = true
		}
	}
	return set
}

func passedOver(source string, problem *rule.Violation) *Item {
	return &Item{Source: source, found: &Found{Problem: problem}}
}

func noManifest(isEmote bool) *rule.Violation {
	if isEmote {
		return rule.NotAWearable.Errorf("it has %s: it is an emote", wearable.EmoteFile)
	}
	return rule.NotAWearable.Errorf("it has no %s or %s", wearable.AssetFile, wearable.ManifestFile)
}

// newFound is for a folder of an archive that has a manifest.
func newFound(a *archive.Archive, l *candidate) *Found {
	if l.manifest().IsForeign() {
		return &Found{Problem: rule.NotAWearable.Errorf("%v", l.manifest().Err)}
	}
	return &Found{Archive: a, Root: l.name, Manifest: l.manifest(), Ignored: l.ignored, Around: l.reader.around(l.name), nested: cleanSet(a, l.nested)}
}

// Items opens the source, and yields its items. It reads the source as it is
// now, so a caller that holds its lock sees no change by another run.
func (s *Source) Items(yield func(*Item) bool) {
	switch {
	case s.candidate.problem != nil:
		yield(passedOver(s.Path, s.candidate.problem))
	case s.IsFolder():
		s.folderItem(yield)
	default:
		s.zipItems(yield)
	}
}

// ExplainNames tells how file names that are not plain UTF-8 were read. subject says which names.
func (f *Found) ExplainNames(subject string) *rule.Violation {
	return manifest.Reading(subject, f.Archive.NamesRead(), rule.PathRespelled)
}
