package converter

import (
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

// A match is the outcome of looking for a file.
type match struct {
	file    *file // nil unless one file matches
	outside bool  // the path leads out of the item
	rivals  []string
}

// find looks for a path as a person wrote it: exactly, then in any letter case.
func (inv *inventory) find(written string) match {
	key, inside := archive.CleanPath(written)
	if !inside {
		return match{outside: true}
	}
	if f := inv.byKey[key]; f != nil {
		return match{file: f}
	}
	switch found := inv.folded(key); {
	case len(found) == 1:
		return match{file: found[0]}
	case len(found) == 0 && strings.TrimSpace(written) != written:
		return inv.find(strings.TrimSpace(written))
	default:
		return match{rivals: keysOf(found)}
	}
}

func (inv *inventory) folded(key string) []*file {
	if inv.byFold == nil {
		inv.byFold = make(map[string][]*file, len(inv.byKey))
		for _, f := range inv.all {
			if f.key != "" && inv.byKey[f.key] == f {
				lower := strings.ToLower(f.key)
				inv.byFold[lower] = append(inv.byFold[lower], f)
			}
		}
	}
	return inv.byFold[strings.ToLower(key)]
}

// problem finishes a sentence about a path that gave no usable file.
func (m match) problem() string {
	switch {
	case m.outside:
		return "leads out of the item"
	case len(m.rivals) > 0:
		return "could be " + strings.Join(m.rivals, " or ")
	case m.file != nil:
		return "is " + string(m.file.leftOut)
	}
	return "is missing"
}

// fault is the rule that such a path breaks: missing, unless it is ambiguous.
func (m match) fault(missing *rule.Rule) *rule.Rule {
	if len(m.rivals) > 0 {
		return rule.PathAmbiguous
	}
	return missing
}
