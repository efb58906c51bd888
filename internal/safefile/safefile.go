// Package safefile writes a file so that its path never holds a part of it.
package safefile

import (
	"bufio"
	"errors"
	"fmt"
	"hash/fnv"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"syscall"
)

// A Disk is where files go: an *os.Root, or Anywhere.
type Disk interface {
	OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error)
	Rename(from, to string) error
	Remove(name string) error
}

// Anywhere is the Disk of ordinary paths.
type Anywhere struct{}

// OpenFile calls os.OpenFile.
func (Anywhere) OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error) {
	return os.OpenFile(name, flag, perm)
}

// Rename replaces an existing file, on Windows too.
func (Anywhere) Rename(from, to string) error {
	if runtime.GOOS != "windows" && syscall.Rename(from, to) == nil { // os.Rename looks the target up first
		return nil
	}
	return os.Rename(from, to)
}

// Remove calls os.Remove.
func (Anywhere) Remove(name string) error { return os.Remove(name) }

// NoPoll is a flag for opening files. It saves the four system calls with which
// package os tries to make one pollable, and a named pipe does not block.
const NoPoll = syscall.O_NONBLOCK

// Options adjust Write.
type Options struct {
	Durable bool        // the content reaches the disk before it takes its name
	Like    fs.FileInfo // a file whose permissions the new one takes, or nil
}

const tempPrefix, tempSuffix = ".wearable-migrate-", ".tmp"

// IsTemp reports whether a file name is one that Write uses while it works.
func IsTemp(name string) bool {
	return strings.HasPrefix(name, tempPrefix) && strings.HasSuffix(name, tempSuffix)
}

// TempFor is where Write prepares a path. It depends on the path alone, so that
// a rerun clears what a killed run left.
func TempFor(path string) string {
	dir, name := filepath.Split(path)
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return dir + tempPrefix + strconv.FormatUint(hash.Sum64(), 36) + tempSuffix
}

// Write fills a temporary file and renames it to path. On failure, path is as
// it was and the temporary file is gone.
func Write(disk Disk, path string, opts Options, fill func(io.Writer) error) error {
	const flags = os.O_WRONLY | os.O_CREATE | os.O_EXCL | NoPoll
	temp := TempFor(path)
	file, err := disk.OpenFile(temp, flags, 0o666)
	if errors.Is(err, fs.ErrExist) && disk.Remove(temp) == nil {
		file, err = disk.OpenFile(temp, flags, 0o666)
	}
	if err != nil {
		return err
	}
	if err = fillAndClose(file, opts, fill); err == nil {
		err = disk.Rename(temp, path)
	}
	if err != nil {
		_ = disk.Remove(temp) // the first error is the one to tell
	}
	return err
}

// ErrDanglingLink is wrapped by an error that names the link.
var ErrDanglingLink = errors.New("is a link that leads nowhere")

// NearestFolder returns dir, or the nearest folder above it that exists. It fails
// at a dangling link, where no folder can be made.
func NearestFolder(dir string) (string, error) {
	dir = filepath.Clean(dir) // with a final slash, Lstat would follow the link
	_, err := os.Lstat(dir)   // before Stat, or a folder that is made between the two would seem such a link
	if parent := filepath.Dir(dir); errors.Is(err, fs.ErrNotExist) && parent != dir {
		return NearestFolder(parent)
	} else if err != nil {
		return dir, err
	}
	if _, err = os.Stat(dir); errors.Is(err, fs.ErrNotExist) {
		return dir, fmt.Errorf("%s %w", dir, ErrDanglingLink)
	}
	return dir, err
}

// Probe tries a file in the NearestFolder of dir.
func Probe(dir string) error {
	dir, err := NearestFolder(dir)
	if err != nil {
		return err
	}
	file, err := os.CreateTemp(dir, tempPrefix+"*"+tempSuffix)
	if err != nil {
		return err
	}
	return errors.Join(file.Close(), os.Remove(file.Name()))
}

// buffers are large enough that most archives take a single write.
var buffers = sync.Pool{New: func() any { return bufio.NewWriterSize(nil, 1<<20) }}

func fillAndClose(file *os.File, opts Options, fill func(io.Writer) error) error {
	buffer := buffers.Get().(*bufio.Writer)
	defer buffers.Put(buffer)
	buffer.Reset(file)
	err := fill(buffer)
	if err == nil {
		err = buffer.Flush()
	}
	if err == nil && opts.Like != nil {
		_ = file.Chmod(opts.Like.Mode().Perm()) // FAT and many shares have no permissions
	}
	if err == nil && opts.Durable {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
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
