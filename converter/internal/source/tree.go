// Package source is the one search for items: in trees, folders, ZIPs and the
// ZIPs within them.
//
// A [Tree] yields each [Source] on the disk once, by its real path, and a Source
// yields its items. The disk and a ZIP differ only in how they are listed: selectItems
// decides for both what is an item, and whose files are whose.
package source

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/paths"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Tree is the paths of a run, and what to leave out below them.
type Tree struct {
	Roots    []Root
	Encoding text.CodePage // of the manifests and names that are not Unicode, if the user tells

	excluded []Root // they were named, so they are reported
	exclude  []string
	spares   func(resolved string) bool
}

// A Root is one path that the user gave.
type Root struct {
	Given, Real string
	IsFolder    bool
	byManifest  bool // its manifest was given, so it is not meant as a tree
}

// NewTree fails for a path that does not exist, and for one that the search
// would ignore. exclude holds doublestar patterns. spared holds the files and
// folders that the run itself writes or reads, which are no part of any item.
func NewTree(given, exclude, spared []string) (*Tree, error) {
	if len(given) == 0 {
		return nil, errors.New("no path is given; name a ZIP, a folder or an asset.json")
	}
	keys := map[string]bool{}
	for _, name := range spared {
		if name != "" {
			keys[paths.Key(paths.Real(name))] = true
		}
	}
	t := &Tree{spares: func(resolved string) bool { return keys[paths.Key(resolved)] }}
	for _, pattern := range exclude {
		glob := path.Clean(filepath.ToSlash(pattern))
		if !doublestar.ValidatePattern(glob) {
			return nil, fmt.Errorf("--exclude %s is not a valid pattern; close its brackets and braces", pattern)
		}
		t.exclude = append(t.exclude, glob)
	}
	for _, name := range given {
		root, err := newRoot(name)
		switch {
		case err != nil:
			return nil, err
		case t.spares(root.Real) && root.IsFolder:
			return nil, fmt.Errorf("%s is both a source and the output, so its items would be ignored; "+
				"leave it out of the paths, choose another --out, or use --in-place", root.Given)
		case t.spares(root.Real) && !IsZipName(root.Given):
			return nil, fmt.Errorf("%s is both a source and a report or the fix sheet; leave it out of the paths", root.Given)
		case !t.excludes(root.Given, "") || filepath.Clean(root.Given) == ".":
			t.Roots = append(t.Roots, root)
		default:
			t.excluded = append(t.excluded, root)
		}
	}
	if len(t.Roots) == 0 {
		return nil, fmt.Errorf("--exclude leaves out %s itself, so nothing would be done; change the pattern or the path", given[0])
	}
	return t, nil
}

// UseEncoding sets the code page that the user named. "" names none.
func (t *Tree) UseEncoding(label string) (err error) {
	t.Encoding, err = text.LookupCodePage(label)
	return err
}

func (t *Tree) excludedSource(root Root) *Source {
	problem := rule.PathExcluded.Errorf("it is named as a path, and --exclude leaves it out")
	return &Source{Path: root.Given, Real: root.Real, tree: t, candidate: &candidate{problem: problem}}
}

func newRoot(given string) (Root, error) {
	info, err := os.Stat(given)
	byManifest := err == nil && !info.IsDir() && IsManifestName(filepath.Base(given))
	if byManifest {
		given = filepath.Dir(given)
		info, err = os.Stat(given)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return Root{}, fmt.Errorf("%s does not exist; check the path", given)
	} else if err != nil {
		return Root{}, fmt.Errorf("%s cannot be read: %w", given, safefile.Cause(err))
	}
	return Root{given, paths.Real(given), info.IsDir(), byManifest}, nil
}

// Guard guards the tree's roots.
func (t *Tree) Guard() *paths.Guard {
	inputs := make([]string, len(t.Roots))
	for i, root := range t.Roots {
		inputs[i] = root.Real
	}
	return paths.NewGuard(inputs...)
}

// excludes matches a path as it was given, and its part below the root. A
// pattern with no slash matches a name at any depth.
func (t *Tree) excludes(given, below string) bool {
	for _, glob := range t.exclude {
		whole := filepath.ToSlash(filepath.Clean(given))
		if doublestar.MatchUnvalidated(glob, below) || doublestar.MatchUnvalidated(glob, whole) ||
			!strings.Contains(glob, "/") && doublestar.MatchUnvalidated(glob, path.Base(whole)) {
			return true
		}
	}
	return false
}

// excludesBelow applies the patterns to a name below a source, and to its folders.
func (t *Tree) excludesBelow(s *Source, name string) bool {
	for ; len(t.exclude) > 0 && name != "" && name != "."; name = path.Dir(name) {
		if t.excludes(filepath.Join(s.Path, name), path.Join(s.Below, name)) {
			return true
		}
	}
	return false
}
