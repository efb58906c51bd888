package safefile

import (
	"errors"

	"golang.org/x/sys/windows"
)

// isInUse reports whether an error means that a file is open. "Access is denied" counts,
// as a rename onto an open file gives that.
func isInUse(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) ||
		errors.Is(err, windows.ERROR_LOCK_VIOLATION) ||
		errors.Is(err, windows.ERROR_ACCESS_DENIED)
}

// openToReplace asks for the rights that replacing a file needs, and changes nothing.
func openToReplace(path string) error {
	const shareWithNobody = 0
	return tryToOpen(path, windows.GENERIC_WRITE|windows.DELETE, shareWithNobody)
}

// IsHeldOpen reports whether another program keeps a file from being renamed or removed.
func IsHeldOpen(path string) bool {
	const shareWithAll = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE | windows.FILE_SHARE_DELETE
	err := Patiently(func() error { return tryToOpen(path, windows.DELETE, shareWithAll) })
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION)
}

func tryToOpen(path string, rights, sharing uint32) error {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return err
	}
	handle, err := windows.CreateFile(name, rights, sharing, nil, windows.OPEN_EXISTING, 0, 0)
	if err != nil {
		return err
	}
	return windows.CloseHandle(handle)
}
