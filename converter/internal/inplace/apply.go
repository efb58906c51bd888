package inplace

import (
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// Apply makes the update. If it fails, the location is put back as it was. If it is
// killed, the receipt and the backups let the next run finish the job.
func (u *Update) Apply() error {
	if !u.Writes() {
		return nil
	}
	// A backup is a hard link, so Windows would not let us remove that of an open file after a failure.
	for _, change := range u.Changes {
		if safefile.IsHeldOpen(filepath.Join(u.location.Dir, change.Name)) {
			return rule.WriteFailed.Errorf("%s is open in another program", change.Name).
				FixBy("close it there, then run again")
		}
	}

	location, err := u.location.open()
	if err != nil {
		return err
	}
	defer location.close()

	if !u.old.exists() {
		err := u.commit(location)
		if err != nil {
			_, _ = location.undo(false) // if this fails too, the next run or restore cleans up
		}
		return err
	}

	// The backups hold the originals, not the last migration's files. So we keep those in memory.
	wayBack, err := location.wayBack(u.Changes)
	if err != nil {
		return err
	}
	if err := u.commit(location); err != nil {
		_ = u.rollBack(location, wayBack) // if this fails too, the next run or restore cleans up
		return err
	}
	_ = u.tidy(location) // the item is right, and restore removes what is left
	return nil
}

// commit makes the changes. It writes everything that takes space before it replaces any file, so that
// a full disk stops it while the item is still whole.
func (u *Update) commit(location openLocation) error {
	// One rename cannot stop half-way. That saves most migrations their second receipt.
	atomic := len(u.Changes) == 1 && !u.old.exists()

	first := u.new
	first.Finished = atomic
	first.Previous = u.previous
	if err := location.writeReceipt(first); err != nil {
		return err
	}
	for _, change := range u.Changes {
		file := u.new.Files[u.new.indexOf(change.Name)]
		if file.isAdded() {
			continue
		}
		if err := location.backUp(change.Name); err != nil {
			return err
		}
	}

	changes := u.Changes
	if !atomic {
		changes = append(slices.Clone(changes), Change{Name: location.receiptName(), Data: u.new.encode()})
	}
	for _, change := range changes {
		if err := location.stage(change); err != nil {
			return err
		}
	}
	for _, change := range changes {
		if err := location.swap(change); err != nil {
			return err
		}
	}
	return nil
}

// wayBack returns the changes that would undo some changes, in the order in which to make them.
func (l openLocation) wayBack(changes []Change) ([]Change, error) {
	var back []Change
	for _, change := range slices.Backward(changes) {
		if l.existsInOtherCase(change.Name) {
			back = append(back, Change{Name: change.Name})
			continue
		}
		data, err := fs.ReadFile(l.disk.FS(), change.Name)
		if err != nil && !isAbsent(err) {
			return nil, err
		}
		back = append(back, Change{Name: change.Name, Data: data})
	}
	return back, nil
}

// rollBack undoes a later migration that failed. The old receipt comes last, as
// until then the new one tells the next run how to read the location.
func (u *Update) rollBack(location openLocation, wayBack []Change) error {
	for _, change := range wayBack {
		if err := location.remove(safefile.TempFor(change.Name)); err != nil {
			return err
		}
	}
	for _, change := range wayBack {
		now, err := location.hash(change.Name)
		if err != nil {
			return err
		}
		if now == hashOf(change.Data) {
			continue
		}
		if err := location.stage(change); err != nil {
			return err
		}
		if err := location.swap(change); err != nil {
			return err
		}
	}

	for _, file := range u.new.Files {
		i := u.old.indexOf(file.Path)
		if i >= 0 && u.old.Files[i].Before == file.Before {
			continue // an earlier migration needs this backup
		}
		if err := location.removeBackup(file); err != nil {
			return err
		}
	}
	if err := location.removeEmpty(u.new.Folders[len(u.old.Folders):]); err != nil {
		return err
	}
	location.pruneBackupFolder()
	return location.writeReceipt(u.old)
}

// tidy forgets the files that a later migration has put back as they were. They
// are the owner's again, so an edit to one must not stand in the way of a restore.
func (u *Update) tidy(location openLocation) error {
	tidied := u.new
	tidied.Files = []record{}
	for _, file := range u.new.Files {
		if err := location.remove(safefile.TempFor(file.Path)); err != nil { // a killed run may have left it
			return err
		}
		if !file.isLatest(file.Before) {
			tidied.Files = append(tidied.Files, file)
			continue
		}
		if err := location.removeBackup(file); err != nil {
			return err
		}
	}
	if len(tidied.Files) == len(u.new.Files) {
		return nil
	}

	if err := location.removeEmpty(u.new.Folders); err != nil {
		return err
	}
	tidied.Folders = slices.DeleteFunc(slices.Clone(u.new.Folders), func(folder string) bool {
		_, err := location.disk.Lstat(folder)
		return isAbsent(err)
	})
	location.pruneBackupFolder()
	return location.writeReceipt(tidied)
}
