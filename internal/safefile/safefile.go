// Package safefile writes a file so that its path never holds a part of it: the
// content goes to a temporary file, which then takes the name.
package safefile

import (
	"bufio"
	"errors"
	"hash/fnv"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"
)

// A Disk is a folder to write in, such as an *os.Root.
type Disk interface {
	OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error)
	Rename(from, to string) error
	Remove(name string) error
}

// NoPoll is a flag for opening files. With it, a named pipe does not block, and
// package os does not spend four system calls on making the file pollable.
const NoPoll = syscall.O_NONBLOCK

const createNew = os.O_WRONLY | os.O_CREATE | os.O_EXCL | NoPoll

const (
	tempPrefix = ".wearable-migrate-"
	tempSuffix = ".tmp"
)

// IsTemp reports whether a file name is that of one of our temporary files.
func IsTemp(name string) bool {
	return strings.HasPrefix(name, tempPrefix) && strings.HasSuffix(name, tempSuffix)
}

func tempName(dir string, number uint64) string {
	return dir + tempPrefix + strconv.FormatUint(number, 36) + tempSuffix
}

// TempFor is where Stage prepares a path. It depends on the path alone, so that
// the next run can remove what a killed run left.
func TempFor(path string) string {
	dir, name := filepath.Split(path)
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return tempName(dir, hash.Sum64())
}

// Stage fills the file TempFor(path), and syncs it to the disk. The new file gets
// the permissions of like, unless that is nil. On failure, nothing is left.
//
// The caller must hold a lock on the path, as two writers would share that file.
func Stage(disk Disk, path string, like fs.FileInfo, fill func(io.Writer) error) error {
	temp := TempFor(path)
	file, err := disk.OpenFile(temp, createNew, 0o666)
	if errors.Is(err, fs.ErrExist) && disk.Remove(temp) == nil {
		file, err = disk.OpenFile(temp, createNew, 0o666)
	}
	if err != nil {
		return err
	}
	if like != nil {
		_ = file.Chmod(like.Mode().Perm()) // FAT and many network shares have no permissions
	}
	err = fillBuffered(file, fill)
	if err == nil {
		err = file.Sync()
	}
	if err = closeAfter(file, err); err != nil {
		_ = disk.Remove(temp) // the first error is the one to report
	}
	return err
}

// Write stages a file and gives it its name. On failure, path is as it was.
func Write(disk Disk, path string, like fs.FileInfo, fill func(io.Writer) error) error {
	if err := Stage(disk, path, like, fill); err != nil {
		return err
	}
	err := Patiently(func() error { return disk.Rename(TempFor(path), path) })
	if err != nil {
		_ = disk.Remove(TempFor(path)) // the first error is the one to report
	}
	return err
}

// Patiently repeats a rename or a removal for about a second while Windows says that
// the file is in use. Virus scanners and the search index open each new file briefly.
func Patiently(change func() error) error {
	err := change()
	for pause := time.Millisecond; isInUse(err) && pause < time.Second; pause *= 2 {
		time.Sleep(pause)
		err = change()
	}
	return err
}

// buffers are large enough that most archives take a single write.
var buffers = sync.Pool{New: func() any { return bufio.NewWriterSize(nil, 1<<20) }}

func fillBuffered(file *os.File, fill func(io.Writer) error) error {
	buffer := buffers.Get().(*bufio.Writer)
	defer buffers.Put(buffer)
	buffer.Reset(file)
	if err := fill(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// closeAfter closes a file, and returns the earlier error if there was one.
func closeAfter(file *os.File, earlier error) error {
	err := file.Close()
	if earlier != nil {
		return earlier
	}
	return err
}

// Cause strips the operation and the temporary path from a file error.
func Cause(err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		return path.Err
	}
	if link, ok := errors.AsType[*os.LinkError](err); ok {
		return link.Err
	}
	return err
}
