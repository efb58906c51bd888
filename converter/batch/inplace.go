package batch

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/engine"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
)

// lock keeps other runs from changing a source. It is called before the source is opened, so that the
// plan is made of what lies there now. A source that cannot be locked can still be read, but is not
// changed.
func (j *job) lock(ctx context.Context) (unlock func(), busy *rule.Violation) {
	location, ok := j.Location()
	if !ok {
		return func() {}, nil
	}
	unlock, err := location.Lock(ctx)
	if errors.Is(err, inplace.ErrBusy) {
		return nil, rule.ItemLocked.Errorf("%s cannot be migrated now: %v", filepath.Base(j.Path), err)
	}
	if err != nil {
		j.lockErr = err
		return func() {}, nil
	}
	return unlock, nil
}

// writeInPlace replaces an item's files by the planned ones, keeping backups. A dry run makes the same
// checks, and writes nothing. A refusal is a *rule.Violation.
func (r *run) writeInPlace(j *job, item *source.Item, plan *converter.Plan, opts converter.Options) error {
	if item.Shared {
		return rule.InPlaceImpossible.Errorf(
			"%s holds several items or other ZIPs, and each item needs an archive of its own", filepath.Base(j.Path))
	}
	location, _ := j.Location()
	migration := r.migrationOf(j, item, plan, opts)
	changes, err := changesFor(location, item, plan)
	if err != nil {
		return err
	}
	migration.Changes = changes
	update, err := location.Prepare(migration)
	if err != nil {
		return err
	}

	var leftOut []string
	if plan.Status == converter.Converted {
		leftOut = engine.LeftOut(plan)
	}

	// The plan compares the new item with the original. The status says what this run does to the disk.
	if len(update.Changes) > 0 {
		plan.Status = converter.Converted
	} else if j.history.State != inplace.Untouched {
		plan.Status = converter.Current
	}
	plan.Output = item.Source
	if err := r.apply(j, update); err != nil {
		return err
	}

	if opts.Target == "" && migration.Settings[targetSetting] == string(converter.TargetEntity) {
		note := rule.FieldSet.Errorf("an earlier run set the target to entity, which no site uploads")
		addFinding(&plan.Result, note.On("target", "entity").FixBy("for an upload, add --target builder"), opts)
	}
	if len(leftOut) > 0 {
		addFinding(&plan.Result, onlyInBackup(location, leftOut), opts)
	}
	return nil
}

// migrationOf returns a migration with all but its changes.
func (r *run) migrationOf(j *job, item *source.Item, plan *converter.Plan, opts converter.Options) inplace.Migration {
	var migration inplace.Migration
	switch {
	case j.history.State == inplace.Untouched:
		migration.FromOriginal = true
	case j.history.Replayable:
		migration.FromOriginal = true
		migration.Previous = mergeSettings(j.history.Settings, nil)
	case isInNewLayout(item):
		migration.Previous = mergeSettings(j.history.Settings, nil)
	default:
		// The owner has put another old item here, so the earlier settings do not hold.
		// A ZIP is then a new original. In a folder, the earlier run's files are mixed in.
		migration.FromOriginal = !j.IsFolder()
		migration.Previous = inplace.Settings{}
	}
	migration.Settings = mergeSettings(migration.Previous, r.settingsOf(opts))

	migration.MadeFrom = map[string]string{}
	for _, file := range plan.Files {
		if file.Action == converter.Added {
			migration.MadeFrom[file.To] = file.From
		}
	}
	return migration
}

// apply makes an update, or in a dry run foresees a folder that cannot be written.
func (r *run) apply(j *job, update *inplace.Update) error {
	if !update.Writes() {
		return nil
	}
	location, _ := j.Location()
	if err := mayWrite(location.Dir); err != nil {
		return err
	}
	if j.lockErr != nil {
		return j.lockErr
	}
	if !r.opts.DryRun {
		return update.Apply()
	}
	for _, change := range update.Changes {
		folder := filepath.Dir(filepath.Join(location.Dir, change.Name))
		if err := canCreateIn(folder); err != nil {
			return err
		}
	}
	return nil
}

// changesFor reads all that a plan writes into memory, as the files that it comes from are about to move.
func changesFor(location inplace.Location, item *source.Item, plan *converter.Plan) ([]inplace.Change, error) {
	defer item.Close() // Windows cannot replace a file that is open
	if plan.Status != converter.Converted {
		return nil, nil
	}
	if location.Zip != "" {
		var zip bytes.Buffer
		err := plan.WriteZip(&zip)
		return []inplace.Change{{Name: location.Zip, Data: zip.Bytes()}}, err
	}

	planned, err := plan.Changes()
	if err != nil {
		return nil, err
	}
	var changes []inplace.Change
	for _, change := range planned {
		if item.Found().IsNested(change.Name) {
			return nil, rule.InPlaceImpossible.Errorf(
				"%s would have to change, and it is part of another item", change.Name)
		}
		changes = append(changes, inplace.Change(change))
	}
	return changes, nil
}

// onlyInBackup tells the owner which files would go for good with the backup.
func onlyInBackup(location inplace.Location, names []string) *rule.Violation {
	const mostNames = 20 // the reports list every file
	list := strings.Join(names[:min(len(names), mostNames)], ", ")
	if len(names) > mostNames {
		list += fmt.Sprintf(" and %d more", len(names)-mostNames)
	}
	return rule.OnlyInBackup.Errorf("only the backup %s keeps %s", filepath.Base(location.Backup()), list)
}
