// Package fileset holds an item's files on their way from the source to the
// output. Only a Set's methods keep, drop, rename or copy one, so its account of
// the changes is always whole.
package fileset

import (
	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// A Set is all the files of an item.
type Set struct {
	item        *source.Found
	opts        options.Options
	destination Destination
	asItIs      bool // the item is checked, not migrated: names stay as they are stored, and a ZIP stays whole

	all       []*File
	manifests map[string]*File   // at the root, by lower-case name
	byKey     map[string]*File   // the other files
	byFold    map[string][]*File // the same by lower-case key, once a lookup needs it
	budget    budget

	read, written []Text // the manifests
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
