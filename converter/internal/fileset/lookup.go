package fileset

import (
	"path"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// A Match is the outcome of looking for a file.
type Match struct {
	File    *File // nil unless one file matches
	outside bool  // the path leads out of the item
	rivals  []string
}

// Find looks for a path as a person wrote it: from the manifest's folder, and
// then from the root of the ZIP, as the old Builder did.
func (s *Set) Find(written string) Match {
	match := s.findFromManifest(written)
	if match.File != nil || match.IsAmbiguous() {
		return match
	}
	typed, _ := archive.CleanPath(strings.TrimLeft(source.AsTyped(written), `/\`))
	if typed != written {
		if other := s.findFromManifest(typed); other.File != nil || other.IsAmbiguous() {
			return other
		}
	}
	for wrappers := s.item.Wrappers(); wrappers != ""; _, wrappers, _ = strings.Cut(wrappers, "/") {
		if n := len(wrappers); len(typed) > n && strings.EqualFold(typed[:n], wrappers) {
			if other := s.findFromRoot(typed[n:]); !other.IsAbsent() {
				return other
			}
		}
	}
	return match
}

// findFromManifest prefers the item's root, which the paths of a manifest apart start at.
func (s *Set) findFromManifest(written string) Match {
	match := s.findFromRoot(written)
	if match.IsAbsent() && s.item.Home != "" {
		return s.findFromRoot(s.item.Home + written)
	}
	return match
}

// findFromRoot looks exactly, then in any letter case.
func (s *Set) findFromRoot(written string) Match {
	key, inside := archive.CleanPath(written)
	if !inside {
		return Match{outside: true}
	}
	if f := s.byKey[key]; f != nil {
		return Match{File: f}
	}
	switch found := s.inAnyCase(key); {
	case len(found) == 1:
		return Match{File: found[0]}
	case len(found) == 0 && strings.TrimSpace(written) != written:
		return s.findFromRoot(strings.TrimSpace(written))
	default:
		return Match{rivals: Keys(found)}
	}
}

func (s *Set) inAnyCase(key string) []*File {
	if s.byFold == nil {
		s.byFold = make(map[string][]*File, len(s.byKey))
		for _, f := range s.all {
			if f.key != "" && s.byKey[f.key] == f {
				lower := strings.ToLower(f.key)
				s.byFold[lower] = append(s.byFold[lower], f)
			}
		}
	}
	return s.byFold[strings.ToLower(key)]
}

// FindLoaded looks for what a model of the source refers to. Some exporters do
// not encode a name, so the URI is tried as it stands too.
func (s *Set) FindLoaded(model *File, ref gltf.Reference) Match {
	beside := func(relative string) Match {
		clean, inside := archive.CleanPath(relative)
		if !inside && !strings.HasPrefix(clean, "..") || strings.Contains(relative, "://") {
			return Match{outside: true}
		}
		return s.findFromRoot(path.Join(path.Dir(model.key), clean))
	}
	match := beside(ref.Path)
	if match.File == nil && ref.URI != ref.Path {
		if literal := beside(ref.URI); literal.File != nil {
			return literal
		}
	}
	return match
}

// Companions returns the masks and expressions that go with a PNG of the source.
func (s *Set) Companions(main *File) []*File {
	if !wearable.IsPNG(main.key) {
		return nil
	}
	return s.Where(func(f *File) bool {
		base, ok := wearable.CompanionBase(f.key)
		return ok && f.IsUsable() && !f.isCopy && base == strings.ToLower(main.key)
	})
}

// IsAbsent reports whether the path is in the item, and nothing has it.
func (m Match) IsAbsent() bool { return m.File == nil && !m.outside && !m.IsAmbiguous() }

// IsAmbiguous reports whether several files match.
func (m Match) IsAmbiguous() bool { return len(m.rivals) > 0 }

// Problem finishes a sentence about a path that gave no usable file.
func (m Match) Problem() string {
	switch {
	case m.outside:
		return "leads out of the item"
	case m.IsAmbiguous():
		return "could be " + strings.Join(m.rivals, " or ")
	case m.File != nil:
		return "is " + string(m.File.omission)
	}
	return "is missing"
}

// Fault is the rule that such a path breaks: missing, unless it is ambiguous.
func (m Match) Fault(missing *rule.Rule) *rule.Rule {
	if m.IsAmbiguous() {
		return rule.PathAmbiguous
	}
	return missing
}
