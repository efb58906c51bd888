package inplace

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"strings"
	"syscall"

	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// A disk is the part of os.Root that we use. Nothing outside the root can be
// reached, whatever a receipt says.
type disk interface {
	safefile.Disk
	Link(from, to string) error
	MkdirAll(name string, perm fs.FileMode) error
	Lstat(name string) (fs.FileInfo, error)
	Open(name string) (*os.File, error)
	FS() fs.FS
	Close() error
}

// An openSite is a site with a handle on its folder. All names are relative to that.
type openSite struct {
	Site
	disk disk
}

// openDisk is a variable so that tests can make a disk fail at any step.
var openDisk = func(dir string) (disk, error) { return os.OpenRoot(dir) }

func (s Site) open() (openSite, error) {
	root, err := openDisk(s.Dir)
	return openSite{s, root}, err
}

func (s openSite) close() {
	_ = s.disk.Close() // nothing is written through the handle itself
}

// stage writes a change's content to a temporary file beside its place. A removal needs none.
func (s openSite) stage(change Change) error {
	if change.Data == nil {
		return nil
	}
	if err := s.makeFolderFor(change.Name); err != nil {
		return err
	}
	old, _ := s.disk.Lstat(change.Name) // a new file gets the default permissions
	return safefile.Stage(s.disk, change.Name, old, func(w io.Writer) error {
		_, err := w.Write(change.Data)
		return err
	})
}

// swap makes a change that was staged.
func (s openSite) swap(change Change) error {
	if change.Data == nil {
		return s.remove(change.Name)
	}
	return s.rename(safefile.TempFor(change.Name), change.Name)
}

// write replaces one file in a single step. On failure, it leaves nothing.
func (s openSite) write(name string, data []byte) error {
	change := Change{Name: name, Data: data}
	if err := s.stage(change); err != nil {
		return err
	}
	err := s.swap(change)
	if err != nil {
		_ = s.remove(safefile.TempFor(name)) // the first error is the one to report
	}
	return err
}

func (s openSite) copy(from, to string) error {
	file, err := s.disk.Open(from)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	return safefile.Write(s.disk, to, info, func(w io.Writer) error {
		_, err := io.Copy(w, file)
		return err
	})
}

func (s openSite) rename(from, to string) error {
	return safefile.Patiently(func() error { return s.disk.Rename(from, to) })
}

// remove succeeds for a file that is gone already.
func (s openSite) remove(name string) error {
	err := safefile.Patiently(func() error { return s.disk.Remove(name) })
	if isAbsent(err) {
		return nil
	}
	return err
}

// removeWithTemp also removes what a killed run may have staged for the file.
func (s openSite) removeWithTemp(name string) error {
	if err := s.remove(safefile.TempFor(name)); err != nil {
		return err
	}
	return s.remove(name)
}

func isAbsent(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR)
}

var errNotAFile = errors.New("is a link or a folder")

// hash returns a file's SHA-256, or "" if there is no file of exactly that name.
func (s openSite) hash(name string) (string, error) {
	info, err := s.disk.Lstat(name)
	if isAbsent(err) {
		return "", nil
	}
	if err != nil {
		return "", err
	}
	if s.isAlias(name) {
		return "", nil
	}
	if !info.Mode().IsRegular() {
		return "", fmt.Errorf("%s %w", name, errNotAFile)
	}

	file, err := s.disk.Open(name)
	if isAbsent(err) {
		// For a second, FUSE still lists a file that was removed under another letter case.
		return "", nil
	}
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
func (s openSite) isAlias(name string) bool {
	if s.Zip != "" {
		return false // the user may type an archive's name in any case
	}
	if _, err := s.disk.Lstat(name); err != nil {
		return false
	}
	entries, _ := fs.ReadDir(s.disk.FS(), path.Dir(name)) // without a listing, we take the name as it is
	inOtherCase := false
	for _, entry := range entries {
		if entry.Name() == path.Base(name) {
			return false
		}
		if strings.EqualFold(entry.Name(), path.Base(name)) {
			inOtherCase = true
		}
	}
	return inOtherCase
}

// hashOf is hash for the content of a Change.
func hashOf(data []byte) string {
	if data == nil {
		return ""
	}
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}
