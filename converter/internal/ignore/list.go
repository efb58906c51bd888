package ignore

import (
	"slices"
	"strings"
	"sync"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A List is the patterns of a .dclignore, which has gitignore's syntax but
// ignores letter case and Unicode form. A nil List ignores nothing. It remembers
// folders, so it is for one goroutine at a time.
type List = *list

type list struct {
	byName, byPath index
	bare           func() List     // its patterns that have no slash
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
	bare := sync.OnceValue(func() List {
		lines := strings.Split(text.UnixLines(content), "\n")
		return Parse(strings.Join(slices.DeleteFunc(lines, func(line string) bool { return strings.Contains(line, "/") }), "\n"))
	})
	return &list{newIndex(byName), newIndex(byPath), bare, map[string]bool{}}
}

// Ignores reports whether the list leaves out a file or one of its folders.
func (l *list) Ignores(name string) bool {
	return l != nil && l.leavesOut(fold(name), false)
}

// OldPackerIgnores reports whether the old packer surely left a file out. It saw
// only bare names, so no pattern with a slash, such as sounds/*.wav, can be counted on.
func (l *list) OldPackerIgnores(name string) bool { return l != nil && l.bare().Ignores(name) }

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
