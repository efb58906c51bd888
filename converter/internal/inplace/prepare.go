package inplace

import (
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

// A Change is a file to write, with any folders that it needs, or to remove when Data is nil.
type Change struct {
	Name string
	Data []byte
}

// KeepTheEdit is the advice for an item that cannot be changed in place again, as its owner has edited it.
const KeepTheEdit = "convert it with --out; or copy what you want to keep, " +
	"run wearable-migrate restore --force on it, and convert again with all your edits"

// A Migration is what a plan wants of a location.
type Migration struct {
	Changes  []Change
	Settings Settings // of this call and of the earlier ones
	Previous Settings // of the earlier calls alone

	// MadeFrom names, for a file that is added, the file that it is a copy or a conversion of.
	MadeFrom map[string]string

	// FromOriginal says that the plan was made of the original item, so every file
	// that Changes does not name is to be as it was there. Otherwise it stays as it is now.
	FromOriginal bool
}

// An Update is a migration that was checked against the disk, and is ready to apply.
type Update struct {
	Changes []Change // only those that make a difference, in the order in which they are made

	location Location
	old      receipt
	new      receipt
	previous Settings
}

// Prepare checks a migration against the disk, and returns the Update that would make it. It changes
// nothing, so a dry run gets the same refusals. A refusal is a *rule.Violation.
func (l Location) Prepare(m Migration) (*Update, error) {
	location, err := l.open()
	if err != nil {
		return nil, err
	}
	defer location.close()

	old, err := location.readReceipt()
	if err != nil {
		return nil, rule.BackupExists.Errorf("%v", err)
	}
	update := &Update{location: l, old: old, previous: m.Previous}
	// This is the receipt as it will be once Apply has finished.
	update.new = receipt{
		Version:      formatVersion,
		Finished:     true,
		Files:        slices.Clone(old.Files),
		Folders:      slices.Clone(old.Folders),
		Settings:     m.Settings,
		FromOriginal: m.FromOriginal,
		OriginalLost: old.OriginalLost,
	}

	wanted := m.Changes
	if m.FromOriginal {
		reversals, err := location.reversals(old, m.Changes)
		if err != nil {
			return nil, err
		}
		wanted = slices.Concat(wanted, reversals)
	}
	wanted = caseVariantsFirst(wanted)
	if err := location.recordFolders(&update.new, wanted); err != nil {
		return nil, err
	}
	for _, change := range wanted {
		if change.Data != nil && location.existsInOtherCase(change.Name) && !hasCaseVariant(wanted, change.Name) {
			return nil, rule.InPlaceImpossible.Errorf("%s is taken by a file of another letter case", change.Name)
		}
		differs, err := location.record(&update.new, change)
		if errors.Is(err, errNotAFile) {
			return nil, rule.InPlaceImpossible.Errorf("%v", err)
		}
		if err != nil {
			return nil, err
		}
		if differs {
			update.Changes = append(update.Changes, change)
		}
	}
	for i, file := range update.new.Files {
		if file.isAdded() && hasChange(m.Changes, file.Path) {
			// A call that only changes an added file, as by fitting it, does not know where that came from.
			update.new.Files[i].From = cmp.Or(m.MadeFrom[file.Path], file.From)
		}
	}
	if m.FromOriginal {
		update.new.OriginalLost = false
	}
	return update, nil
}

// Writes reports whether Apply has anything to write, if only the receipt.
func (u *Update) Writes() bool {
	if len(u.Changes) > 0 {
		return true
	}
	if !u.old.exists() {
		return false
	}
	// A new setting that changes no file today may still matter to a later call.
	// So does a copy's source, which earlier releases did not record.
	sameSources := slices.EqualFunc(u.old.Files, u.new.Files, func(a, b record) bool { return a.From == b.From })
	return !u.old.Finished || !maps.Equal(u.old.Settings, u.new.Settings) || !sameSources
}

// reversals undo what earlier migrations did to the files that the changes leave alone.
func (l openLocation) reversals(r receipt, changes []Change) ([]Change, error) {
	var reversals []Change
	for _, file := range r.Files {
		if hasChange(changes, file.Path) {
			continue
		}
		if file.isAdded() {
			reversals = append(reversals, Change{Name: file.Path})
			continue
		}
		now, err := l.hash(file.Path)
		if err != nil {
			return nil, err
		}
		original := l.backupName(file.Path)
		if now == file.Before {
			original = file.Path // a run that was killed may not have made the backup
		}
		data, err := fs.ReadFile(l.disk.FS(), original)
		if err != nil {
			return nil, err
		}
		reversals = append(reversals, Change{Name: file.Path, Data: data})
	}
	return reversals, nil
}

func hasChange(changes []Change, name string) bool {
	return slices.ContainsFunc(changes, func(c Change) bool { return c.Name == name })
}

// caseVariantsFirst removes Scene.json before it writes scene.json, as on Windows and
// macOS they are one file.
func caseVariantsFirst(changes []Change) []Change {
	var variants, rest []Change
	for _, change := range changes {
		if change.Data == nil && hasCaseVariant(changes, change.Name) {
			variants = append(variants, change)
		} else {
			rest = append(rest, change)
		}
	}
	return append(variants, rest...)
}

func hasCaseVariant(changes []Change, name string) bool {
	return slices.ContainsFunc(changes, func(c Change) bool {
		return c.Name != name && strings.EqualFold(c.Name, name)
	})
}

// record enters a change in a receipt, and reports whether the file differs from what it is
// to be. It refuses a change that would destroy something of which there is no backup.
func (l openLocation) record(r *receipt, change Change) (differs bool, err error) {
	now, err := l.hash(change.Name)
	if err != nil {
		return false, err
	}
	backupName := l.backupName(change.Name)
	backup, err := l.hash(backupName)
	if err != nil {
		return false, err
	}
	after := hashOf(change.Data)

	i := r.indexOf(change.Name)
	if i < 0 && now == after {
		return false, nil
	}
	if i < 0 {
		i = len(r.Files)
		r.Files = append(r.Files, record{Path: change.Name, Before: now, BackupIsOwners: backup != ""})
	}
	file := &r.Files[i]
	switch {
	case backup == "" && !file.isAdded():
		// There is no backup yet, or it was deleted. What lies here now is the only original.
		r.OriginalLost = r.OriginalLost || now != file.Before
		*file = record{Path: change.Name, Before: now}
	case backup != file.Before:
		return false, rule.BackupExists.Errorf("%s exists, and is not a copy of %s", backupName, change.Name)
	case now != "" && !file.knows(now):
		return false, rule.BackupExists.Errorf(
			"%s has changed since it was migrated, and no backup holds it as it is now", change.Name).
			FixBy(KeepTheEdit)
	}

	earlier := slices.DeleteFunc(slices.Clone(file.After), func(hash string) bool { return hash == after })
	file.After = append(earlier, after)
	return now != after, nil
}
