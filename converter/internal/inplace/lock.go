package inplace

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

const (
	lockSuffix = ".wm-lock"
	folderLock = ".wearable-migrate" + lockSuffix
)

// patience is how long a run waits for another to finish with an item.
var patience = 10 * time.Second

// ErrBusy is Lock's error when another run keeps the location.
var ErrBusy = errors.New("another run of wearable-migrate is changing it")

// IsLockName reports whether a file's name is that of a location's lock.
func IsLockName(name string) bool {
	return strings.HasPrefix(name, ".") && strings.HasSuffix(name, lockSuffix)
}

// Lock keeps other runs from changing the location until unlock is called. It is the
// system's lock, which ends with its process, on a file that unlock removes.
func (l Location) Lock(ctx context.Context) (unlock func(), err error) {
	name := filepath.Join(l.Dir, folderLock)
	if l.Zip != "" {
		name = filepath.Join(l.Dir, "."+l.Zip+lockSuffix)
	}
	ctx, stop := context.WithTimeout(ctx, patience)
	defer stop()
	for tries := 0; ; tries++ {
		unlock, err := tryLock(name)
		// Windows refuses to open a file that its last holder is just removing.
		mayPass := runtime.GOOS == "windows" && errors.Is(err, fs.ErrPermission) && tries < 5
		if !errors.Is(err, ErrBusy) && !mayPass {
			return unlock, err
		}
		select {
		case <-ctx.Done():
			return nil, ErrBusy
		case <-time.After(5 * time.Millisecond):
		}
	}
}

// tryLock does not wait: it returns ErrBusy if another run holds the lock.
func tryLock(name string) (unlock func(), err error) {
	if info, err := os.Lstat(name); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New(filepath.Base(name) + " " + errNotAFile.Error())
	}
	// NFS locks only a file that is open for writing.
	lock := flock.New(name, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	locked, err := lock.TryLock()
	if err != nil {
		return nil, err
	}
	if !locked {
		return nil, ErrBusy
	}

	// The last holder may have removed the file since we opened it, and a lock on that one keeps nobody out.
	held, heldErr := lock.Stat()
	named, namedErr := os.Lstat(name)
	if heldErr != nil || namedErr != nil || !os.SameFile(held, named) {
		_ = lock.Close()
		return nil, ErrBusy
	}
	return func() {
		// Windows removes no open file, so there the lock ends first, and the next holder keeps the file.
		if runtime.GOOS == "windows" {
			_ = lock.Close()
		}
		_ = os.Remove(name) // one that stays does no harm
		_ = lock.Close()
	}, nil
}
