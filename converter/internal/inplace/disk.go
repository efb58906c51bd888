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
}

func (v visit) write(name string, data []byte) error {
	if err := v.makeFolderFor(name); err != nil {
		return err
	}
	old, _ := v.disk.Lstat(name) // a new file takes the default permissions
	return safefile.Write(v.disk, name, old, func(w io.Writer) error {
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
