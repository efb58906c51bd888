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
		for _, location := range found.locations {
			r, worthTelling := restore(ctx, location, force)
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

// restore undoes the migrations of one location. worthTelling is false if there was nothing of ours or like it.
func restore(ctx context.Context, location inplace.Location, force bool) (r Restoration, worthTelling bool) {
	unlock, err := location.Lock(ctx)
	if err != nil {
		// A folder that cannot be written is no failure if it holds nothing to restore.
		if errors.Is(err, inplace.ErrBusy) || location.HasReceipt() {
			return failure(location.Path(), err), true
		}
		return withoutReceipt(location)
	}
	restored, err := location.Restore(force)
	unlock()
	if err != nil {
		return failure(location.Path(), err), true
	}
	if !restored {
		return withoutReceipt(location)
	}
	return Restoration{Path: location.Path(), Restored: true}, true
}

// withoutReceipt tells why a backup was left alone, if the location has one.
func withoutReceipt(location inplace.Location) (r Restoration, hasBackup bool) {
	_, err := os.Lstat(location.Backup())
	return Restoration{
		Path:   location.Path(),
		Reason: filepath.Base(location.Backup()) + " has no receipt, so it may not be this tool's backup",
		Fix:    "if it is the original, put it back by hand",
	}, err == nil
}

// failure gives the reason why a path was not restored, with the fix that suits it.
func failure(path string, err error) Restoration {
	r := Restoration{Path: path, Failed: true, Reason: err.Error()}
	r.Fix = "fix that and run again; nothing of it was discarded"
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
	locations []inplace.Location
	temps     []string
	faults    []Restoration
}

// tracesOf finds what there is to restore at one of the paths that the user gave.
func tracesOf(ctx context.Context, root source.Root) traces {
	if root.IsFolder {
		return findTraces(ctx, root.Given)
	}
	zip := root.Given
	info, err := os.Lstat(zip)
	if err == nil && info.Mode()&fs.ModeSymlink != 0 {
		zip = root.Real // the backup lies beside the archive, not beside the link
	}
	zip = strings.TrimSuffix(zip, ".bak") // the user may name the backup
	return traces{locations: []inplace.Location{inplace.ZipLocation(zip)}}
}

// findTraces looks for backups, receipts and locks, and not for items: an item may be half-written or gone.
func findTraces(ctx context.Context, dir string) traces {
	var found traces
	seen := map[string]bool{}
	visit := func(path string, entry fs.DirEntry, err error) error {
		if errors.Is(err, fs.ErrNotExist) { // another run has just removed it
			return ctx.Err()
		}
		if err != nil {
			cause := fmt.Errorf("the folder cannot be read: %w", safefile.Cause(err))
			found.faults = append(found.faults, failure(path, cause))
			return ctx.Err()
		}
		location, ok := inplace.LocationOf(filepath.Dir(filepath.Clean(path)), entry)
		if ok && !seen[location.Path()] {
			seen[location.Path()] = true
			found.locations = append(found.locations, location)
		}
		if entry.IsDir() && archive.IsToolFolder(entry.Name()) {
			return filepath.SkipDir
		}
		if safefile.IsTemp(entry.Name()) {
			found.temps = append(found.temps, path)
		}
		return ctx.Err()
	}

	// The slash at the end makes the walk enter a dir that is a link. Its only error is the context's.
	_ = filepath.WalkDir(dir+string(filepath.Separator), visit)
	slices.SortFunc(found.locations, func(a, b inplace.Location) int { return strings.Compare(a.Path(), b.Path()) })
	return found
}
