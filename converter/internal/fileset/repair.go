package fileset

import (
	"slices"
	"strings"
)

// These methods are for package repair, which changes files that the other steps have finished with.
// They add to the reasons that those steps gave.

// Repair gives a file its repaired content.
func (s *Set) Repair(f *File, data []byte, changes []string) {
	reason := "repaired: " + strings.Join(changes, ", ")
	if f.whyChanged != "" {
		reason = f.whyChanged + "; " + reason
	}
	s.Rewrite(f, data, reason)
}

// RenameRepaired gives a repaired file the name that fits its new content.
func (s *Set) RenameRepaired(f *File, name string) { s.Rename(f, name, f.whyMoved) }

// LeaveOutEmbedded takes a file out of the output, as its model now holds it.
func (s *Set) LeaveOutEmbedded(f *File) {
	s.LeaveOut(f, Embedded)
	switch {
	case f.isCopy:
		// It never was in the source, so the report has nothing to say of it.
		s.all = slices.DeleteFunc(s.all, func(other *File) bool { return other == f })
	case s.IsInOtherItem(f):
		// In the owner's folder it must stay, for the inner item.
		s.LeaveOut(f, InOtherItem)
	}
}

// IsInOtherItem reports whether a file lies in the folder of an item inside this one.
func (s *Set) IsInOtherItem(f *File) bool { return f != nil && s.item.IsNested(f.key) }

// RewriteManifest replaces a manifest that was written already.
func (s *Set) RewriteManifest(name, content string) {
	for i := range s.after {
		if s.after[i].Name == name && s.after[i].Text != content {
			s.after[i].Text = content
			s.manifests[name].data = []byte(content)
		}
	}
}
