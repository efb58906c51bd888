package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// ErrDanglingLink is wrapped by an error that names the link.
var ErrDanglingLink = errors.New("is a link that leads nowhere")

// ErrInUse is Probe's error for a file that Windows will not let us replace.
var ErrInUse = errors.New("it is open in another program, or is read-only")

// NearestFolder returns dir, or the nearest folder above it that exists. It fails
// at a file or a dangling link, where no folder can be made.
func NearestFolder(dir string) (string, error) {
	dir = filepath.Clean(dir) // with a final slash, Lstat would follow the link
	parent := filepath.Dir(dir)

	// Lstat comes first. Otherwise a folder that is made between the two calls would look like a dangling link.
	_, err := os.Lstat(dir)
	if errors.Is(err, fs.ErrNotExist) && parent != dir {
		return NearestFolder(parent)
	}
	if err != nil {
		return dir, err
	}
	info, err := os.Stat(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return dir, fmt.Errorf("%s %w", dir, ErrDanglingLink)
	}
	// Windows says that a path below a file does not exist, so the search can end at that file.
	if err == nil && !info.IsDir() {
		return dir, fmt.Errorf("%s is a file, and not a folder", dir)
	}
	return dir, err
}

// Probe finds out whether Replace could write a path once its folder is made. It leaves nothing behind.
func Probe(path string) error {
	dir, err := NearestFolder(filepath.Dir(path))
	if err != nil {
		return err
	}
	// The trial file has the characters of the real name, as exFAT and Windows refuse some.
	name := []rune(filepath.Base(path))
	name = name[:min(len(name), 48)] // so that the longer name still fits
	file, err := os.CreateTemp(dir, tempPrefix+string(name)+"*"+tempSuffix)
	if err != nil {
		return err
	}
	err = file.Close()
	_ = Patiently(func() error { return os.Remove(file.Name()) }) // an empty leftover does no harm
	if err != nil {
		return err
	}
	if isInUse(Patiently(func() error { return openToReplace(path) })) {
		return ErrInUse
	}
	return nil
}
