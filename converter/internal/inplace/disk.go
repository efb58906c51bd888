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

// An openLocation is a location with a handle on its folder. All names are relative to that.
type openLocation struct {
	Location
	disk disk
}

// openDisk is a variable so that tests can make a disk fail at any step.
var openDisk = func(dir string) (disk, error) { return os.OpenRoot(dir) }

func (l Location) open() (openLocation, error) {
	root, err := openDisk(l.Dir)
	return openLocation{l, root}, err
}

func (l openLocation) close() {
	_ = l.disk.Close() // nothing is written through the handle itself
}

// stage writes a change's content to a temporary file beside its place. A removal needs none.
func (l openLocation) stage(change Change) error {
	if change.Data == nil {
		return nil
	}
	if err := l.makeFolderFor(change.Name); err != nil {
		return err
	}
	old, _ := l.disk.Lstat(change.Name) // a new file gets the default permissions
	return safefile.Stage(l.disk, change.Name, old, func(w io.Writer) error {
		_, err := w.Write(change.Data)
		return err
	})
}

// swap makes a change that was staged.
func (l openLocation) swap(change Change) error {
	if change.Data == nil {
		return l.remove(change.Name)
	}
	return l.rename(safefile.TempFor(change.Name), change.Name)
}

// write replaces one file in a single step. On failure, it leaves nothing.
func (l openLocation) write(name string, data []byte) error {
	change := Change{Name: name, Data: data}
	if err := l.stage(change); err != nil {
		return err
	}
	err := l.swap(change)
	if err != nil {
		_ = l.remove(safefile.TempFor(name)) // the first error is the one to report
	}
	return err
}

func (l openLocation) copy(from, to string) error {
	file, err := l.disk.Open(from)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	return safefile.Write(l.disk, to, info, func(w io.Writer) error {
		_, err := io.Copy(w, file)
		return err
	})
}

func (l openLocation) rename(from, to string) error {
	return safefile.Patiently(func() error { return l.disk.Rename(from, to) })
}

// remove removes a file or an empty folder. It is no error if that is gone already.
func (l openLocation) remove(name string) error {
	err := safefile.Patiently(func() error { return l.disk.Remove(name) })
	if isAbsent(err) {
		return nil
	}
	return err
}

// removeWithTemp removes a file, and the temporary file that a killed run may have left for it.
func (l openLocation) removeWithTemp(name string) error {
	if err := l.remove(safefile.TempFor(name)); err != nil {
		return err
	}
	return l.remove(name)
}

func isAbsent(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR)
}

var errNotAFile = errors.New("is a link or a folder")

// hash returns a file's SHA-256, or "" if there is no file of exactly that name.
func (l openLocation) hash(name string) (string, error) {
	info, err := l.disk.Lstat(name)
	if isAbsent(err) {
		return "", nil
	}
	if err != nil {
		return "", err
	}
	if l.existsInOtherCase(name) {
		return "", nil
	}
	if !info.Mode().IsRegular() {
		return "", fmt.Errorf("%s %w", name, errNotAFile)
	}

	file, err := l.disk.Open(name)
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

// existsInOtherCase reports whether a name in a project only reaches a file of another
// letter case, as it can on Windows and macOS.
func (l openLocation) existsInOtherCase(name string) bool {
	if l.Zip != "" {
		return false // the user may type an archive's name in any case
	}
	if _, err := l.disk.Lstat(name); err != nil {
		return false
	}
	entries, _ := fs.ReadDir(l.disk.FS(), path.Dir(name)) // without a listing, we take the name as it is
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
