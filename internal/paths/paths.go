// Package paths tells whether two paths are one file, and guards a run's inputs.
package paths

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Real is absolute and free of links, as far as the path exists.
func Real(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		if filepath.IsAbs(resolved) {
			return resolved
		}
		// The links come first: after one, ".." is not the folder that it seems to be.
		here, _ := os.Getwd() // with no working folder, opening the path fails too
		here, _ = filepath.EvalSymlinks(here)
		if filepath.VolumeName(resolved) == "" && !os.IsPathSeparator(resolved[0]) {
			return filepath.Join(here, resolved)
		}
		absolute, _ := filepath.Abs(resolved)
		return absolute
	}
	parent, name := filepath.Split(strings.TrimRight(filepath.FromSlash(path), string(filepath.Separator)))
	if name == "" || name == "." && parent == "" {
		return path
	}
	return filepath.Join(Real(cmp.Or(parent, ".")), name)
}

// Key is equal for real paths that this system takes for one.
func Key(resolved string) string {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return Fold(resolved)
	}
	return resolved
}

// Fold is equal for paths that any common file system takes for one.
func Fold(path string) string { return strings.ToLower(norm.NFC.String(path)) }

// Same reports whether two paths lead to one file, or would once it is written.
func Same(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return os.SameFile(infoA, infoB)
	}
	return a != "" && b != "" && Fold(Real(a)) == Fold(Real(b))
}
