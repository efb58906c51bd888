package batch

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/engine"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// One rule holds for an item that was migrated in place: a later call gives what a
// single call with all the edits gives on the original, or it changes nothing and says
// what to do. So a later call reads the item from its backup whenever it can.

// open opens a job's source, from its backup if the run should start there. It sets j.history.
func (r *run) open(j *job) source.Contents {
	location, ok := j.Location()
	if !ok || !r.needsHistory(j, location) {
		return j.Open()
	}
	history, err := location.History()
	if err != nil || history.State == inplace.Untouched {
		return j.Open() // which reports a folder that cannot be brought back
	}
	if history.State == inplace.Migrated {
		history = r.tryReplay(j, history)
	}
	j.history = history
	if !history.Replayable {
		return j.Open()
	}

	// In place, a new --encoding corrects the earlier one. With --out it is meant for
	// the sources that are still in a code page, and this item's has been told.
	recorded := history.Settings[encodingSetting]
	encoding := cmp.Or(recorded, r.opts.Encoding)
	if r.inPlace {
		encoding = cmp.Or(r.opts.Encoding, recorded)
	}
	return j.Original(history, encoding).Open()
}

// needsHistory reports whether the run must know of an item's earlier migrations in place. A run that
// only copies items to --out need not, which saves reading their backups.
func (r *run) needsHistory(j *job, location inplace.Location) bool {
	if !r.converts {
		return false
	}
	changesItem := len(r.settingsOf(r.optionsFor(j.Path))) > 0
	return r.inPlace || changesItem || (j.IsFolder() && location.IsUnfinished())
}

// tryReplay marks a history as replayable if migrating the original again gives the files on the disk.
// It may not: an earlier release did not record every option, and the owner may have removed a file or
// renamed the folder that the item got its category from.
func (r *run) tryReplay(j *job, history inplace.History) inplace.History {
	recorded := mergeSettings(history.Settings, nil)
	if reproduces(j, history, converter.Options{Allow: r.opts.Allow}, recorded) {
		history.Settings = recorded
		history.Replayable = true
		return history
	}

	// The user may be repeating the very call that made the item.
	repeated := mergeSettings(recorded, r.settingsOf(r.optionsFor(j.Path)))
	if maps.Equal(repeated, recorded) {
		return history
	}
	if reproduces(j, history, converter.Options{Allow: r.opts.Allow}, repeated) {
		history.Settings = repeated
		history.Replayable = true
	}
	return history
}

// reproduces reports whether migrating the original with some settings gives the files on the disk.
func reproduces(j *job, history inplace.History, opts converter.Options, settings inplace.Settings) bool {
	location, _ := j.Location()
	opts = withSettings(opts, settings)
	opts.InPlace = true
	opts.Brief = true
	for item := range j.Original(history, settings[encodingSetting]).Items {
		plan := engine.NewPlan(item, opts)
		if !isWritten(plan) {
			continue
		}
		changes, err := changesFor(location, item, plan)
		if err != nil {
			return false
		}
		update, err := location.Prepare(inplace.Migration{Changes: changes, FromOriginal: true})
		return err == nil && len(update.Changes) == 0
	}
	return false
}

// plan plans an item, with what earlier calls in place asked of it.
func (r *run) plan(j *job, item *source.Item, opts converter.Options) *converter.Plan {
	if j.history.State == inplace.Untouched {
		return engine.NewPlan(item, opts)
	}
	if j.history.Replayable {
		return engine.NewPlan(item, withSettings(opts, r.remembered(j.history)))
	}
	if j.IsFolder() && j.history.State == inplace.CutShort {
		plan := engine.NewPlan(item, opts)
		refusal := rule.RestoreFirst.Errorf("a run in place was cut short, and the edits before it are not known")
		addFinding(&plan.Result, refusal, opts)
		return plan
	}
	if !isInNewLayout(item) {
		return engine.NewPlan(item, opts) // the owner has put another old item here
	}

	// All that we have is the result of the earlier calls. A file that one of them
	// named has been moved since, so the same edit would not find it again.
	earlier := j.history.Settings
	opts.Edits = slices.DeleteFunc(slices.Clone(opts.Edits), func(edit converter.Edit) bool {
		field := text.Fold(edit.Field)
		return (field == "model" || field == "thumbnail") && earlier[field] == edit.Value
	})
	change := changeThatNeedsOriginal(r.settingsOf(opts), earlier)
	if r.inPlace {
		opts.Target = cmp.Or(opts.Target, converter.Target(earlier[targetSetting]))
	}
	plan := engine.NewPlan(item, opts)

	// With --out, an item that was edited or has lost its backup is a source like any other.
	if change != "" && (r.inPlace || j.history.State == inplace.Migrated) {
		addFinding(&plan.Result, refuseWithoutOriginal(j, change), opts)
	}
	return plan
}

// remembered returns the earlier settings that still hold in this run.
func (r *run) remembered(history inplace.History) inplace.Settings {
	settings := maps.Clone(history.Settings)
	if r.opts.KeepThumbnail {
		delete(settings, fitThumbnailSetting)
	}
	if !r.inPlace {
		delete(settings, targetSetting) // --out is how an entity is made into an upload
	}
	return settings
}

func isInNewLayout(item *source.Item) bool {
	return item.Found().Problem == nil && item.Found().LayoutFault() == nil
}

// changeThatNeedsOriginal names a new setting that gives another item on a migrated one than
// on the original, or returns "". A category, for one, brings hides that a later one does not remove.
func changeThatNeedsOriginal(asked, earlier inplace.Settings) string {
	isNew := func(key string) bool { return asked[key] != "" && asked[key] != earlier[key] }
	for _, field := range []string{"category", "model", "bodyShape", "thumbnail"} {
		if isNew(text.Fold(field)) {
			return "setting " + field
		}
	}
	if asked[fitThumbnailSetting] == switchedOff && earlier[fitThumbnailSetting] == switchedOn {
		return "--thumbnail keep"
	}
	if isNew(urnPrefixSetting) {
		return "--urn-prefix"
	}
	if isNew(targetSetting) && asked[targetSetting] == string(converter.TargetEntity) {
		return "--target entity"
	}
	return ""
}

func refuseWithoutOriginal(j *job, change string) *rule.Violation {
	location, _ := j.Location()
	switch j.history.State {
	case inplace.BackupMissing:
		return rule.BackupMissing.Errorf("%s needs the original, and its backup is gone", change).
			FixBy("put the backup back; or, to go on from the item as it is, " +
				"delete the hidden file " + location.Receipt() +
				" and any " + filepath.Base(location.Backup()))
	case inplace.Edited:
		return rule.RestoreFirst.Errorf("%s needs the original, and the item was edited after its migration", change).
			FixBy(inplace.KeepTheEdit)
	}
	return rule.RestoreFirst.Errorf(
		"%s needs the original, and converting that again does not give the item as it is now", change)
}
