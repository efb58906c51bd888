package inplace

import (
	"errors"
	"io/fs"
	"path"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
)

// backUp makes a hard link, which takes no space and keeps the file's times. Where there
// are no links, as on FAT, it copies. A backup that exists was checked by Prepare, and stays.
func (s openSite) backUp(name string) error {
	backup := s.backupName(name)
	if _, err := s.disk.Lstat(backup); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := s.makeFolderFor(backup); err != nil {
		return err
	}
	if s.disk.Link(name, backup) != nil {
		if err := s.copy(name, backup); err != nil {
			return err
		}
	}

	// After a power cut, the backup's name must be on the disk if the new file is.
	if dir, err := s.disk.Open(path.Dir(backup)); err == nil {
		_ = dir.Sync() // Windows cannot sync a folder, and needs no such call
		_ = dir.Close()
	}
	return nil
}

// removeBackup is for a file whose original is back in its place. A backup stays if
// the user made it, or if it differs from the original, as then it is someone's work.
func (s openSite) removeBackup(file record) error {
	if file.Before == "" || file.Kept {
		return nil
	}
	backup := s.backupName(file.Path)
	hash, _ := s.hash(backup) // if it cannot be read, the removal tells why
	if hash != "" && hash != file.Before {
		return nil
	}
	return s.removeWithTemp(backup)
}

// pruneBackupFolder removes only empty folders: what else is there is not ours.
func (s openSite) pruneBackupFolder() {
	if s.Zip != "" {
		return
	}
	var folders []string
	_ = fs.WalkDir(s.disk.FS(), archive.BackupFolder, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			folders = append(folders, name)
		}
		return nil
	})
	_ = s.removeEmpty(folders) // the next restore finds what stays
}
