// Package ignore says which files an item leaves out, and why.
package ignore

import (
	"path"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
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

// IsLitter reports whether a file is one that an operating system leaves behind.
func IsLitter(name string) bool {
	switch base := strings.ToLower(path.Base(name)); base {
	case ".ds_store", "thumbs.db", "ehthumbs.db", "desktop.ini", ".directory", "icon\r", "__macosx":
		return true
	default:
		return strings.HasPrefix(base, "._") || strings.HasPrefix(name, "__MACOSX/") || strings.Contains(name, "/__MACOSX/")
	}
}

// A List is the patterns of a .dclignore, which has gitignore's syntax.
type List []pattern

type pattern struct {
	glob       string
	anchored   bool // matches the whole path, not a name at any depth
	folderOnly bool
	negated    bool
}

// Braces are literal in gitignore's syntax.
var literalBraces = strings.NewReplacer("{", `\{`, "}", `\}`)

// Parse reads a .dclignore.
func Parse(content string) List {
	var list List
	for line := range strings.SplitSeq(text.UnixLines(content), "\n") {
		glob := strings.TrimRight(line, " \t")
		if strings.HasSuffix(glob, `\`) && glob != line {
			glob += " "
		}
		if glob == "" || glob[0] == '#' {
			continue
		}
		var p pattern
		glob, p.negated = strings.CutPrefix(glob, "!")
		glob, p.folderOnly = strings.CutSuffix(glob, "/")
		p.anchored = strings.Contains(glob, "/")
		if strings.HasSuffix(glob, "/**") {
			glob += "/*" // what is inside the folder, not the folder
		}
		p.glob = literalBraces.Replace(strings.TrimPrefix(glob, "/"))
		list = append(list, p)
	}
	return list
}

// Ignores reports whether the list leaves out a file or one of its folders.
func (l List) Ignores(name string) bool {
	if len(l) == 0 {
		return false
	}
	for end := range len(name) {
		if name[end] == '/' && l.decides(name[:end], true) {
			return true
		}
	}
	return l.decides(name, false)
}

// decides gives the word of the last pattern that matches.
func (l List) decides(name string, folder bool) bool {
	base := path.Base(name)
	for i := len(l) - 1; i >= 0; i-- {
		p, subject := l[i], base
		if p.anchored {
			subject = name
		}
		if (folder || !p.folderOnly) && doublestar.MatchUnvalidated(p.glob, subject) {
			return !p.negated
		}
	}
	return false
}
