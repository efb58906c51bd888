package fileset

import (
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// chooseIgnoreList picks the item's own .dclignore, or else its workspace's, or else
// the usual one. What is uploaded is public, and a project's sources are not meant to be.
func (s *Set) chooseIgnoreList(item *source.Item) (problem *rule.Violation) {
	own := s.item.Archive.File(s.item.Root + ignore.FileName)
	hasOwn := own != nil && !own.Link
	if hasOwn || s.isWholeZip() { // nothing is taken out of a ZIP that stays as it is
		s.whyIgnored = Ignored
		s.ignoreList, problem = s.item.Ignored()
		return problem
	}
	workspace := item.Workspace()
	if workspace != nil {
		s.whyIgnored = IgnoredByWorkspace
		s.ignoreList = workspace.List
		return workspace.Problem
	}
	s.whyIgnored = IgnoredByDefault
	s.ignoreList = ignore.Usual()
	return nil
}

// isIgnored reports whether the ignore list names a file, whatever else leaves it out.
func (s *Set) isIgnored(f *File) bool {
	return s.ignoreList.Ignores(f.entry.Name[len(s.item.Root):])
}

// StaysIfIgnored reports whether naming a file in .dclignore would not take it out of the
// archive, because a manifest lists it or the ZIP is uploaded as it is.
func (f *File) StaysIfIgnored() bool { return f.pinned || (f.set != nil && f.set.isWholeZip()) }

// OldPackerShipped reports whether the item's own .dclignore leaves out a file
// that the old packer may have packed all the same.
func (f *File) OldPackerShipped() bool {
	return f.omission == Ignored && wearable.SurvivesUpload(f.key) && !f.set.ignoreList.OldPackerIgnores(f.key)
}
