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

// A Site is a place where an item is migrated: an archive or a project folder, with
// its backups and its receipt.
type Site struct {
	Dir string
	Zip string // the archive's name in Dir; "" when the site is Dir itself
}

// ZipSite is the site of an archive.
func ZipSite(path string) Site { return Site{Dir: filepath.Dir(path), Zip: filepath.Base(path)} }

// Traces returns the files that a migration leaves beside an archive, whose path has forward slashes.
func Traces(zip string) []string {
	folder, name := path.Split(zip)
	return []string{zip + backupSuffix, folder + "." + name + receiptSuffix}
}

// Path is the archive or the folder.
func (s Site) Path() string { return filepath.Join(s.Dir, s.Zip) }

// Backup is the archive's backup, or the folder that holds a project's.
func (s Site) Backup() string {
	if s.Zip != "" {
		return s.Path() + backupSuffix
	}
	return filepath.Join(s.Dir, archive.BackupFolder)
}

// Receipt is the path of the receipt.
func (s Site) Receipt() string { return filepath.Join(s.Dir, s.receiptName()) }

// HasReceipt reports whether the site was migrated in place, and not restored since.
func (s Site) HasReceipt() bool {
	_, err := os.Lstat(s.Receipt())
	return !isAbsent(err)
}

// SiteOf returns the site that an entry of dir is a backup, a receipt or a lock of.
func SiteOf(dir string, entry fs.DirEntry) (Site, bool) {
	name := entry.Name()
	if entry.IsDir() {
		return Site{Dir: dir}, name == archive.BackupFolder
	}
	if name == folderLock {
		return Site{Dir: dir}, true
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
	return Site{Dir: dir, Zip: zip}, strings.EqualFold(path.Ext(zip), ".zip")
}

// receiptName is relative to Dir.
func (s Site) receiptName() string {
	if s.Zip != "" {
		return "." + s.Zip + receiptSuffix
	}
	return archive.BackupFolder + "/receipt.json"
}

// backupName is where the original of a file is kept. Both names are relative to Dir.
func (s Site) backupName(name string) string {
	if s.Zip != "" {
		return name + backupSuffix
	}
	return backupFiles + "/" + name
}
