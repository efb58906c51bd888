package inplace

import (
	"errors"
	"io/fs"
	"path"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
)

// backUp makes a hard link, which takes no space and keeps the file's times. Where there
// are no links, as on FAT, it copies. A backup that exists was checked by Prepare, and stays.
func (l openLocation) backUp(name string) error {
	backup := l.backupName(name)
	if _, err := l.disk.Lstat(backup); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := l.makeFolderFor(backup); err != nil {
		return err
	}
	if l.disk.Link(name, backup) != nil {
		if err := l.copy(name, backup); err != nil {
			return err
		}
	}

	// After a power cut, the backup's name must be on the disk if the new file is.
	if dir, err := l.disk.Open(path.Dir(backup)); err == nil {
		_ = dir.Sync() // Windows cannot sync a folder, and needs no such call
		_ = dir.Close()
	}
	return nil
}

// removeBackup removes the backup of a file whose original is back in its place. A backup stays if the
// user made it, or if it differs from the original, as then it is someone's work.
func (l openLocation) removeBackup(file record) error {
	if file.isAdded() || file.BackupIsOwners {
		return nil
	}
	backup := l.backupName(file.Path)
	hash, _ := l.hash(backup) // if it cannot be read, the removal tells why
	if hash != "" && hash != file.Before {
		return nil
	}
	return l.removeWithTemp(backup)
}

// pruneBackupFolder removes the empty folders of a project's backup. Any file left there is not ours.
func (l openLocation) pruneBackupFolder() {
	if l.Zip != "" {
		return
	}
	var folders []string
	_ = fs.WalkDir(l.disk.FS(), archive.BackupFolder, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			folders = append(folders, name)
		}
		return nil
	})
	_ = l.removeEmpty(folders) // the next restore finds what stays
}
