package batch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// A Restoration is what Restore did with one archive or folder.
type Restoration struct {
	Path     string
	Restored bool
	Failed   bool   // if neither, it was skipped
	Reason   string // why it was not restored
	Fix      string
}

// Restore undoes in-place migrations at or below the paths, byte for byte. An
// item that was edited since is left as it is, unless force is set.
func Restore(ctx context.Context, paths []string, force bool) ([]Restoration, error) {
	roots, err := newRoots(paths)
	if err != nil {
		return nil, err
	}
	var done []Restoration
	for _, root := range roots {
		found := tracesOf(ctx, root)
		for _, site := range found.sites {
			if ctx.Err() != nil {
				return done, nil
			}
			if r, worthTelling := restore(site, force); worthTelling {
				done = append(done, r)
			}
		}
		for _, temp := range found.temps {
			if err := os.Remove(temp); err != nil && !errors.Is(err, fs.ErrNotExist) {
				found.faults = append(found.faults, failure(temp, err))
			}
		}
		done = append(done, found.faults...)
	}
	return done, nil
}

func restore(site inplace.Site, force bool) (Restoration, bool) {
	restored, err := site.Restore(force)
	if err != nil {
		return failure(site.Path(), err), true
	}
	if restored {
		return Restoration{Path: site.Path(), Restored: true}, true
	}
	_, err = os.Lstat(site.Backup())
	return Restoration{
		Path:   site.Path(),
		Reason: filepath.Base(site.Backup()) + " has no receipt, so it may not be this tool's backup",
		Fix:    "if it is the original, put it back by hand",
	}, err == nil
}

func failure(path string, err error) Restoration {
	r := Restoration{Path: path, Failed: true, Reason: err.Error(), Fix: "mend that and run again; nothing of it was discarded"}
	if errors.Is(err, inplace.ErrEdited) {
		r.Fix = "copy what you want to keep, then pass --force to restore it all the same"
	}
	return r
}

// traces are what in-place migrations left in a tree.
type traces struct {
	sites  []inplace.Site
	temps  []string
	faults []Restoration
}

func tracesOf(ctx context.Context, r root) traces {
	if r.info.IsDir() {
		return findTraces(ctx, r.given)
	}
	path := r.given
	if info, err := os.Lstat(path); err == nil && info.Mode()&fs.ModeSymlink != 0 {
		path = r.resolved
	}
	return traces{sites: []inplace.Site{zipSite(strings.TrimSuffix(path, ".bak"))}}
}

func findTraces(ctx context.Context, dir string) traces {
	var found traces
	seen := map[string]bool{}
	_ = filepath.WalkDir(dir+separator, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			found.faults = append(found.faults, failure(path, fmt.Errorf("the folder cannot be read: %w", safefile.Cause(err))))
			return ctx.Err()
		}
		if site, ok := inplace.SiteOf(filepath.Dir(filepath.Clean(path)), entry); ok && !seen[site.Path()] {
			seen[site.Path()], found.sites = true, append(found.sites, site)
		}
		if entry.IsDir() && archive.IsToolFolder(entry.Name()) {
			return filepath.SkipDir
		}
		if safefile.IsTemp(entry.Name()) {
			found.temps = append(found.temps, path)
		}
		return ctx.Err()
	})
	slices.SortFunc(found.sites, func(a, b inplace.Site) int { return strings.Compare(a.Path(), b.Path()) })
	return found
}
