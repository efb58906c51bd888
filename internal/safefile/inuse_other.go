//go:build !windows

package safefile

// Only Windows keeps a file that is open from being replaced.

func isInUse(error) bool { return false }

func openToReplace(string) error { return nil }
