package inplace

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// ErrEdited is wrapped by a refusal that force overrides.
var ErrEdited = errors.New("was edited after the migration")

// Restore brings the originals back and removes the backups and the receipt.
// It changes nothing if any file cannot be restored. It reports false when
// there is no receipt, and then leaves any backup alone, as it may not be ours.
func (s Site) Restore(force bool) (restored bool, err error) {
	err = s.visit(func(v visit) error {
		restored, err = v.undo(force)
		return err
	})
	return restored, err
}

// HasReceipt reports whether Restore may have something to do.
func (s Site) HasReceipt() bool {
	_, err := os.Lstat(filepath.Join(s.Dir, visit{Site: s}.receiptName()))
	return !isAbsent(err)
}

// Interrupted returns nil unless a migration or a restore was killed half-way.
// Then it maps each file that Recover would change to its backup, or to "" if it would go.
func (s Site) Interrupted() (originals map[string]string, err error) {
	err = s.visit(func(v visit) error {
		r, err := v.readReceipt()
		if err != nil || r.Version == 0 || r.Finished {
			return nil //nolint:nilerr // a receipt that cannot be read says nothing; Recover reports it
		}
		originals = map[string]string{}
		for _, rec := range r.Files {
			if err := v.canUndo(rec, false); err != nil {
				return err
			}
			if now, _ := v.hash(rec.Path); rec.Before == "" {
				originals[rec.Path] = ""
			} else if now != rec.Before {
				originals[rec.Path] = v.backupName(rec.Path)
			}
		}
		return nil
	})
	return originals, err
}

// Recover undoes what was Interrupted, so that a migration can start afresh. A
// dry run only tells whether the receipt can be read.
func (s Site) Recover(dryRun bool) error {
	return s.visit(func(v visit) error {
		r, err := v.readReceipt()
		if err != nil {
			return rule.BackupExists.Errorf("%v", err)
		}
		if r.Version > 0 && !r.Finished && !dryRun {
			_, err = v.undo(false)
		}
		return err
	})
}

func (v visit) undo(force bool) (bool, error) {
	r, err := v.readReceipt()
	if err != nil {
		return false, err
	}
	for _, rec := range r.Files {
		if err := v.canUndo(rec, force); err != nil {
			return false, err
		}
	}
	if r.Finished && len(r.Files) > 1 {
		r.Finished = false
		_ = v.writeReceipt(r) // for the next run to see a kill; a full disk must not stop a restore
	}
	for _, rec := range slices.Backward(r.Files) {
		if err := v.undoFile(rec); err != nil {
			return false, err
		}
	}
	if err := v.removeEmpty(r.Folders); err != nil {
		return false, err
	}
	if err := v.removeWithTemp(v.receiptName()); err != nil {
		return false, err
	}
	v.pruneBackupFolder()
	return r.Version > 0, nil
}

func (v visit) canUndo(rec record, force bool) error {
	now, err := v.hash(rec.Path)
	if err != nil {
		return err
	}
	if now == "" && rec.Before != "" {
		if _, err := v.missingFolders(rec.Path); err != nil {
			return err
		}
	}
	backup, err := v.hash(v.backupName(rec.Path))
	switch {
	case err != nil:
		return err
	case backup == "" && rec.Before != "" && now != rec.Before:
		return fmt.Errorf("the backup %s is missing", v.backupName(rec.Path))
	case force:
	case backup != "" && backup != rec.Before:
		return fmt.Errorf("the backup %s %w", v.backupName(rec.Path), ErrEdited)
	case now != "" && !rec.knows(now):
		return fmt.Errorf("%s %w", rec.Path, ErrEdited)
	}
	return nil
}

// undoFile can be repeated after a crash at any of its steps.
func (v visit) undoFile(rec record) error {
	backup := v.backupName(rec.Path)
	now, err := v.hash(rec.Path)
	switch {
	case err != nil:
	case now == rec.Before:
	case rec.Before == "":
		err = v.remove(rec.Path)
	default:
		err = v.bringBack(rec)
	}
	// A backup that differs from the original, and was not forced into its place, is someone's work.
	if left, _ := v.hash(backup); err == nil && rec.Before != "" && !rec.Kept && (left == "" || left == rec.Before) {
		err = v.removeWithTemp(backup)
	}
	if err == nil {
		err = v.remove(safefile.TempFor(rec.Path))
	}
	return err
}

// bringBack makes the file's folder again, as one that a migration emptied does
// not survive git or a tidy owner.
func (v visit) bringBack(rec record) error {
	if err := v.makeFolderFor(rec.Path); err != nil {
		return err
	}
	if rec.Kept {
		return v.copy(v.backupName(rec.Path), rec.Path)
	}
	return v.disk.Rename(v.backupName(rec.Path), rec.Path)
}

func (v visit) removeWithTemp(name string) error {
	if err := v.remove(safefile.TempFor(name)); err != nil {
		return err
	}
	return v.remove(name)
}

// pruneBackupFolder removes only empty folders: what else is there is not ours.
func (v visit) pruneBackupFolder() {
	if v.Zip != "" {
		return
	}
	var folders []string
	_ = fs.WalkDir(v.disk.FS(), archive.BackupFolder, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			folders = append(folders, name)
		}
		return nil
	})
	_ = v.removeEmpty(folders) // the next restore finds what stays
}
