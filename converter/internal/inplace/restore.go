package inplace

import (
	"errors"
	"fmt"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

var (
	// ErrEdited is wrapped by a refusal to restore that force overrides.
	ErrEdited = errors.New("was edited after the migration")
	// ErrBackupMissing is wrapped by the refusal to restore a file whose backup is gone.
	ErrBackupMissing = errors.New("is missing")
)

// Restore brings the originals back and removes the backups and the receipt.
// It changes nothing if any file cannot be restored. It reports false when
// there is no receipt, and then leaves any backup alone, as it may not be ours.
func (l Location) Restore(force bool) (restored bool, err error) {
	location, err := l.open()
	if err != nil {
		return false, err
	}
	defer location.close()
	return location.undo(force)
}

// undo does the work of Restore. It checks every file before it changes any.
func (l openLocation) undo(force bool) (restored bool, err error) {
	r, err := l.readReceipt()
	if err != nil {
		return false, err
	}
	for _, file := range r.Files {
		if err := l.canUndo(file, force); err != nil {
			return false, err
		}
		if !force && l.isOnlyCopy(r, file) {
			return false, fmt.Errorf("%s would be removed, and %s, which it was made from, is gone: the item %w",
				file.Path, file.From, ErrEdited)
		}
	}

	// If we are killed from here on, the next run must read the item as the original, with no settings.
	if (len(r.Files) > 1 && r.Finished) || r.Previous != nil {
		r.Finished = false
		r.Previous = nil
		_ = l.writeReceipt(r) // a full disk must not stop a restore
	}
	for _, file := range r.inUndoOrder() {
		if err := l.undoFile(file); err != nil {
			return false, err
		}
	}
	if err := l.removeEmpty(r.Folders); err != nil {
		return false, err
	}
	if err := l.removeWithTemp(l.receiptName()); err != nil {
		return false, err
	}
	l.pruneBackupFolder()
	return r.exists(), nil
}

// inUndoOrder puts the files that were added first: on Windows and macOS,
// thumbnail.png must go before Thumbnail.png can come back.
func (r receipt) inUndoOrder() []record {
	var added, replaced []record
	for _, file := range r.Files {
		if file.isAdded() {
			added = append(added, file)
		} else {
			replaced = append(replaced, file)
		}
	}
	return slices.Concat(added, replaced)
}

// canUndo returns the reason why a file's original cannot come back, or why that would lose someone's work.
func (l openLocation) canUndo(file record, force bool) error {
	now, err := l.hash(file.Path)
	if err != nil {
		return err
	}
	if now == "" && !file.isAdded() {
		// Something may have taken the name of the original's folder.
		if _, err := l.missingFolders(file.Path); err != nil {
			return err
		}
	}
	backupName := l.backupName(file.Path)
	backup, err := l.hash(backupName)
	if err != nil {
		return err
	}

	needsBackup := !file.isAdded() && now != file.Before
	switch {
	case needsBackup && backup == "":
		return fmt.Errorf("the backup %s %w", backupName, ErrBackupMissing)
	case force:
		return nil
	case backup != "" && backup != file.Before:
		return fmt.Errorf("the backup %s %w", backupName, ErrEdited)
	case now != "" && !file.knows(now):
		return fmt.Errorf("%s %w", file.Path, ErrEdited)
	}
	return nil
}

// isOnlyCopy reports whether a file that a migration added has outlived the one that it was made from.
func (l openLocation) isOnlyCopy(r receipt, file record) bool {
	if file.From == "" || r.indexOf(file.From) >= 0 {
		return false // a file that has a record comes back from its backup
	}
	_, sourceErr := l.disk.Lstat(file.From)
	_, err := l.disk.Lstat(file.Path)
	return isAbsent(sourceErr) && err == nil
}

// undoFile puts one original back. It can be repeated after a crash at any of its steps.
func (l openLocation) undoFile(file record) error {
	now, err := l.hash(file.Path)
	if err != nil {
		return err
	}
	if now != file.Before {
		if err := l.bringBack(file); err != nil {
			return err
		}
	}
	if err := l.removeBackup(file); err != nil {
		return err
	}
	return l.remove(safefile.TempFor(file.Path))
}

// bringBack returns a file to what it was before any migration. This uses up the backup, unless the
// owner made that.
func (l openLocation) bringBack(file record) error {
	if file.isAdded() {
		return l.remove(file.Path)
	}
	// The migration may have emptied the file's folder, and git or the owner may then have removed it.
	if err := l.makeFolderFor(file.Path); err != nil {
		return err
	}
	if file.BackupIsOwners {
		return l.copy(l.backupName(file.Path), file.Path)
	}
	return l.rename(l.backupName(file.Path), file.Path)
}
