// Package inplace replaces files where they lie, so that the originals can be
// restored after a crash at any instant. docs/in-place.md states the format.
package inplace

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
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

// Path is the archive or the folder.
func (s Site) Path() string { return filepath.Join(s.Dir, s.Zip) }

// Backup is the archive's backup, or the folder that holds a project's.
func (s Site) Backup() string {
	if s.Zip != "" {
		return s.Path() + backupSuffix
	}
	return filepath.Join(s.Dir, archive.BackupFolder)
}

// SiteOf returns the site that an entry of dir is a backup or a receipt of.
func SiteOf(dir string, entry fs.DirEntry) (Site, bool) {
	name := entry.Name()
	if entry.IsDir() {
		return Site{Dir: dir}, name == archive.BackupFolder
	}
	zip, found := strings.CutSuffix(name, backupSuffix)
	if !found && strings.HasPrefix(name, ".") {
		zip, found = strings.CutSuffix(name[1:], receiptSuffix)
	}
	return Site{Dir: dir, Zip: zip}, found && strings.EqualFold(path.Ext(zip), ".zip")
}

// A disk is the part of os.Root that we use. Nothing outside the root can be
// reached, whatever a receipt says.
type disk interface {
	safefile.Disk
	Link(from, to string) error
	MkdirAll(name string, perm fs.FileMode) error
	Lstat(name string) (fs.FileInfo, error)
	Open(name string) (*os.File, error)
	FS() fs.FS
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

// A receipt says what a migration did. It is on disk before anything changes.
type receipt struct {
	Version  int      `json:"version"`
	Finished bool     `json:"finished"`
	Files    []record `json:"files"`
}

// A record gives a file's states as SHA-256 hashes, with "" for absent.
type record struct {
	Path   string   `json:"path"`
	Before string   `json:"before"`
	After  []string `json:"after"` // one for each migration since the backup
}

func (r record) knows(hash string) bool { return hash == r.Before || slices.Contains(r.After, hash) }

// readReceipt returns one of version 0 when there is none.
func (v visit) readReceipt() (receipt, error) {
	var r receipt
	data, err := fs.ReadFile(v.disk.FS(), v.receiptName())
	switch {
	case isAbsent(err):
		return r, nil
	case err != nil:
		return r, err
	case json.Unmarshal(data, &r) != nil || r.Version < 1:
		return r, fmt.Errorf("the receipt %s is damaged", v.receiptName())
	case r.Version > formatVersion:
		return r, fmt.Errorf("the receipt %s is from a newer wearable-migrate", v.receiptName())
	}
	return r, nil
}

func (v visit) writeReceipt(r receipt) error {
	if err := v.disk.MkdirAll(path.Dir(v.receiptName()), 0o777); err != nil {
		return err
	}
	return v.write(v.receiptName(), []byte(jsontext.Encode(r, "  ")))
}

func (v visit) write(name string, data []byte) error {
	old, _ := v.disk.Lstat(name) // a new file takes the default permissions
	return safefile.Write(v.disk, name, safefile.Options{Durable: true, Like: old}, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func (v visit) remove(name string) error {
	if err := v.disk.Remove(name); !isAbsent(err) {
		return err
	}
	return nil
}

func isAbsent(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR)
}

var errNotAFile = errors.New("is a link or a folder")

// hash returns "" for a file that is absent.
func (v visit) hash(name string) (string, error) {
	switch info, err := v.disk.Lstat(name); {
	case isAbsent(err) || err == nil && v.isAlias(name):
		return "", nil
	case err != nil:
		return "", err
	case !info.Mode().IsRegular():
		return "", fmt.Errorf("%s %w", name, errNotAFile)
	}
	file, err := v.disk.Open(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	sum := sha256.New()
	_, err = io.Copy(sum, file)
	return hex.EncodeToString(sum.Sum(nil)), err
}

// isAlias reports whether a name in a project only reaches a file of another
// letter case, as it can on Windows and macOS.
func (v visit) isAlias(name string) bool {
	if v.Zip != "" {
		return false
	}
	entries, _ := fs.ReadDir(v.disk.FS(), path.Dir(name))
	exact, similar := false, false
	for _, entry := range entries {
		exact = exact || entry.Name() == path.Base(name)
		similar = similar || strings.EqualFold(entry.Name(), path.Base(name))
	}
	_, err := v.disk.Lstat(name)
	return similar && !exact && err == nil
}

func hashOf(data []byte) string {
	if data == nil {
		return ""
	}
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}
