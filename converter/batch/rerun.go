package batch

import (
	"cmp"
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
	site, ok := j.Site()
	if !ok || !r.needsHistory(j, site) {
		return j.Open()
	}
	history, err := site.History()
	if err != nil || history.State == inplace.Untouched {
		return j.Open() // which reports a folder that cannot be brought back
	}
	if history.State == inplace.Migrated && !history.Complete {
		history = r.completeByReplay(j, history)
	}
	j.history = history
	if !history.Complete {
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

// needsHistory spares a run that only copies items to --out from reading their backups.
func (r *run) needsHistory(j *job, site inplace.Site) bool {
	if !r.converts {
		return false
	}
	opts := r.optionsFor(j.Path)
	changesItem := opts.Target == converter.TargetEntity || len(settingsOf(opts, r.opts.Encoding)) > 0
	return r.inPlace || changesItem || j.IsFolder() && site.IsUnfinished()
}

// completeByReplay is for a receipt that may not name every option, such as an earlier
// release's. If the original and the settings give the files on the disk, nothing is unknown.
func (r *run) completeByReplay(j *job, history inplace.History) inplace.History {
	recorded := mergeSettings(history.Settings, nil)
	if reproduces(j, history, converter.Options{Allow: r.opts.Allow}, recorded) {
		history.Settings = recorded
		history.Complete = true
		return history
	}

	// The user may be repeating the very call that made the item.
	opts := r.optionsFor(j.Path)
	repeated := mergeSettings(recorded, settingsOf(opts, r.opts.Encoding))
	if reproduces(j, history, converter.Options{Allow: opts.Allow, Target: opts.Target}, repeated) {
		history.Settings = repeated
		history.Complete = true
	}
	return history
}

// reproduces reports whether migrating the original with some settings gives the files on the disk.
func reproduces(j *job, history inplace.History, opts converter.Options, settings inplace.Settings) bool {
	site, _ := j.Site()
	opts = withSettings(opts, settings)
	opts.InPlace = true
	opts.Brief = true
	for item := range j.Original(history, settings[encodingSetting]).Items {
		plan := engine.NewPlan(item, opts)
		if !isWritten(plan) {
			continue
		}
		changes, err := changesFor(site, item, plan)
		if err != nil {
			return false
		}
		update, err := site.Prepare(inplace.Migration{Changes: changes, FromOriginal: true})
		return err == nil && len(update.Changes) == 0
	}
	return false
}

// startsFromOriginal reports whether a job's item is as it was before any migration in place.
func (j *job) startsFromOriginal() bool {
	return j.history.State == inplace.Untouched || j.history.Complete
}

// plan plans an item, with what earlier calls in place asked of it.
func (r *run) plan(j *job, item *source.Item, opts converter.Options) *converter.Plan {
	if j.startsFromOriginal() {
		return engine.NewPlan(item, withSettings(opts, j.history.Settings))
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
	plan := engine.NewPlan(item, opts)

	// With --out, an item that was edited or has lost its backup is a source like any other.
	change := changeThatNeedsOriginal(opts, earlier)
	if change != "" && (r.inPlace || j.history.State == inplace.Migrated) {
		addFinding(&plan.Result, refuseWithoutOriginal(j, change), opts)
	}
	return plan
}

func isInNewLayout(item *source.Item) bool {
	return item.Found().Problem == nil && item.Found().LayoutFault() == nil
}

// changeThatNeedsOriginal names a new setting that gives another item on a migrated one than
// on the original, or returns "". A category, for one, brings hides that a later one does not remove.
func changeThatNeedsOriginal(opts converter.Options, earlier inplace.Settings) string {
	asked := settingsOf(opts, "")
	isNew := func(key string) bool { return asked[key] != "" && asked[key] != earlier[key] }
	for _, field := range []string{"category", "model", "bodyShape", "thumbnail"} {
		if isNew(text.Fold(field)) {
			return "setting " + field
		}
	}
	if isNew(urnPrefixSetting) {
		return "--urn-prefix"
	}
	if opts.Target == converter.TargetEntity {
		return "--target entity"
	}
	return ""
}

func refuseWithoutOriginal(j *job, change string) *rule.Violation {
	site, _ := j.Site()
	switch j.history.State {
	case inplace.BackupMissing:
		return rule.BackupMissing.Errorf("%s needs the original, and its backup is gone", change).
			FixBy("put the backup back; or, to go on from the item as it is, delete the hidden file " + site.Receipt())
	case inplace.Edited:
		return rule.RestoreFirst.Errorf("%s needs the original, and the item was edited after its migration", change).
			FixBy("convert it with --out; or copy what you want to keep, run wearable-migrate restore --force " +
				"on it, and convert again with all your edits")
	}
	return rule.RestoreFirst.Errorf("%s needs the original, and the receipt does not tell all that an earlier run did",
		change)
}
