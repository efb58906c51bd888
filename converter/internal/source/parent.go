package source

import (
	"path"
	"path/filepath"
	"strings"
)

// ParentName is the name of the folder around an item, in its ZIP, around that, or on the disk.
func ParentName(it *Item) string {
	for _, around := range []string{path.Dir(strings.TrimSuffix(it.found.Root, "/")), it.found.zipFolder} {
		if name := path.Base(around); name != "." {
			return name
		}
	}
	absolute, _ := filepath.Abs(it.Source) // with no working folder there is no name
	return filepath.Base(filepath.Dir(absolute))
}
