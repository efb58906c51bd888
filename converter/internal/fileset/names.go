package fileset

import (
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// reportDecodedNames reports the file names that were not plain UTF-8, if any of them reaches the output.
func (s *Set) reportDecodedNames() *rule.Violation {
	depth := strings.Count(s.item.Root, "/")
	var decoded []*File
	var names []string
	for _, f := range s.all {
		if f.entry != nil && f.IsKept() && f.entry.HasDecodedName(depth) {
			decoded = append(decoded, f)
			names = append(names, f.key)
		}
	}
	if len(decoded) == 0 {
		return nil
	}
	subject := "the names of files (" + text.Enumerate(names) + ")"
	garbled := slices.ContainsFunc(decoded, func(f *File) bool { return f.entry.IsNameGarbled() })
	switch {
	case garbled && s.asItIs:
		return rule.MigrationIncomplete.Errorf("%s are not UTF-8, so the importer garbles them", subject)
	case garbled && s.InOwnersFolder():
		return rule.InPlaceImpossible.Errorf("%s are not UTF-8, so no manifest can list them", subject).
			FixBy("rename the files, or convert the item with --out")
	}
	return s.item.ExplainNames(subject)
}
