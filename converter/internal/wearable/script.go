package wearable

import (
	"bytes"
	"slices"
	"strings"
)

// Code is a script's text, which is all that tells which files it loads.
type Code []byte

// Mentions reports whether a name occurs, other than as the end of a longer one.
func (c Code) Mentions(name string) bool {
	for from := 0; ; {
		i := bytes.Index(c[from:], []byte(name))
		if i < 0 {
			return false
		}
		if from += i; from == 0 || !isNameByte(c[from-1]) {
			return true
		}
		from++
	}
}

func isNameByte(b byte) bool {
	return b == '_' || '0' <= b && b <= '9' || 'a' <= b|0x20 && b|0x20 <= 'z'
}

// InFolders returns those of the names in male/ and female/ that the script may
// ask for by their whole path, whose folder the upload dialog cuts off. Where it
// names a folder, it can put any path together: that takes in all but what is worn,
// and what lies in a second such folder, as the copies made for it do.
func (c Code) InFolders(names []string, isWorn func(name string) bool) []string {
	starts := func(path string) bool {
		return slices.ContainsFunc([]string{`"`, "'", "`", "./"}, func(before string) bool { return bytes.Contains(c, []byte(before+path)) })
	}
	named := map[string]bool{}
	for _, folder := range [...]string{MaleFolder, FemaleFolder} {
		word := strings.TrimSuffix(folder, "/")
		named[folder] = starts(folder) || starts(word+`"`) || starts(word+"'")
	}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		folder := ShapeFolder(name)
		return !named[folder] || (isWorn(name) || ShapeFolder(name[len(folder):]) != "") && !starts(name)
	})
}
