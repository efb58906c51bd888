package content

import (
	"path"
	"slices"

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

// mayMention holds too for a script that is not built yet.
func (s *script) mayMention(name string) bool { return len(s.code()) == 0 || s.code().Mentions(name) }

// warnOfOtherItems names the files of other items that the script seems to load.
func (s *script) warnOfOtherItems() {
	others := s.files.Where(func(f *fileset.File) bool { return f.Omission() == fileset.InOtherItem })
	if others = slices.DeleteFunc(others, func(f *fileset.File) bool { return !s.code().Mentions(f.Key()) }); len(others) > 0 {
		s.Report(rule.FileMissing.Errorf("%s names %s, which is part of another item and is left out", s.main.Key(), text.Enumerate(fileset.Keys(others))).
			FixBy("copy what the script loads out of the other item's folder, or remove that item's manifest"))
	}
}

// keepShipped keeps what the script names of the files that only the old packer
// shipped. In place, the project's own packer decides.
func (s *script) keepShipped() {
	for _, f := range s.files.OnceShipped() {
		if !s.files.InOwnersFolder() && s.code().Mentions(path.Base(f.Key())) {
			s.files.Pin(f)
			s.Report(rule.OnceShipped.Errorf("%s is kept, though .dclignore names it: the old packer shipped it, and the script names it", f.Key()).
				FixBy("remove its pattern from .dclignore before you pack the project again").AsNote())
		}
	}
}

// warnOfShipped names the rest of them, once the models have taken what they need.
func (s *script) warnOfShipped() {
	if files := s.files.OnceShipped(); len(files) > 0 {
		s.Report(rule.OnceShipped.Errorf(".dclignore leaves out %s by a pattern with a slash, which the old packer may not have heeded", text.Enumerate(fileset.Keys(files))))
	}
}
