package paths

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// A Guard knows a run's inputs by their ids on the disk and by their names, so that
// no spelling and no link lets a write reach one.
type Guard struct {
	names   Set
	folders []fs.FileInfo
	files   map[int64][]fs.FileInfo // by size, as a wildcard may give thousands
}

// NewGuard guards files, and folders with all that is below them. A path that
// does not exist needs no guard.
func NewGuard(inputs ...string) *Guard {
	g := &Guard{files: map[int64][]fs.FileInfo{}}
	for _, input := range inputs {
		info, err := os.Stat(input)
		if err != nil {
			continue
		}
		g.names.Add(Real(input))
		if info.IsDir() {
			g.folders = append(g.folders, info)
		} else {
			g.files[info.Size()] = append(g.files[info.Size()], info)
		}
	}
	return g
}

// isInput reports whether a real path is itself one of the inputs.
func (g *Guard) isInput(resolved string) bool {
	info, err := os.Stat(resolved)
	if err != nil {
		return false
	}
	known := g.folders
	if !info.IsDir() {
		known = g.files[info.Size()]
	}
	hasSameID := slices.ContainsFunc(known, func(input fs.FileInfo) bool { return os.SameFile(input, info) })
	return hasSameID || g.names.Has(resolved)
}

// Covers reports whether path is an input or lies below one. For a link, both
// where it lies and where it leads count.
func (g *Guard) Covers(path string) bool { return g.CoversOutside(path, "") }

// CoversOutside is Covers for a run that leaves one folder below its inputs
// unsearched, as it does its output folder.
func (g *Guard) CoversOutside(path, spared string) bool {
	sparedInfo, _ := os.Stat(spared) // it may not be made yet
	sparedKey := Key(Real(spared))
	isSpared := func(resolved string) bool {
		if spared != "" && Key(resolved) == sparedKey {
			return true
		}
		info, err := os.Stat(resolved)
		return err == nil && sparedInfo != nil && os.SameFile(info, sparedInfo)
	}
	covers := func(resolved string) bool {
		for !g.isInput(resolved) {
			parent := filepath.Dir(resolved)
			if isSpared(resolved) || parent == resolved {
				return false
			}
			resolved = parent
		}
		return true
	}

	folder, name := filepath.Split(path)
	liesAt := filepath.Join(Real(cmp.Or(folder, ".")), name)
	leadsTo := Real(path)
	return covers(liesAt) || (leadsTo != liesAt && covers(leadsTo))
}
