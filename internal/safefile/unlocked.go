package safefile

import (
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"time"
)

// Outputs and reports are written without a lock, and another run may want the
// same path at the same moment. So each writer has a temporary file of its own.

// Create writes a file that does not exist yet. If something has the path when the
// content is ready, that stays as it is, and the error is fs.ErrExist.
func Create(path string, fill func(io.Writer) error) error {
	return writeUnlocked(path, fill, renameToFreeName)
}

// Replace writes a file, in place of any that has the path.
func Replace(path string, fill func(io.Writer) error) error {
	return writeUnlocked(path, fill, rename)
}

// writeUnlocked fills a temporary file of its own, and has giveName move it to the path.
func writeUnlocked(path string, fill func(io.Writer) error, giveName func(temp, path string) error) error {
	dir, _ := filepath.Split(path)
	write := func() error {
		temp := tempName(dir, rand.Uint64())
		file, err := os.OpenFile(temp, createNew, 0o666)
		if err != nil {
			return err
		}
		err = closeAfter(file, fillBuffered(file, fill))
		if err == nil {
			err = giveName(temp, path)
		}
		if err != nil {
			_ = os.Remove(temp) // the first error is the one to report
		}
		return err
	}
	err := write()
	if errors.Is(err, fs.ErrNotExist) {
		// A run that has just begun may have mistaken our file for a leftover.
		return write()
	}
	return err
}

func rename(from, to string) error {
	return Patiently(func() error { return os.Rename(from, to) })
}

// renameToFreeName moves temp to path, unless path exists. It uses a hard link, which, unlike a
// rename, never replaces a file.
func renameToFreeName(temp, path string) error {
	err := os.Link(temp, path)
	if err == nil {
		_ = Patiently(func() error { return os.Remove(temp) }) // the file is written; a leftover does no harm
		return nil
	}
	if errors.Is(err, fs.ErrExist) {
		return err
	}

	// FAT and exFAT have no links. There an empty file reserves the name.
	reserved, err := os.OpenFile(path, createNew, 0o666)
	if err != nil {
		return err
	}
	err = reserved.Close()
	if err == nil {
		err = rename(temp, path)
	}
	if err != nil {
		_ = os.Remove(path) // the first error is the one to report
	}
	return err
}

// RemoveLeftover removes a temporary file that was last written before a run began.
// A newer one belongs to a run that is at work now.
func RemoveLeftover(temp string, runBegan time.Time) error {
	info, err := os.Lstat(temp)
	if err == nil && !info.ModTime().After(runBegan) {
		err = os.Remove(temp)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}
