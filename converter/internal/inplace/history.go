package inplace

// A State tells what has happened to a location.
type State int

// The states.
const (
	Untouched     State = iota // it was never migrated, or every original is back in its place
	Migrated                   // it is as the last migration left it
	CutShort                   // a migration or a restore stopped half-way
	Edited                     // someone changed a migrated file, or a backup
	BackupMissing              // an original is gone
)

// A History is what the receipt and the backups tell of a location.
type History struct {
	State    State
	Settings Settings // of the migrations that were finished

	// Replayable says that the originals and Settings give the item. The receipt can vouch for that only
	// in the states Untouched and CutShort. A migrated item's other files may have changed since.
	Replayable bool

	// Originals maps each file that is not as it was to its backup, or to "" if
	// a migration added it. It is set in the states Migrated and CutShort.
	Originals map[string]string
}

// History reads the receipt and compares it with the files, changing nothing. It fails only if a run
// was cut short and the originals cannot be brought back. A receipt that cannot be read counts as
// none: Prepare reports it.
func (l Location) History() (History, error) {
	history := History{State: Untouched, Replayable: true}
	if !l.HasReceipt() {
		return history, nil
	}
	location, err := l.open()
	if err != nil {
		return history, nil //nolint:nilerr // whoever reads the item reports it
	}
	defer location.close()

	r, err := location.readReceipt()
	if err != nil || !r.exists() {
		return history, nil //nolint:nilerr // see above
	}
	if r.Finished {
		return location.finishedHistory(r), nil
	}
	return location.unfinishedHistory(r)
}

// IsUnfinished reports whether the receipt says that a migration or a restore
// stopped half-way. Unlike History, it reads no other file.
func (l Location) IsUnfinished() bool {
	if !l.HasReceipt() {
		return false
	}
	location, err := l.open()
	if err != nil {
		return false
	}
	defer location.close()
	r, err := location.readReceipt()
	return err == nil && r.exists() && !r.Finished
}

// finishedHistory compares the files and their backups with a receipt, to tell what has happened since.
func (l openLocation) finishedHistory(r receipt) History {
	originals := map[string]string{}
	edited := false
	backupMissing := r.OriginalLost
	for _, file := range r.Files {
		now, err := l.hash(file.Path)
		if err != nil || !file.isLatest(now) {
			edited = true
		}
		if now == file.Before {
			continue
		}
		originals[file.Path] = l.originalOf(file)
		if file.isAdded() {
			continue
		}
		backup, _ := l.hash(l.backupName(file.Path)) // one that cannot be read is as good as missing
		if backup == "" {
			backupMissing = true
		} else if backup != file.Before {
			edited = true
		}
	}

	switch {
	case len(originals) == 0 && !r.OriginalLost:
		return History{State: Untouched, Replayable: true}
	case backupMissing:
		return History{State: BackupMissing, Settings: r.Settings}
	case edited:
		return History{State: Edited, Settings: r.Settings}
	}
	return History{State: Migrated, Settings: r.Settings, Originals: originals}
}

func (l openLocation) unfinishedHistory(r receipt) (History, error) {
	originals := map[string]string{}
	for _, file := range r.Files {
		if err := l.canUndo(file, false); err != nil {
			if l.Zip != "" {
				// An archive is replaced in one step, so it is whole in any case.
				return l.finishedHistory(r), nil
			}
			return History{}, err
		}
		now, _ := l.hash(file.Path) // canUndo has read it
		if now != file.Before {
			originals[file.Path] = l.originalOf(file)
		}
	}

	// A first migration and a restore have no previous settings, so nothing can be unknown.
	replayable := r.FromOriginal || r.Previous == nil
	return History{State: CutShort, Settings: r.Previous, Replayable: replayable, Originals: originals}, nil
}

// originalOf is the name of a file's backup, or "" if a migration added the file.
func (l openLocation) originalOf(file record) string {
	if file.isAdded() {
		return ""
	}
	return l.backupName(file.Path)
}
