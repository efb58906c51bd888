package wearable

import (
	"bytes"
	"strings"
)

// Code is a script's text. A script is never run, so its text is our only clue to the files that it loads.
type Code []byte

// Mentions reports whether a name occurs in the script. The "a.png" in "tiara.png" does not count.
func (c Code) Mentions(name string) bool {
	from := 0
	for {
		offset := bytes.Index(c[from:], []byte(name))
		if offset < 0 {
			return false
		}
		at := from + offset
		if at == 0 || !isNameByte(c[at-1]) {
			return true
		}
		from = at + 1
	}
}

// Quotes reports whether a string in the script ends with a name.
// The closing quote is escaped in a script that a bundler has wrapped in eval.
func (c Code) Quotes(name string) bool {
	for _, end := range []string{`"`, "'", "`", `\"`, `\'`} {
		if c.Mentions(name + end) {
			return true
		}
	}
	return false
}

// PathPieces returns the short texts that a script could join into a path, less a leading "./" or "/".
// It cuts the script at quotes and at a template's ${}, so the code between strings is among them.
func (c Code) PathPieces() map[string]bool {
	const longestPath = 256
	isBorder := func(r rune) bool { return strings.ContainsRune("\"'`\\${}", r) }
	pieces := map[string]bool{}
	for piece := range bytes.FieldsFuncSeq(c, isBorder) {
		if len(piece) <= longestPath {
			relative := strings.TrimPrefix(string(piece), "./")
			pieces[strings.TrimPrefix(relative, "/")] = true
		}
	}
	return pieces
}

func isNameByte(b byte) bool {
	return b == '_' || ('0' <= b && b <= '9') || ('a' <= b && b <= 'z') || ('A' <= b && b <= 'Z')
}

// InFolders returns the names in male/ and female/ that the script may ask for by their whole
// path. Those paths break in the classic Builder, which takes the files out of the two folders.
//
// A script that names one of the folders could build any path in it, so all its files count.
// Two kinds count only if the script spells out their path: files that the avatar wears, and
// files as in male/male/, which are the copies that a conversion makes for the script.
func (c Code) InFolders(names []string, isWorn func(name string) bool) []string {
	namesFolder := map[string]bool{
		MaleFolder:   c.namesFolder(MaleFolder),
		FemaleFolder: c.namesFolder(FemaleFolder),
	}
	var asked []string
	for _, name := range names {
		folder := ShapeFolder(name)
		if !namesFolder[folder] {
			continue
		}
		isCopy := ShapeFolder(strings.TrimPrefix(name, folder)) != ""
		if (!isWorn(name) && !isCopy) || c.hasPathStarting(name) {
			asked = append(asked, name)
		}
	}
	return asked
}

// namesFolder looks for "male/…", and for the bare word "male", which a script can join to a path.
func (c Code) namesFolder(folder string) bool {
	word := strings.TrimSuffix(folder, "/")
	return c.hasPathStarting(folder) || c.hasPathStarting(word+`"`) || c.hasPathStarting(word+"'")
}

// hasPathStarting reports whether start comes right after a quote or after "./".
func (c Code) hasPathStarting(start string) bool {
	for _, before := range []string{`"`, "'", "`", "./"} {
		if bytes.Contains(c, []byte(before+start)) {
			return true
		}
	}
	return false
}
