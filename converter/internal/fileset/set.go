// Package fileset holds an item's files on their way from the source to the
// output. Only a Set's methods keep, drop, rename or copy a file, so the list of
// changes in the report is always complete.
package fileset

import (
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
)

// A Set is all the files of an item.
type Set struct {
	item        *source.Found
	opts        options.Options
	destination Destination
	asItIs      bool // the item is checked, not migrated: names stay as they are stored, and a ZIP stays whole

	ignoreList ignore.List
	whyIgnored Omission // which list that is

	all        []*File
	manifests  map[string]*File   // at the root, by lower-case name
	byKey      map[string]*File   // the other files
	byLowerKey map[string][]*File // made when a lookup first needs it
	ahead      []*File            // these start a new ZIP, in this order
	budget     budget

	before, after []Text // the manifests that were read, and those that were written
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

// isWholeZip reports whether the source is a ZIP that is uploaded as it is, with every entry.
func (s *Set) isWholeZip() bool { return s.asItIs && !s.item.Archive.IsFolder() }
