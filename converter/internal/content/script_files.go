package content

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A script is never rewritten. Its text is all that tells which files it loads.

func (s *script) readCode() []byte {
	if s.main == nil {
		return nil
	}
	return s.read(s.main)
}

func (s *script) mentions(name string) bool { return bytes.Contains(s.code(), []byte(name)) }

// mayMention holds too for a script that is not built yet.
func (s *script) mayMention(name string) bool { return len(s.code()) == 0 || s.mentions(name) }

// asksFor reports whether the script needs a file of a shape's folder by its whole
// path: spelled out, or put together from the folder and the rest.
func (s *script) asksFor(f *fileset.File) bool {
	_, rest, _ := strings.Cut(f.Name(), "/")
	spellings := []string{"./" + f.Name(), "}/" + rest}
	for _, quote := range []string{`"`, "'", "`"} {
		spellings = append(spellings, quote+f.Name(), quote+"/"+rest)
	}
	return f == s.main || slices.ContainsFunc(spellings, s.mentions)
}

// warnOfOtherItems names the files of other items that the script seems to load.
func (s *script) warnOfOtherItems() {
	others := s.files.Where(func(f *fileset.File) bool { return f.Omission() == fileset.InOtherItem })
	if others = slices.DeleteFunc(others, func(f *fileset.File) bool { return !s.mentions(f.Key()) }); len(others) > 0 {
		s.Report(rule.FileMissing.Errorf("%s names %s, which is part of another item and is left out", s.main.Key(), text.Enumerate(fileset.Keys(others))).
			FixBy("copy what the script loads out of the other item's folder, or remove that item's manifest"))
	}
}

// keepShipped keeps what the script names of the files that only the old packer
// shipped. In place, the project's own packer decides.
func (s *script) keepShipped() {
	for _, f := range s.files.OnceShipped() {
		if !s.InPlace && s.mentions(path.Base(f.Key())) {
			s.files.Pin(f)
			s.Report(rule.OnceShipped.Errorf("%s is kept, though .dclignore names it: the old packer shipped it, and the script names it", f.Key()).
				FixBy("remove its pattern from .dclignore before you pack the project again").AsNote())
		}
	}
}

// warnOfShipped names the rest of them, once the models have taken what they need.
func (s *script) warnOfShipped() {
	if files := s.files.OnceShipped(); len(files) > 0 {
		s.Report(rule.OnceShipped.Errorf(".dclignore leaves out %s by a pattern with a slash, which the old packer did not heed", text.Enumerate(fileset.Keys(files))))
	}
}
