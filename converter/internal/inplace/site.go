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
	formatVersion = 1
	backupSuffix  = ".bak"
	receiptSuffix = ".receipt"
	backupFiles   = archive.BackupFolder + "/files"
)

// A Site is an archive or a project folder, with its backups and its receipt.
type Site struct {
	Dir string
	Zip string // the archive's name in Dir; "" when the site is Dir itself

	wrap func(disk) disk // lets a test inject faults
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

// Originals is the archive's backup, or the folder of a project's files that were replaced.
func (s Site) Originals() string {
	if s.Zip != "" {
		return s.Backup()
	}
	return filepath.Join(s.Dir, backupFiles)
}

// SiteOf returns the site that an entry of dir is a backup, a receipt or a lock of.
func SiteOf(dir string, entry fs.DirEntry) (Site, bool) {
	name := entry.Name()
	if entry.IsDir() || name == folderLock {
		return Site{Dir: dir}, name == archive.BackupFolder || name == folderLock
	}
	zip, found := strings.CutSuffix(name, backupSuffix)
	if !found && strings.HasPrefix(name, ".") {
		if zip, found = strings.CutSuffix(name[1:], receiptSuffix); !found {
			zip, found = strings.CutSuffix(name[1:], lockSuffix)
		}
	}
	return Site{Dir: dir, Zip: zip}, found && strings.EqualFold(path.Ext(zip), ".zip")
}

// A visit is a site that is open.
type visit struct {
	Site
	disk disk
}

func (s Site) visit(work func(visit) error) error {
	root, err := os.OpenRoot(s.Dir)
	if err != nil {
		return err
	}
	defer root.Close()
	if s.wrap != nil {
		return work(visit{s, s.wrap(root)})
	}
	return work(visit{s, root})
}

func (v visit) receiptName() string {
	if v.Zip != "" {
		return "." + v.Zip + receiptSuffix
	}
	return archive.BackupFolder + "/receipt.json"
}

func (v visit) backupName(name string) string {
	if v.Zip != "" {
		return name + backupSuffix
	}
	return backupFiles + "/" + name
}
