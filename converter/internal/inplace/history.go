package inplace

// A State tells what has happened to a site.
type State int

// The states.
const (
	Untouched     State = iota // it was never migrated, or every original is back in its place
	Migrated                   // it is as the last migration left it
	CutShort                   // a migration or a restore stopped half-way
	Edited                     // someone changed a migrated file, or a backup
	BackupMissing              // an original is gone
)

// A History is what the receipt and the backups tell of a site.
type History struct {
	State    State
	Settings Settings // of the migrations that were finished

	// Complete says that the originals and Settings give the item. The receipt can vouch for that only
	// in the states Untouched and CutShort. A migrated item's other files may have changed since.
	Complete bool

	// Originals maps each file that is not as it was to its backup, or to "" if
	// a migration added it. It is set in the states Migrated and CutShort.
	Originals map[string]string
}

// History changes nothing. It fails only for a site that was cut short and cannot be
// brought back. A receipt that cannot be read counts as none: Prepare reports it.
func (s Site) History() (History, error) {
	history := History{State: Untouched, Complete: true}
	if !s.HasReceipt() {
		return history, nil
	}
	site, err := s.open()
	if err != nil {
		return history, nil //nolint:nilerr // whoever reads the item reports it
	}
	defer site.close()

	r, err := site.readReceipt()
	if err != nil || !r.exists() {
		return history, nil //nolint:nilerr // see above
	}
	if r.Finished {
		return site.finishedHistory(r), nil
	}
	return site.unfinishedHistory(r)
}

// IsUnfinished reports whether the receipt says that a migration or a restore
// stopped half-way. Unlike History, it reads no other file.
func (s Site) IsUnfinished() bool {
	if !s.HasReceipt() {
		return false
	}
	site, err := s.open()
	if err != nil {
		return false
	}
	defer site.close()
	r, err := site.readReceipt()
	return err == nil && r.exists() && !r.Finished
}

func (s openSite) finishedHistory(r receipt) History {
	originals := map[string]string{}
	edited := false
	backupMissing := r.Lost
	for _, file := range r.Files {
		now, err := s.hash(file.Path)
		if err != nil || !file.isLatest(now) {
			edited = true
		}
		if now == file.Before {
			continue
		}
		originals[file.Path] = s.originalOf(file)
		if file.Before == "" {
			continue
		}
		backup, _ := s.hash(s.backupName(file.Path)) // one that cannot be read is as good as missing
		if backup == "" {
			backupMissing = true
		} else if backup != file.Before {
			edited = true
		}
	}

	switch {
	case len(originals) == 0 && !r.Lost:
		return History{State: Untouched, Complete: true}
	case backupMissing:
		return History{State: BackupMissing, Settings: r.Settings}
	case edited:
		return History{State: Edited, Settings: r.Settings}
	}
	return History{State: Migrated, Settings: r.Settings, Originals: originals}
}

func (s openSite) unfinishedHistory(r receipt) (History, error) {
	originals := map[string]string{}
	for _, file := range r.Files {
		if err := s.canUndo(file, false); err != nil {
			if s.Zip != "" {
				// An archive is replaced in one step, so it is whole in any case.
				return s.finishedHistory(r), nil
			}
			return History{}, err
		}
		now, _ := s.hash(file.Path) // canUndo has read it
		if now != file.Before {
			originals[file.Path] = s.originalOf(file)
		}
	}

	// A first migration and a restore have no previous settings, so nothing can be unknown.
	complete := r.Complete || r.Previous == nil
	return History{State: CutShort, Settings: r.Previous, Complete: complete, Originals: originals}, nil
}

// originalOf is the name of a file's backup, or "" if a migration added the file.
func (s openSite) originalOf(file record) string {
	if file.Before == "" {
		return ""
	}
	return s.backupName(file.Path)
}
