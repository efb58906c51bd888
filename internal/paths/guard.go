package paths

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// A Guard knows a run's inputs by their identity on the disk, so that no
// spelling and no link lets a write reach one.
type Guard struct {
	folders []fs.FileInfo
	files   map[int64][]fs.FileInfo // by size, as a wildcard may give thousands
}

// NewGuard guards files, and folders with all that is below them. A path that
// does not exist needs no guard.
func NewGuard(inputs ...string) *Guard {
	g := &Guard{files: map[int64][]fs.FileInfo{}}
	for _, input := range inputs {
		switch info, err := os.Stat(input); {
		case err != nil:
		case info.IsDir():
			g.folders = append(g.folders, info)
		default:
			g.files[info.Size()] = append(g.files[info.Size()], info)
		}
	}
	return g
}

// IsInput reports whether path is itself one of the inputs.
func (g *Guard) IsInput(path string) bool {
	info, err := os.Stat(path)
	if err != nil {
		return false
	}
	known := g.folders
	if !info.IsDir() {
		known = g.files[info.Size()]
	}
	return slices.ContainsFunc(known, func(input fs.FileInfo) bool { return os.SameFile(input, info) })
}

// Covers reports whether path is an input or lies below one. For a link, both
// where it lies and where it leads count.
func (g *Guard) Covers(path string) bool { return g.CoversOutside(path, "") }

// CoversOutside is Covers for a run that leaves one folder below its inputs
// alone, as it does its output folder.
func (g *Guard) CoversOutside(path, spared string) bool {
	sparedInfo, _ := os.Stat(spared)
	sparedKey := Key(Real(spared))
	covers := func(resolved string) bool {
		for ; !g.IsInput(resolved); resolved = filepath.Dir(resolved) {
			info, err := os.Stat(resolved)
			isSpared := spared != "" && Key(resolved) == sparedKey || err == nil && sparedInfo != nil && os.SameFile(info, sparedInfo)
			if isSpared || resolved == filepath.Dir(resolved) {
				return false
			}
		}
		return true
	}
	folder, name := filepath.Split(path)
	lies, leads := filepath.Join(Real(cmp.Or(folder, ".")), name), Real(path)
	return covers(lies) || leads != lies && covers(leads)
}
