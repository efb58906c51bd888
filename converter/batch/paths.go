package batch

import (
	"path/filepath"
	"runtime"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

const separator = string(filepath.Separator)

// realPath is absolute and free of links, as far as the path exists.
func realPath(path string) string {
	path, _ = filepath.Abs(path) // with no working folder, opening the path fails too
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(realPath(parent), filepath.Base(path))
	}
	return path
}

// pathKey is equal for real paths that the system takes for one.
func pathKey(path string) string {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return strings.ToLower(path)
	}
	return path
}

// foldPath is equal for paths that any common file system takes for one.
func foldPath(path string) string { return strings.ToLower(norm.NFC.String(path)) }

// within reports whether a real path is dir or lies below it.
func within(path, dir string) bool {
	return strings.HasPrefix(pathKey(path)+separator, strings.TrimSuffix(pathKey(dir), separator)+separator)
}

func isZipName(name string) bool { return strings.EqualFold(filepath.Ext(name), ".zip") }

func isManifestName(name string) bool {
	return strings.EqualFold(name, wearable.AssetFile) || strings.EqualFold(name, wearable.ManifestFile)
}
