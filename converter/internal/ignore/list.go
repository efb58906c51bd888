package ignore

import (
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A List is the patterns of a .dclignore, which has gitignore's syntax but
// ignores letter case and Unicode form. A nil List ignores nothing. It remembers
// folders, so it is for one goroutine at a time.
type List = *list

type list struct {
	byName, byPath index
	folders        map[string]bool // whether each is left out, itself or with a parent
}

// Parse reads a .dclignore.
func Parse(content string) List {
	var byName, byPath []*pattern
	for i, line := range strings.Split(text.UnixLines(fold(content)), "\n") {
		switch p := parsePattern(line, i); {
		case p == nil:
		case p.anchored:
			byPath = append(byPath, p)
		default:
			byName = append(byName, p)
		}
	}
	if byName == nil && byPath == nil {
		return nil
	}
	return &list{newIndex(byName), newIndex(byPath), map[string]bool{}}
}

// Ignores reports whether the list leaves out a file or one of its folders.
func (l *list) Ignores(name string) bool {
	return l != nil && l.leavesOut(fold(name), false)
}

// OldPackerIgnores reports whether the old packer left a file out. It saw only
// the bare names of the file and its folders, so sounds/*.wav matched nothing.
func (l *list) OldPackerIgnores(name string) bool {
	if l == nil {
		return false
	}
	for segment := range strings.SplitAfterSeq(fold(name), "/") {
		if l.leavesOut(strings.CutSuffix(segment, "/")) {
			return true
		}
	}
	return false
}

func (l *list) leavesOut(name string, folder bool) bool {
	if out, known := l.folders[name]; folder && known {
		return out
	}
	slash := strings.LastIndexByte(name, '/')
	// As in gitignore, nothing comes back from a folder that is left out, and the last pattern that matches wins.
	out := slash >= 0 && l.leavesOut(name[:slash], true)
	if !out {
		last := l.byName.lastMatch(name[slash+1:], folder, nil)
		last = l.byPath.lastMatch(name, folder, last)
		out = last != nil && !last.negated
	}
	if folder {
		l.folders[name] = out
	}
	return out
}
