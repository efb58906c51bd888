package batch

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"path/filepath"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
)

// lock comes before the source is opened, so that the plan is made of what lies
// there now. A source that cannot be locked can still be read, but is not changed.
func (j *job) lock(ctx context.Context) (unlock func(), busy *rule.Violation) {
	site, ok := j.Site()
	if !ok {
		return func() {}, nil
	}
	switch unlock, j.unlocked = site.Lock(ctx); {
	case errors.Is(j.unlocked, inplace.ErrBusy):
		return nil, rule.ItemLocked.Errorf("%s cannot be migrated now: %v", filepath.Base(j.Path), j.unlocked)
	case j.unlocked != nil:
		return func() {}, nil
	}
	return unlock, nil
}

// replace is the last step of an item in place. A dry run makes all of its checks.
func (r *run) replace(j *job, item *source.Item, plan *converter.Plan, settings inplace.Settings) *rule.Violation {
	interrupted := item.Found().Recovery != nil
	switch {
	case !isWritten(plan) && !interrupted:
		return nil
	case item.Shared:
		return rule.InPlaceImpossible.Errorf("%s holds several items or other ZIPs, and each item needs an archive of its own", filepath.Base(j.Path))
	}
	site, _ := j.Site()
	changes, err := changesFor(site, item, plan) // before the files that they are read from move
	if len(changes) > 0 || interrupted {
		err = cmp.Or(err, mayWrite(site.Dir), j.unlocked)
	}
	if err == nil && j.IsFolder() {
		err = site.Recover(r.opts.DryRun)
	}
	switch {
	case err != nil || len(changes) == 0:
	case r.opts.DryRun:
		err = cmp.Or(site.Check(changes), mayChange(site, changes))
	default:
		err = site.Apply(changes, settings)
	}
	if isWritten(plan) {
		plan.Output = item.Source
	}
	return writeFailed(item.Source, err)
}

// mayChange foresees a subfolder that cannot be written.
func mayChange(site inplace.Site, changes []inplace.Change) error {
	for _, change := range changes {
		if err := canCreateIn(filepath.Dir(filepath.Join(site.Dir, change.Name))); err != nil {
			return err
		}
	}
	return nil
}

func changesFor(site inplace.Site, item *source.Item, plan *converter.Plan) ([]inplace.Change, error) {
	if plan.Status != converter.Converted {
		return nil, nil
	}
	if site.Zip != "" {
		var zip bytes.Buffer
		err := plan.WriteZip(&zip)
		item.Close()
		return []inplace.Change{{Name: site.Zip, Data: zip.Bytes()}}, err
	}
	planned, err := plan.Changes()
	changes := make([]inplace.Change, len(planned))
	for i, change := range planned {
		if changes[i] = inplace.Change(change); item.Found().IsNested(change.Name) {
			return nil, rule.InPlaceImpossible.Errorf("%s would have to change, and it is part of another item", change.Name)
		}
	}
	return changes, err
}
