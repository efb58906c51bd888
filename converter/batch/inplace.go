package batch

import (
	"bytes"
	"context"
	"path/filepath"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

// replace is the last step of an item in place. A dry run makes all of its checks.
func (r *run) replace(j *job, item *converter.Item, plan *converter.Plan) *rule.Violation {
	if item.Shared {
		return rule.InPlaceImpossible.Errorf("%s holds several items, and each needs an archive of its own", filepath.Base(j.path))
	}
	plan.Output = item.Source
	if plan.Status == converter.Current {
		return nil
	}
	site, changes, err := changesFor(j, item, plan)
	if err == nil {
		err = mayWrite(site.Dir)
	}
	switch {
	case err != nil:
	case r.opts.DryRun:
		err = site.Check(changes)
	default:
		err = site.Apply(changes)
	}
	return writeFailed(item.Source, err)
}

func changesFor(j *job, item *converter.Item, plan *converter.Plan) (inplace.Site, []inplace.Change, error) {
	if !j.folder {
		var zip bytes.Buffer
		err := plan.WriteZip(&zip)
		item.Close()
		site := zipSite(j.resolved)
		return site, []inplace.Change{{Name: site.Zip, Data: zip.Bytes()}}, err
	}
	planned, err := plan.Changes()
	changes := make([]inplace.Change, len(planned))
	for i, change := range planned {
		changes[i] = inplace.Change(change)
	}
	return inplace.Site{Dir: filepath.Join(j.resolved, item.Within)}, changes, err
}

func zipSite(path string) inplace.Site {
	return inplace.Site{Dir: filepath.Dir(path), Zip: filepath.Base(path)}
}

// recoverFolders undoes the folder migrations that a kill cut short, before
// the walk can take a half-migrated folder for a source.
func (r *run) recoverFolders(ctx context.Context) {
	for _, root := range r.tree.roots {
		if !root.info.IsDir() {
			continue
		}
		for _, site := range findTraces(ctx, root.given).sites {
			if site.Zip == "" {
				_ = site.Recover() // what stands in its way also fails the item, with the reason
			}
		}
	}
}
