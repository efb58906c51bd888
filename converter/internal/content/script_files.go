package content

import (
	"path"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

func (s *script) readCode() wearable.Code {
	if s.main == nil {
		return nil
	}
	return s.read(s.main)
}

// mayMention reports whether a name occurs in the script. Any name may, if the script is not built yet.
func (s *script) mayMention(name string) bool { return len(s.code()) == 0 || s.code().Mentions(name) }

// warnOfOtherItems names the files of other items that the script seems to load.
func (s *script) warnOfOtherItems() {
	loaded := s.files.Where(func(f *fileset.File) bool {
		return f.Omission() == fileset.InOtherItem && s.code().Mentions(f.Key())
	})
	if len(loaded) == 0 {
		return
	}
	warning := rule.FileMissing.Errorf("%s names %s, which is part of another item and is left out",
		s.main.Key(), text.Enumerate(fileset.Keys(loaded)))
	s.Report(warning.FixBy("copy what the script loads out of the other item's folder, or remove that item's manifest"))
}

// keepIgnored keeps the ignored files that the script needs. The item's own
// .dclignore is obeyed wherever the old packer obeyed it.
func (s *script) keepIgnored() {
	keepForScript(s.files, s.main)
	if s.files.InOwnersFolder() { // the project's own packer decides
		return
	}
	for _, f := range s.files.Where((*fileset.File).OldPackerShipped) {
		if !s.code().Mentions(path.Base(f.Key())) {
			continue
		}
		s.files.Pin(f)
		note := rule.OnceShipped.Errorf(
			"%s is kept, though .dclignore names it: the old packer shipped it, and the script names it", f.Key())
		s.Report(note.FixBy("remove its pattern from .dclignore before you pack the project again").AsNote())
	}
}

// keepForScript keeps what a script needs, of the files that the usual list or the workspace's leaves out.
func keepForScript(files *fileset.Set, main *fileset.File) {
	ignored := files.Where(isIgnoredByOthers)
	if len(ignored) == 0 || !main.IsUsable() {
		return
	}
	code, _ := main.Content() // verifying the item reports an unreadable file
	for _, f := range files.NeededByScript(code, ignored) {
		files.Pin(f)
	}
}

// isIgnoredByOthers reports whether a file is left out by a list that was not written for this item.
func isIgnoredByOthers(f *fileset.File) bool {
	return f.Omission() == fileset.IgnoredByWorkspace || f.Omission() == fileset.IgnoredByDefault
}

// warnOfShipped names the files that only the old packer shipped, once the script and the models have theirs.
func (s *script) warnOfShipped() {
	files := s.files.Where((*fileset.File).OldPackerShipped)
	if len(files) > 0 {
		s.Report(rule.OnceShipped.Errorf(
			".dclignore leaves out %s by a pattern with a slash, which the old packer may not have heeded",
			text.Enumerate(fileset.Keys(files))))
	}
}
