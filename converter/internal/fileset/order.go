package fileset

import (
	"cmp"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// The order of a ZIP matters: the sites take the first model of a body shape's
// folder, and the first file whose name ends in a model's URI.

// PutFirstInFolder makes a main file the first of its body shape's folder, or the first of
// all if it lies in neither. It counts only in a new ZIP that has both folders.
func (s *Set) PutFirstInFolder(f *File) { f.isFirst = true }

// StartWith makes a new ZIP start with these files, in this order.
func (s *Set) StartWith(files []*File) { s.ahead = files }

// Packed returns the files of the archive that is uploaded, in its order: every
// entry of a ZIP that stays as it is, and otherwise those that are kept.
func (s *Set) Packed() []*File {
	if !s.isWholeZip() {
		return s.keptInOrder()
	}
	byEntry := make(map[*archive.File]*File, len(s.all))
	for _, f := range s.all {
		byEntry[f.entry] = f
	}
	packed := make([]*File, len(s.item.Archive.Files))
	for _, entry := range s.item.Archive.Files {
		f := byEntry[entry]
		if f == nil { // the set has one File for a whole tool's folder
			f = &File{set: s, entry: entry, key: entry.Name, name: entry.Stored, omission: ToolFolder}
		}
		packed[entry.Order] = f
	}
	return packed
}

// keptInOrder returns the kept files in a new ZIP's order: those of StartWith, and then the rest by
// name, with each main file at the start of its folder.
func (s *Set) keptInOrder() []*File {
	kept := make([]*File, 0, len(s.all))
	for _, f := range s.all {
		if f.IsKept() {
			kept = append(kept, f)
		}
	}
	hasShapeFolders := HaveShapeFolders(kept)
	sortKey := func(f *File) string {
		if f.isFirst && hasShapeFolders {
			return wearable.ShapeFolder(f.name) // "male/" sorts before every name in that folder
		}
		return f.name
	}
	rank := map[*File]int{} // below 0 for the files that go ahead
	for i, f := range s.ahead {
		rank[f] = i - len(s.ahead)
	}
	slices.SortStableFunc(kept, func(a, b *File) int {
		return cmp.Or(cmp.Compare(rank[a], rank[b]), cmp.Compare(sortKey(a), sortKey(b)))
	})
	return kept
}

// needsNewOrder reports whether the order matters for this item, and the source ZIP has another.
func (s *Set) needsNewOrder() bool {
	orderMatters := s.ahead != nil || slices.ContainsFunc(s.all, func(f *File) bool { return f.isFirst })
	if !orderMatters || s.item.Archive.IsFolder() {
		return false
	}
	old := slices.DeleteFunc(s.keptInOrder(), func(f *File) bool { return f.entry == nil || f.isManifest })
	return !slices.IsSortedFunc(old, func(a, b *File) int { return cmp.Compare(a.entry.Order, b.entry.Order) })
}
