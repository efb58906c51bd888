package fileset

import (
	"fmt"
	"path"
	"slices"
	"strings"
)

// Keep puts a usable file in the output, even if it would be left out otherwise.
func (s *Set) Keep(f *File) { f.omission = "" }

// Pin keeps a file that something refers to by its present name.
func (s *Set) Pin(f *File) { f.omission, f.pinned = "", true }

// LeaveOut takes a file out of the output.
func (s *Set) LeaveOut(f *File, why Omission) { f.omission = why }

// PutFirst makes a file the first of its body shape's folder, or else of all, in a new ZIP that has both folders.
func (s *Set) PutFirst(f *File) { f.isFirst = true }

// Rename gives a file its name in the output.
func (s *Set) Rename(f *File, name, reason string) { f.name, f.whyMoved = name, reason }

// Rewrite gives a file new content.
func (s *Set) Rewrite(f *File, data []byte, reason string) {
	f.data, f.whyChanged, f.model, f.picture, f.view = data, reason, nil, nil, nil
}

// Copy adds a file with another's content.
func (s *Set) Copy(f *File, name, reason string) *File {
	added := *f
	added.name, added.omission, added.whyMoved, added.isCopy, added.pinned, added.isFirst = name, "", reason, true, true, false
	s.all = append(s.all, &added)
	return &added
}

// Expect stands in for a script that a build will make.
func (s *Set) Expect(name string) *File {
	f := &File{name: name, unbuilt: true}
	s.all = append(s.all, f)
	return f
}

// IsTaken reports whether a file has a name or had it in the source, in any letter case.
func (s *Set) IsTaken(name string) bool {
	return slices.ContainsFunc(s.all, func(f *File) bool { return strings.EqualFold(f.name, name) || strings.EqualFold(f.key, name) })
}

// FreeName makes a name like the given one that is no dot file's, and that no file has.
func (s *Set) FreeName(name string) string {
	dir, base := path.Split(name)
	ext := path.Ext(base)
	for n := 1; ; n++ {
		free := fmt.Sprintf("%s%s-%d%s", dir, strings.TrimLeft(strings.TrimSuffix(base, ext), "."), n, ext)
		if !s.IsTaken(free) {
			return free
		}
	}
}
