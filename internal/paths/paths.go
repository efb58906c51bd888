// Package paths tells whether two paths are one file, guards a run's inputs, and
// makes names that every system accepts.
package paths

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Real returns the absolute path that is free of links, as far as the path exists.
func Real(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return absolute(resolved)
	}
	parent, name := filepath.Split(strings.TrimRight(filepath.FromSlash(path), string(filepath.Separator)))
	if name == "" || (name == "." && parent == "") {
		return path
	}
	return filepath.Join(Real(cmp.Or(parent, ".")), name)
}

// absolute is filepath.Abs for a working folder whose own path may have links.
// They are resolved first, as ".." after a link is not the folder that it seems to be.
func absolute(resolved string) string {
	if filepath.IsAbs(resolved) {
		return resolved
	}
	if filepath.VolumeName(resolved) != "" || os.IsPathSeparator(resolved[0]) {
		// Windows has half-absolute paths, such as C:hats and \hats.
		whole, _ := filepath.Abs(resolved)
		return whole
	}
	here, _ := os.Getwd() // with no working folder, opening the path fails too
	here, _ = filepath.EvalSymlinks(here)
	return filepath.Join(here, resolved)
}

// Key is equal for real paths that this system treats as one.
func Key(resolved string) string {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return Fold(resolved)
	}
	return resolved
}

// Fold is equal for paths that any common file system treats as one.
func Fold(path string) string { return strings.ToLower(norm.NFC.String(path)) }

// Same reports whether two paths lead to one file, or would once it is written.
func Same(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		var names Set
		names.Add(Real(a))
		return os.SameFile(infoA, infoB) || names.Has(Real(b))
	}
	return a != "" && b != "" && Fold(Real(a)) == Fold(Real(b))
}
