package ignore

import (
	"slices"
	"strings"
	"sync"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A List is the patterns of a .dclignore, which has gitignore's syntax but
// ignores letter case and Unicode form. A nil List ignores nothing. It caches its
// answers for folders, so only one goroutine may use it at a time.
type List = *list

type list struct {
	byName, byPath index           // the patterns without and with a slash
	withoutSlashes func() List     // what the old packer made of the same text
	prefix         string          // goes before each name; see Inside
	folders        map[string]bool // whether each is left out, itself or with a parent
}

// Parse reads a .dclignore.
func Parse(content string) List {
	var byName, byPath []*pattern
	for number, line := range strings.Split(text.UnixLines(fold(content)), "\n") {
		p := parsePattern(line, number)
		if p == nil {
			continue
		}
		if p.anchored {
			byPath = append(byPath, p)
		} else {
			byName = append(byName, p)
		}
	}
	if byName == nil && byPath == nil {
		return nil
	}
	return &list{
		byName:         newIndex(byName),
		byPath:         newIndex(byPath),
		withoutSlashes: sync.OnceValue(func() List { return parseWithoutSlashes(content) }),
		folders:        map[string]bool{},
	}
}

func parseWithoutSlashes(content string) List {
	lines := strings.Split(text.UnixLines(content), "\n")
	lines = slices.DeleteFunc(lines, func(line string) bool { return strings.Contains(line, "/") })
	return Parse(strings.Join(lines, "\n"))
}

// usualPatterns are the kinds of file that the SDK's project templates leave out,
// with Blender's numbered backups and a few more archive formats.
const usualPatterns = `
.*
*.ts
*.tsx
package*.json
yarn.lock
tsconfig.json
tslint.json
Dockerfile
README.md
*.blend
*.blend[0-9]
*.fbx
*.zip
*.rar
*.7z
`

var usual = sync.OnceValue(func() List { return Parse(usualPatterns) })

// Usual returns the list for an item that has no .dclignore, and none above it.
func Usual() List { return usual().Inside("") }

// Inside returns the list for names that start in a folder below the .dclignore.
// folder ends with a slash. A pattern that names the folder itself does not count:
// a scene ignores the wearables inside it, and they still need their files.
func (l *list) Inside(folder string) List {
	if l == nil {
		return nil
	}
	inside := *l
	inside.prefix = fold(folder)
	inside.folders = map[string]bool{strings.TrimSuffix(inside.prefix, "/"): false}
	return &inside
}

// Ignores reports whether the list leaves out a file or one of its folders.
func (l *list) Ignores(name string) bool {
	return l != nil && l.leavesOut(l.prefix+fold(name), false)
}

// OldPackerIgnores reports whether the old packer surely left a file out. It matched
// patterns against bare names, so one with a slash, such as sounds/*.wav, may have done nothing.
func (l *list) OldPackerIgnores(name string) bool {
	return l != nil && l.withoutSlashes().Ignores(name)
}

// leavesOut reports whether the list leaves a name out. As in gitignore, nothing comes back from a
// folder that is left out, and otherwise the last pattern that matches decides.
func (l *list) leavesOut(name string, isFolder bool) bool {
	if out, ok := l.folders[name]; ok && isFolder {
		return out
	}
	slash := strings.LastIndexByte(name, '/')
	out := slash >= 0 && l.leavesOut(name[:slash], true)
	if !out {
		last := l.byName.lastMatch(name[slash+1:], isFolder, nil)
		last = l.byPath.lastMatch(name, isFolder, last)
		out = last != nil && !last.negated
	}
	if isFolder {
		l.folders[name] = out
	}
	return out
}
