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

// ErrBusy is Lock's error when another run keeps the site.
var ErrBusy = errors.New("another run of wearable-migrate is changing it")

// IsLockName reports whether a file's name is that of a site's lock.
func IsLockName(name string) bool {
	return strings.HasPrefix(name, ".") && strings.HasSuffix(name, lockSuffix)
}

// Lock keeps other runs from changing the site until unlock is called. It is the
// system's lock, which ends with its process, on a file that unlock removes.
func (s Site) Lock(ctx context.Context) (unlock func(), err error) {
	name := filepath.Join(s.Dir, folderLock)
	if s.Zip != "" {
		name = filepath.Join(s.Dir, "."+s.Zip+lockSuffix)
	}
	ctx, stop := context.WithTimeout(ctx, patience)
	defer stop()
	for tries := 0; ; tries++ {
		unlock, err := tryLock(name)
		// Windows refuses to open a file that its last holder is just removing.
		if passing := runtime.GOOS == "windows" && errors.Is(err, fs.ErrPermission) && tries < 5; !errors.Is(err, ErrBusy) && !passing {
			return unlock, err
		}
		select {
		case <-ctx.Done():
			return nil, ErrBusy
		case <-time.After(5 * time.Millisecond):
		}
	}
}

func tryLock(name string) (unlock func(), err error) {
	if info, err := os.Lstat(name); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New(filepath.Base(name) + " " + errNotAFile.Error())
	}
	lock := flock.New(name, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666)) // NFS locks only what is open for writing
	switch locked, err := lock.TryLock(); {
	case err != nil:
		return nil, err
	case !locked:
		return nil, ErrBusy
	}
	// The last holder may have removed the file since we opened it, and a lock on that one keeps nobody out.
	held, err := lock.Stat()
	if named, nameErr := os.Lstat(name); err != nil || nameErr != nil || !os.SameFile(held, named) {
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
