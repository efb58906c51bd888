package fileset

import (
	"strings"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// namesReading tells of the names that are not UTF-8, if any of them reaches the output.
func (s lister) namesReading() *rule.Violation {
	choice := s.item.Archive.NamesRead()
	if choice.Basis == 0 {
		return nil
	}
	var names []string
	garbled, depth := false, strings.Count(s.item.Root, "/")
	for _, f := range s.all {
		if f.entry != nil && f.IsKept() && f.entry.IsDoubtful(depth) {
			names = append(names, f.key)
			garbled = garbled || choice.Page != (codepage.Page{}) || !utf8.ValidString(f.entry.Stored)
		}
	}
	subject := "the names of files (" + text.Enumerate(names) + ")"
	switch {
	case len(names) == 0:
		return nil
	case garbled && s.opts.Unchanged:
		return rule.MigrationIncomplete.Errorf("%s are not UTF-8, so the importer garbles them", subject)
	case garbled && s.opts.InPlace:
		return rule.InPlaceImpossible.Errorf("%s are not UTF-8, so no manifest can list them", subject).
			FixBy("rename the files, or convert the item with --out")
	}
	return manifest.Reading(subject, choice, rule.PathRespelled)
}
