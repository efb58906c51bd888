package paths

import (
	"os"
	"path/filepath"
	"slices"
)

// A Set holds real paths, and finds them under any spelling that their disk accepts.
// It goes by names, as some disks that ignore letter case give one file a different
// id for each spelling. exFAT through FUSE does. The zero Set is empty.
type Set struct {
	byFold map[string][]string
}

// Add puts a real path in the set.
func (s *Set) Add(resolved string) {
	if s.byFold == nil {
		s.byFold = map[string][]string{}
	}
	key := Fold(resolved)
	s.byFold[key] = append(s.byFold[key], resolved)
}

// Has reports whether a real path may be one of the set's.
func (s *Set) Has(resolved string) bool {
	if len(s.byFold) == 0 {
		return false
	}
	return slices.ContainsFunc(s.byFold[Fold(resolved)], func(known string) bool { return !areApart(known, resolved) })
}

// areApart reports whether the disk shows that two paths with one Fold are two files.
func areApart(a, b string) bool {
	if Key(a) == Key(b) {
		return false
	}
	dirA, nameA := filepath.Dir(a), filepath.Base(a)
	dirB, nameB := filepath.Dir(b), filepath.Base(b)
	if dirA == a {
		return false // two spellings of a root
	}
	if areApart(dirA, dirB) {
		return true
	}
	if nameA == nameB {
		return false
	}

	// On a disk that ignores letter case, both names lead to a file, and the folder lists only one.
	_, errA := os.Lstat(a)
	_, errB := os.Lstat(b)
	if errA != nil || errB != nil {
		return true
	}
	entries, _ := os.ReadDir(dirA) // a folder that cannot be listed proves nothing
	isListed := func(name string) bool {
		return slices.ContainsFunc(entries, func(entry os.DirEntry) bool { return entry.Name() == name })
	}
	return isListed(nameA) && isListed(nameB)
}
