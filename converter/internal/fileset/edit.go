package fileset

import (
	"fmt"
	"path"
	"slices"
	"strings"
)

// Keep puts a usable file in the output, even if it would be left out otherwise.
func (s *Set) Keep(f *File) { f.omission = "" }

// Pin keeps a file, and records that something refers to it by its present name.
func (s *Set) Pin(f *File) {
	s.Keep(f)
	f.pinned = true
}

// LeaveOut takes a file out of the output.
func (s *Set) LeaveOut(f *File, why Omission) { f.omission = why }

// Rename gives a file its name in the output.
func (s *Set) Rename(f *File, name, reason string) {
	f.name = name
	f.whyMoved = reason
}

// Rewrite gives a file new content.
func (s *Set) Rewrite(f *File, data []byte, reason string) {
	f.data = data
	f.whyChanged = reason
	f.model, f.picture, f.view = nil, nil, nil // these describe the old content
}

// Copy adds a pinned file with another's content.
func (s *Set) Copy(original *File, name, reason string) *File {
	f := *original
	f.isCopy = true
	f.isFirst = false
	s.Rename(&f, name, reason)
	s.Pin(&f)
	s.all = append(s.all, &f)
	return &f
}

// AddUnbuilt adds a placeholder for a script that the project's build will make.
// It can be listed in a manifest, and is never written.
func (s *Set) AddUnbuilt(name string) *File {
	f := &File{name: name, unbuilt: true}
	s.all = append(s.all, f)
	return f
}

// IsTaken reports whether a file has a name or had it in the source, in any letter case.
func (s *Set) IsTaken(name string) bool {
	return slices.ContainsFunc(s.all, func(f *File) bool {
		return strings.EqualFold(f.name, name) || strings.EqualFold(f.key, name)
	})
}

// FreeName numbers a name until no file has it, as in red-1.png. It drops a
// leading dot, as the sites drop dot files.
func (s *Set) FreeName(name string) string {
	dir, base := path.Split(name)
	ext := path.Ext(base)
	stem := strings.TrimLeft(strings.TrimSuffix(base, ext), ".")
	for n := 1; ; n++ {
		numbered := fmt.Sprintf("%s%s-%d%s", dir, stem, n, ext)
		if !s.IsTaken(numbered) {
			return numbered
		}
	}
}
