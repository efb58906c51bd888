// Package ignore says which files an item leaves out, and why.
package ignore

import (
	"path"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
)

// FileName is the name of a project's own list.
const FileName = ".dclignore"

// ToolFolder returns the leading part of name, with its slash, that is a tool's
// folder such as node_modules, or "".
func ToolFolder(name string) string {
	end := 0
	for segment := range strings.SplitAfterSeq(name, "/") {
		end += len(segment)
		if folder, ok := strings.CutSuffix(segment, "/"); ok && archive.IsToolFolder(folder) {
			return name[:end]
		}
	}
	return ""
}

// IsSystemFile reports whether a file was left behind by an operating system or an office program.
func IsSystemFile(name string) bool {
	base := strings.ToLower(path.Base(name))
	switch base {
	case ".ds_store", "thumbs.db", "ehthumbs.db", "desktop.ini", ".directory", "icon\r", "__macosx":
		return true
	}
	isResourceFork := strings.HasPrefix(base, "._") || strings.HasPrefix(name, "__MACOSX/") ||
		strings.Contains(name, "/__MACOSX/")
	isOfficeLock := strings.HasPrefix(base, "~$") || strings.HasPrefix(base, ".~lock.")
	return isResourceFork || isOfficeLock
}
