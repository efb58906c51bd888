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
// its source is closed.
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

	Archive        *archive.Archive
	Root           string                                // the item's folder in the archive: "" or "wrapper/"
	ManifestFolder string                                // the manifest's folder below Root: "" or "meta/"
	Manifest       *manifest.Parsed                      // the one that makes it an item
	Around         manifest.Surroundings                 // for reading its other manifests
	Ignored        func() (ignore.List, *rule.Violation) // reads its .dclignore
	Outside        []*archive.File                       // files of its ZIP that belong to no item
	Recovery       *rule.Violation                       // the note on a folder whose migration was cut short
	Naming         *rule.Violation                       // how the names in Stem were decoded, if they are not UTF-8

	nested    map[string]bool // other items below Root: ZIPs, their backups, and folders with a slash
	zipFolder string          // where its ZIP lies in another
	folder    string          // the name of its folder on the disk, with a slash
}

// Found returns what the search knows of the item.
func (it *Item) Found() *Found { return it.found }

// Close releases the item's archive early, as Windows cannot replace a file that is open.
func (it *Item) Close() {
	if it.found.Archive != nil {
		it.found.Archive.Close()
	}
}

// BaseName is the name of the item's archive or folder, without .zip.
func (it *Item) BaseName() string {
	return norm.NFC.String(strings.ToValidUTF8(withoutZip(lastName(it.Source)), "_"))
}

// lastName is filepath.Base, but gives the folders "." and ".." their real names.
func lastName(name string) string {
	base := filepath.Base(name)
	if base != "." && base != ".." {
		return base
	}
	absolute, _ := filepath.Abs(name) // with no working folder there is no name
	return filepath.Base(absolute)
}

// LayoutFault says why the importer would find no wearable.json, if it would not.
func (f *Found) LayoutFault() *rule.Violation {
	if !strings.EqualFold(f.Manifest.Name, wearable.ManifestFile) {
		return rule.LegacyLayout.Errorf("the item has the old %s, and no %s", wearable.AssetFile, wearable.ManifestFile)
	}
	file := f.Archive.File(f.Root + f.ManifestFolder + f.Manifest.Name)
	if file.Stored != wearable.ManifestFile {
		return rule.LegacyLayout.Errorf("the manifest is %s, and the importer reads only %s at the root",
			text.Quote(file.Name), wearable.ManifestFile)
	}
	return nil
}

// Wrappers returns the folders between the root of the item's ZIP and its files. A
// manifest's paths may start with them. For a folder on the disk that is its own
// name, as it may have been unpacked from such a ZIP.
func (f *Found) Wrappers() string { return f.folder + f.Root }

// HasNested reports whether other items lie below this one.
func (f *Found) HasNested() bool { return len(f.nested) > 0 }

// IsNested reports whether a name below Root is another item, or lies in one's folder.
func (f *Found) IsNested(name string) bool { return isAmong(name, f.nested) }

// isAmong reports whether the set has a file, or one of its folders.
func isAmong(name string, set map[string]bool) bool {
	for len(set) > 0 && !set[name] && name != "" {
		name = parentFolder(name)
	}
	return set[name]
}

// cleanSet turns stored names into a set of clean ones. A folder keeps its slash.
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

// passedOver returns the item for a path that has nothing to plan.
func passedOver(source string, problem *rule.Violation) *Item {
	return &Item{Source: source, found: &Found{Problem: problem}}
}

func noManifest(isEmote bool) *rule.Violation {
	if isEmote {
		return rule.NotAWearable.Errorf("it has %s: it is an emote", wearable.EmoteFile)
	}
	return rule.NotAWearable.Errorf("it has no %s or %s", wearable.AssetFile, wearable.ManifestFile)
}

// newFound describes a folder of an archive that has a manifest.
func newFound(a *archive.Archive, c *candidate) *Found {
	if c.manifest().IsForeign() {
		return &Found{Problem: rule.NotAWearable.Errorf("%v", c.manifest().Err)}
	}
	return &Found{
		Archive:  a,
		Root:     c.name,
		Manifest: c.manifest(),
		Ignored:  c.ignoreList,
		Around:   c.reader.surroundings(c.name),
		nested:   cleanSet(a, c.nested),
	}
}

// ExplainNames says how file names that are not plain UTF-8 were read. subject says which names.
func (f *Found) ExplainNames(subject string) *rule.Violation {
	return manifest.Reading(subject, f.Archive.NamesRead(), rule.PathRespelled)
}

// ParentName is the name of the folder that holds an item: in its own ZIP, or else
// in the ZIP around that, or else on the disk.
func ParentName(it *Item) string {
	for _, folder := range []string{parentFolder(it.found.Root), it.found.zipFolder} {
		name := path.Base(folder)
		if name != "." {
			return name
		}
	}
	return lastName(filepath.Join(it.Source, ".."))
}
