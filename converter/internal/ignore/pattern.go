package ignore

import (
	"strings"
	"unicode"

	"github.com/bmatcuk/doublestar/v4"
	"golang.org/x/text/unicode/norm"
)

// A pattern is one line of a .dclignore.
type pattern struct {
	glob       string
	line       int
	anchored   bool // matches the whole path, not a name at any depth
	folderOnly bool
	negated    bool
}

// asDoublestar bridges two differences from gitignore's syntax.
var asDoublestar = strings.NewReplacer(
	`\\`, `\\`, `\{`, `\{`, `\}`, `\}`, `\[`, `\[`, // what is escaped stays so
	"{", `\{`, "}", `\}`, // braces are literal
	"[!", "[!/-/", "[^", "[^/-/", // a negated class matches no slash
)

// parsePattern returns nil for a line that can match nothing.
func parsePattern(line string, number int) *pattern {
	glob := strings.TrimRight(line, " \t")
	if strings.HasSuffix(glob, `\`) && glob != line { // a backslash keeps the space after it
		glob += " "
	}
	if glob == "" || glob[0] == '#' {
		return nil
	}
	p := &pattern{line: number}
	glob, p.negated = strings.CutPrefix(glob, "!")
	glob, p.folderOnly = strings.CutSuffix(glob, "/")
	if name, ok := strings.CutPrefix(glob, "**/"); ok && !strings.Contains(name, "/") {
		glob = name
	}
	p.anchored = strings.Contains(glob, "/")
	if strings.HasSuffix(glob, "/**") {
		glob += "/*" // what is inside the folder, not the folder
	}
	p.glob = asDoublestar.Replace(strings.TrimPrefix(glob, "/"))
	if !doublestar.ValidatePattern(p.glob) {
		return nil
	}
	return p
}

func (p *pattern) matches(name string, isFolder bool) bool {
	return (isFolder || !p.folderOnly) && doublestar.MatchUnvalidated(p.glob, name)
}

// literals returns pieces of text that every match contains.
func (p *pattern) literals() (found []string) {
	var run []byte       // the plain characters since the last wildcard
	inClass := false     // between [ and ]
	glob := p.glob + "*" // the added star ends the last run
	for i := 0; i < len(glob); i++ {
		c := glob[i]
		switch {
		case c == '\\':
			i++
			if !inClass {
				run = append(run, glob[i])
			}
		case inClass:
			inClass = c != ']'
		case c == '/' && len(run) == 0 && strings.HasSuffix(glob[:i], "**"): // **/ can match nothing
		case c == '*', c == '?', c == '[':
			if len(run) > 0 {
				found = append(found, string(run))
			}
			run = run[:0]
			inClass = c == '['
		default:
			run = append(run, c)
		}
	}
	return found
}

// fold removes differences of letter case and Unicode form. It goes through upper
// case, which joins the two lower-case forms of Greek's sigma.
func fold(s string) string {
	return strings.Map(func(r rune) rune { return unicode.ToLower(unicode.ToUpper(r)) }, norm.NFC.String(s))
}
