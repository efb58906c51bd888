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
func (s Site) Restore(force bool) (restored bool, err error) {
	site, err := s.open()
	if err != nil {
		return false, err
	}
	defer site.close()
	return site.undo(force)
}

func (s openSite) undo(force bool) (restored bool, err error) {
	r, err := s.readReceipt()
	if err != nil {
		return false, err
	}
	for _, file := range r.Files {
		if err := s.canUndo(file, force); err != nil {
			return false, err
		}
		if !force && s.isOnlyCopy(r, file) {
			return false, fmt.Errorf("%s would be removed, and %s, which it was made from, is gone: the item %w",
				file.Path, file.From, ErrEdited)
		}
	}

	// If we are killed from here on, the next run must read the item as the original, with no settings.
	if len(r.Files) > 1 && r.Finished || r.Previous != nil {
		r.Finished = false
		r.Previous = nil
		_ = s.writeReceipt(r) // a full disk must not stop a restore
	}
	for _, file := range r.inUndoOrder() {
		if err := s.undoFile(file); err != nil {
			return false, err
		}
	}
	if err := s.removeEmpty(r.Folders); err != nil {
		return false, err
	}
	if err := s.removeWithTemp(s.receiptName()); err != nil {
		return false, err
	}
	s.pruneBackupFolder()
	return r.exists(), nil
}

// inUndoOrder puts the files that were added first: on Windows and macOS,
// thumbnail.png must go before Thumbnail.png can come back.
func (r receipt) inUndoOrder() []record {
	var added, replaced []record
	for _, file := range r.Files {
		if file.Before == "" {
			added = append(added, file)
		} else {
			replaced = append(replaced, file)
		}
	}
	return slices.Concat(added, replaced)
}

// canUndo returns the reason why a file's original cannot come back, or why that would lose someone's work.
func (s openSite) canUndo(file record, force bool) error {
	now, err := s.hash(file.Path)
	if err != nil {
		return err
	}
	if now == "" && file.Before != "" {
		// Something may have taken the name of the original's folder.
		if _, err := s.missingFolders(file.Path); err != nil {
			return err
		}
	}
	backupName := s.backupName(file.Path)
	backup, err := s.hash(backupName)
	if err != nil {
		return err
	}

	needsBackup := file.Before != "" && now != file.Before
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
func (s openSite) isOnlyCopy(r receipt, file record) bool {
	if file.From == "" || r.indexOf(file.From) >= 0 {
		return false // a file that has a record comes back from its backup
	}
	_, sourceErr := s.disk.Lstat(file.From)
	_, err := s.disk.Lstat(file.Path)
	return isAbsent(sourceErr) && err == nil
}

// undoFile puts one original back. It can be repeated after a crash at any of its steps.
func (s openSite) undoFile(file record) error {
	now, err := s.hash(file.Path)
	if err != nil {
		return err
	}
	if now != file.Before {
		if err := s.bringBack(file); err != nil {
			return err
		}
	}
	if err := s.removeBackup(file); err != nil {
		return err
	}
	return s.remove(safefile.TempFor(file.Path))
}

func (s openSite) bringBack(file record) error {
	if file.Before == "" {
		return s.remove(file.Path)
	}
	// A folder that a migration emptied does not survive git or a tidy owner.
	if err := s.makeFolderFor(file.Path); err != nil {
		return err
	}
	if file.Kept {
		return s.copy(s.backupName(file.Path), file.Path)
	}
	return s.rename(s.backupName(file.Path), file.Path)
}
