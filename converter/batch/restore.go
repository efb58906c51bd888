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
	"time"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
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
	tree, err := source.NewTree(paths, nil, nil)
	if err != nil {
		return nil, err
	}
	var done []Restoration
	for _, root := range tree.Roots {
		began := time.Now()
		found := tracesOf(ctx, root)
		for _, site := range found.sites {
			r, worthTelling := restore(ctx, site, force)
			if worthTelling && (r.Restored || ctx.Err() == nil) {
				done = append(done, r)
			}
			if ctx.Err() != nil {
				return done, nil
			}
		}
		for _, temp := range found.temps {
			if err := safefile.RemoveLeftover(temp, began); err != nil {
				found.faults = append(found.faults, failure(temp, err))
			}
		}
		done = append(done, found.faults...)
	}
	return done, nil
}

func restore(ctx context.Context, site inplace.Site, force bool) (Restoration, bool) {
	unlock, err := site.Lock(ctx)
	restored := false
	if err == nil {
		restored, err = site.Restore(force)
		unlock()
	} else if !errors.Is(err, inplace.ErrBusy) && !site.HasReceipt() {
		err = nil // a folder that cannot be written, with nothing to restore
	}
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
	r := Restoration{Path: path, Failed: true, Reason: err.Error(), Fix: "fix that and run again; nothing of it was discarded"}
	if errors.Is(err, inplace.ErrEdited) {
		r.Fix = "copy what you want to keep, then pass --force to restore it all the same"
	}
	if errors.Is(err, inplace.ErrBackupMissing) {
		r.Fix = "put the backup back if you have a copy; without it, the item stays converted"
	}
	if errors.Is(err, inplace.ErrBusy) {
		r.Reason = rule.ItemLocked.Code + ": " + r.Reason
		r.Fix = rule.ItemLocked.Fix
	}
	return r
}

// traces are what in-place migrations left in a tree.
type traces struct {
	sites  []inplace.Site
	temps  []string
	faults []Restoration
}

func tracesOf(ctx context.Context, root source.Root) traces {
	if root.IsFolder {
		return findTraces(ctx, root.Given)
	}
	path := root.Given
	if info, err := os.Lstat(path); err == nil && info.Mode()&fs.ModeSymlink != 0 {
		path = root.Real
	}
	return traces{sites: []inplace.Site{inplace.ZipSite(strings.TrimSuffix(path, ".bak"))}}
}

func findTraces(ctx context.Context, dir string) traces {
	var found traces
	seen := map[string]bool{}
	_ = filepath.WalkDir(dir+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		if errors.Is(err, fs.ErrNotExist) { // another run has just removed it
			return ctx.Err()
		} else if err != nil {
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
