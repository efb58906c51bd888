// Package source finds items: in folders, in ZIPs, and in the ZIPs within those.
//
// A [Tree] yields each [Source] on the disk once. Opening a source gives an [Item],
// or a ZIP's parts, each of which opens in the same way. The disk and a ZIP differ
// only in how they are listed: selectReported decides for both what is an item,
// and which files are its own.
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

	"github.com/wearable-migrate/wearable-migrate/internal/paths"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Tree is everything that a run searches: the paths given, less what it must leave out.
type Tree struct {
	Roots    []Root
	Encoding text.CodePage // of the manifests and names that are not Unicode, if the user gave one

	patterns []string                   // of --exclude
	excluded []Root                     // the given paths that a pattern matches; the report lists them
	spares   func(resolved string) bool // whether a path is one of the run's own outputs, reports or fix sheet
}

// A Root is one path that the user gave.
type Root struct {
	Given, Real string
	IsFolder    bool
	byManifest  bool // the user gave this folder's manifest, not the folder
}

// NewTree prepares a search of the given paths. It fails for a path that does not exist, and for one
// that the search would ignore. exclude holds doublestar patterns. spared holds the files and folders
// that the run itself writes or reads, which are no part of any item.
func NewTree(given, exclude, spared []string) (*Tree, error) {
	if len(given) == 0 {
		return nil, errors.New("no path is given; name a ZIP, a folder or an asset.json")
	}
	var sparedPaths paths.Set
	for _, name := range spared {
		if name != "" {
			sparedPaths.Add(paths.Real(name))
		}
	}
	t := &Tree{spares: sparedPaths.Has}
	for _, pattern := range exclude {
		glob := path.Clean(filepath.ToSlash(pattern))
		if !doublestar.ValidatePattern(glob) {
			return nil, fmt.Errorf("--exclude %s is not a valid pattern; close its brackets and braces", pattern)
		}
		t.patterns = append(t.patterns, glob)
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
			return nil, fmt.Errorf("%s is both a source and a report or the fix sheet; "+
				"leave it out of the paths", root.Given)
		case !t.excludes(root.Given, "") || filepath.Clean(root.Given) == ".": // ".*" is not meant to match "."
			t.Roots = append(t.Roots, root)
		default:
			t.excluded = append(t.excluded, root)
		}
	}
	if len(t.Roots) == 0 {
		return nil, fmt.Errorf("--exclude leaves out %s itself, so nothing would be done; "+
			"change the pattern or the path", given[0])
	}
	return t, nil
}

// UseEncoding sets the code page that the user named. "" names none.
func (t *Tree) UseEncoding(label string) (err error) {
	t.Encoding, err = text.LookupCodePage(label)
	return err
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
	}
	if err != nil {
		return Root{}, fmt.Errorf("%s cannot be read: %w", given, safefile.Cause(err))
	}
	return Root{Given: given, Real: paths.Real(given), IsFolder: info.IsDir(), byManifest: byManifest}, nil
}

// Guard returns a guard against writing over the paths that are searched.
func (t *Tree) Guard() *paths.Guard {
	inputs := make([]string, len(t.Roots))
	for i, root := range t.Roots {
		inputs[i] = root.Real
	}
	return paths.NewGuard(inputs...)
}

// excludes reports whether a pattern matches a path as the user would type it, or
// its part below the root. A pattern with no slash matches a name at any depth.
func (t *Tree) excludes(given, below string) bool {
	for _, glob := range t.patterns {
		whole := filepath.ToSlash(filepath.Clean(given))
		if doublestar.MatchUnvalidated(glob, below) || doublestar.MatchUnvalidated(glob, whole) {
			return true
		}
		if !strings.Contains(glob, "/") && doublestar.MatchUnvalidated(glob, path.Base(whole)) {
			return true
		}
	}
	return false
}

// excludesBelow reports whether a pattern matches a name below a source, or one of its folders.
func (t *Tree) excludesBelow(s *Source, name string) bool {
	for ; len(t.patterns) > 0 && name != "" && name != "."; name = path.Dir(name) {
		if t.excludes(filepath.Join(s.Path, name), path.Join(s.Below, name)) {
			return true
		}
	}
	return false
}
