package testenv

import (
	"sync"
	"syscall"
)

// HoldOpen opens a file as Excel or a virus scanner does, so that nobody else can change,
// rename or remove it. Others can read it only if mayRead is set. It is safe to call release twice.
func HoldOpen(path string, mayRead bool) (release func(), err error) {
	name, err := syscall.UTF16PtrFromString(path)
	if err != nil {
		return nil, err
	}
	var sharing uint32
	if mayRead {
		sharing = syscall.FILE_SHARE_READ
	}
	handle, err := syscall.CreateFile(name, syscall.GENERIC_READ, sharing, nil, syscall.OPEN_EXISTING, 0, 0)
	if err != nil {
		return nil, err
	}
	return sync.OnceFunc(func() {
		_ = syscall.CloseHandle(handle) // nothing was written, so nothing can be lost
	}), nil
}
