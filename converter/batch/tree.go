package batch

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// A tree is the paths of a run, and what to leave out below them.
type tree struct {
	roots   []root
	exclude []string
	spared  map[string]bool // by pathKey
}

// A root is one path that the user gave.
type root struct {
	given, resolved string
	info            fs.FileInfo
	itemOnly        bool // a manifest was given, so nothing else in its folder is meant
}

func newRoots(paths []string) ([]root, error) {
	if len(paths) == 0 {
		return nil, errors.New("no path is given; name a ZIP, a folder or an asset.json")
	}
	var roots []root
	for _, given := range paths {
		info, err := os.Stat(given)
		itemOnly := err == nil && !info.IsDir() && isManifestName(filepath.Base(given))
		if itemOnly {
			given = filepath.Dir(given)
			info, err = os.Stat(given)
		}
		if errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("%s does not exist; check the path", given)
		} else if err != nil {
			return nil, fmt.Errorf("%s cannot be read: %w", given, safefile.Cause(err))
		}
		roots = append(roots, root{given, realPath(given), info, itemOnly})
	}
	return roots, nil
}

func newTree(paths []string, opts Options, out *destination) (*tree, error) {
	roots, err := newRoots(paths)
	if err != nil {
		return nil, err
	}
	t := &tree{spared: map[string]bool{}}
	for _, pattern := range opts.Exclude {
		glob := path.Clean(filepath.ToSlash(pattern))
		if !doublestar.ValidatePattern(glob) {
			return nil, fmt.Errorf("--exclude %s is not a valid pattern; close its brackets and braces", pattern)
		}
		t.exclude = append(t.exclude, glob)
	}
	for _, spare := range append([]string{opts.Fixes, out.given}, opts.Spare...) {
		if spare != "" {
			t.spared[pathKey(realPath(spare))] = true
		}
	}
	for _, r := range roots {
		// A wildcard may well match the output folder or a report.
		if !t.spared[pathKey(r.resolved)] || !r.info.IsDir() && isZipName(r.resolved) {
			t.roots = append(t.roots, r)
		}
	}
	if len(t.roots) == 0 {
		return nil, fmt.Errorf("%s is both the source and the output; choose another --out, or use --in-place", roots[0].given)
	}
	return t, nil
}

// excludes matches a path as it was given, and its part below the root. A
// pattern with no slash matches a name at any depth.
func (t *tree) excludes(given, below string) bool {
	for _, glob := range t.exclude {
		whole := filepath.ToSlash(filepath.Clean(given))
		if doublestar.MatchUnvalidated(glob, below) || doublestar.MatchUnvalidated(glob, whole) ||
			!strings.Contains(glob, "/") && doublestar.MatchUnvalidated(glob, path.Base(whole)) {
			return true
		}
	}
	return false
}

// excludesWithin applies the patterns to an item inside a source, and to its folders.
func (t *tree) excludesWithin(j *job, within string) bool {
	for ; len(t.exclude) > 0 && within != "" && within != "."; within = path.Dir(within) {
		if t.excludes(filepath.Join(j.path, within), path.Join(j.below, within)) {
			return true
		}
	}
	return false
}

// holds reports whether the walk could take a real path for a source.
func (t *tree) holds(resolved string, out *destination) bool {
	for _, r := range t.roots {
		if within(resolved, r.resolved) && (within(r.resolved, out.resolved) || !within(resolved, out.resolved)) {
			return true
		}
	}
	return false
}
