// Package inplace replaces files where they lie, so that the originals can be
// restored after a crash at any instant. docs/in-place.md states the format.
package inplace

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
)

const (
	backupSuffix  = ".bak"
	receiptSuffix = ".receipt"
	backupFiles   = archive.BackupFolder + "/files"
)

// A Location is where an item is migrated in place: an archive or a project folder, with its backups
// and its receipt.
type Location struct {
	Dir string
	Zip string // the archive's name in Dir; "" when the location is Dir itself
}

// ZipLocation is the location of an archive.
func ZipLocation(path string) Location {
	return Location{Dir: filepath.Dir(path), Zip: filepath.Base(path)}
}

// Traces returns the files that a migration leaves beside an archive, whose path has forward slashes.
func Traces(zip string) []string {
	folder, name := path.Split(zip)
	return []string{zip + backupSuffix, folder + "." + name + receiptSuffix}
}

// Path is the archive or the folder.
func (l Location) Path() string { return filepath.Join(l.Dir, l.Zip) }

// Backup is the archive's backup, or the folder that holds a project's.
func (l Location) Backup() string {
	if l.Zip != "" {
		return l.Path() + backupSuffix
	}
	return filepath.Join(l.Dir, archive.BackupFolder)
}

// Receipt is the path of the receipt.
func (l Location) Receipt() string { return filepath.Join(l.Dir, l.receiptName()) }

// HasReceipt reports whether the location was migrated in place, and not restored since.
func (l Location) HasReceipt() bool {
	_, err := os.Lstat(l.Receipt())
	return !isAbsent(err)
}

// LocationOf returns the location that an entry of dir is a backup, a receipt or a lock of.
func LocationOf(dir string, entry fs.DirEntry) (Location, bool) {
	name := entry.Name()
	if entry.IsDir() {
		return Location{Dir: dir}, name == archive.BackupFolder
	}
	if name == folderLock {
		return Location{Dir: dir}, true
	}

	var zip string
	switch {
	case strings.HasSuffix(name, backupSuffix):
		zip = strings.TrimSuffix(name, backupSuffix)
	case strings.HasPrefix(name, ".") && strings.HasSuffix(name, receiptSuffix):
		zip = strings.TrimSuffix(name[1:], receiptSuffix)
	case IsLockName(name):
		zip = strings.TrimSuffix(name[1:], lockSuffix)
	}
	return Location{Dir: dir, Zip: zip}, strings.EqualFold(path.Ext(zip), ".zip")
}

// receiptName is relative to Dir.
func (l Location) receiptName() string {
	if l.Zip != "" {
		return "." + l.Zip + receiptSuffix
	}
	return archive.BackupFolder + "/receipt.json"
}

// backupName is where the original of a file is kept. Both names are relative to Dir.
func (l Location) backupName(name string) string {
	if l.Zip != "" {
		return name + backupSuffix
	}
	return backupFiles + "/" + name
}
