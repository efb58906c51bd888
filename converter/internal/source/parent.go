package source

import (
	"path"
	"path/filepath"
	"strings"
)

// ParentName is the name of the folder around an item, in its ZIP or else on the disk.
func ParentName(it *Item) string {
	if around := path.Dir(strings.TrimSuffix(it.found.Root, "/")); around != "." {
		return path.Base(around)
	}
	absolute, _ := filepath.Abs(it.Source) // with no working folder there is no name
	return filepath.Base(filepath.Dir(absolute))
}
