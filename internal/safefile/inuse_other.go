//go:build !windows

package safefile

// Only Windows keeps a file that is open from being replaced.

func isInUse(error) bool { return false }

func openToReplace(string) error { return nil }

// IsHeldOpen reports whether another program keeps a file from being renamed or removed.
func IsHeldOpen(string) bool { return false }
