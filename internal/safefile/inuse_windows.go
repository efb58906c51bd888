package safefile

import (
	"errors"

	"golang.org/x/sys/windows"
)

// isInUse counts "access is denied", which is what a rename onto an open file gives.
func isInUse(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) ||
		errors.Is(err, windows.ERROR_LOCK_VIOLATION) ||
		errors.Is(err, windows.ERROR_ACCESS_DENIED)
}

// openToReplace asks for the rights that replacing a file needs, and changes nothing.
func openToReplace(path string) error {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return err
	}
	const rights = windows.GENERIC_WRITE | windows.DELETE
	const shareWithNobody = 0
	handle, err := windows.CreateFile(name, rights, shareWithNobody, nil, windows.OPEN_EXISTING, 0, 0)
	if err != nil {
		return err
	}
	return windows.CloseHandle(handle)
}
