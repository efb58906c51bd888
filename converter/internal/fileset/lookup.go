package fileset

import (
	"path"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
)

// A Match is the outcome of looking for a file.
type Match struct {
	File       *File    // nil unless one file matches
	outside    bool     // the path leads out of the item
	candidates []string // the files that match, if there are several
}

// Find looks for a path as a person wrote it: from the manifest's folder, and
// then from the root of the ZIP, as the old Builder did.
func (s *Set) Find(written string) Match {
	match := s.findFromManifest(written)
	if match.File != nil || match.IsAmbiguous() {
		return match
	}
	meant, _ := archive.CleanPath(strings.TrimLeft(source.AsTyped(written), `/\`))
	if meant != written {
		other := s.findFromManifest(meant)
		if other.File != nil || other.IsAmbiguous() {
			return other
		}
	}
	// For an item in a/b/, the path may start with "a/b/" or with "b/".
	for folders := s.item.Wrappers(); folders != ""; _, folders, _ = strings.Cut(folders, "/") {
		n := len(folders)
		if len(meant) <= n || !strings.EqualFold(meant[:n], folders) {
			continue
		}
		other := s.findFromRoot(meant[n:])
		if !other.IsAbsent() {
			return other
		}
	}
	return match
}

// findFromManifest tries the item's root, and then the subfolder that the manifest lies in, if any.
func (s *Set) findFromManifest(written string) Match {
	match := s.findFromRoot(written)
	if match.IsAbsent() && s.item.ManifestFolder != "" {
		return s.findFromRoot(s.item.ManifestFolder + written)
	}
	return match
}

// findFromRoot looks exactly, then in any letter case, then without the spaces around the path.
func (s *Set) findFromRoot(written string) Match {
	key, inside := archive.CleanPath(written)
	if !inside {
		return Match{outside: true}
	}
	if f, ok := s.byKey[key]; ok {
		return Match{File: f}
	}
	found := s.inAnyCase(key)
	if len(found) == 1 {
		return Match{File: found[0]}
	}
	trimmed := strings.TrimSpace(written)
	if len(found) == 0 && trimmed != written {
		return s.findFromRoot(trimmed)
	}
	return Match{candidates: Keys(found)}
}

func (s *Set) inAnyCase(key string) []*File {
	if s.byLowerKey == nil {
		s.byLowerKey = make(map[string][]*File, len(s.byKey))
		for _, f := range s.all {
			if f.key != "" && s.byKey[f.key] == f {
				lower := strings.ToLower(f.key)
				s.byLowerKey[lower] = append(s.byLowerKey[lower], f)
			}
		}
	}
	return s.byLowerKey[strings.ToLower(key)]
}

// FindLoaded looks for what a model of the source refers to. Some exporters do
// not encode a name, so the URI is tried as it stands too.
func (s *Set) FindLoaded(model *File, ref gltf.Reference) Match {
	beside := func(relative string) Match {
		clean, inside := archive.CleanPath(relative)
		isAbsolute := !inside && !strings.HasPrefix(clean, "..") // ".." may still end inside the item
		if isAbsolute || strings.Contains(relative, "://") {
			return Match{outside: true}
		}
		return s.findFromRoot(path.Join(path.Dir(model.key), clean))
	}
	match := beside(ref.Path)
	if match.File == nil && ref.URI != ref.Path {
		literal := beside(ref.URI)
		if literal.File != nil {
			return literal
		}
	}
	return match
}

// IsAbsent reports whether the path stays inside the item, and no file has it.
func (m Match) IsAbsent() bool { return m.File == nil && !m.outside && !m.IsAmbiguous() }

// IsAmbiguous reports whether several files match.
func (m Match) IsAmbiguous() bool { return len(m.candidates) > 0 }

// Problem finishes a sentence about a path that gave no usable file.
func (m Match) Problem() string {
	switch {
	case m.outside:
		return "leads out of the item"
	case m.IsAmbiguous():
		return "could be " + strings.Join(m.candidates, " or ")
	case m.File != nil:
		return "is " + string(m.File.omission)
	}
	return "is missing"
}

// Fault picks the rule to report for a path that gave no usable file: the caller's, unless it is ambiguous.
func (m Match) Fault(missing *rule.Rule) *rule.Rule {
	if m.IsAmbiguous() {
		return rule.PathAmbiguous
	}
	return missing
}
