package jsontext

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Typo is something that editors and people put in place of JSON's own characters.
type Typo struct {
	Name    string // what it is, for a message
	Reading string // a sentence that says how it is read
}

var (
	curlyQuotes = Typo{
		Name:    "curly quotes",
		Reading: "curly quotes around a key or a text are read as straight ones",
	}
	oddSpaces = Typo{
		Name:    "no-break or invisible spaces",
		Reading: "no-break and invisible spaces between values are read as plain ones",
	}
	widePunctuation = Typo{
		Name:    "full-width punctuation",
		Reading: "full-width punctuation between values is read as JSON's",
	}
	singleBackslashes = Typo{
		Name:    "a single backslash in a path",
		Reading: "a single backslash in a path is read as a separator",
	}
)

// A typoFixer rewrites the typos that can mean only one thing. It writes one character for
// each that it reads, and notes where it adds a backslash. So the place of a later syntax
// error can be traced back to what the user wrote.
type typoFixer struct {
	written     string
	out         strings.Builder
	backslashes []int // the offsets in out of those that were added
	typos       []Typo
	lastKey     string // folded; it tells whether a value is a path
}

func fixTypos(written string) *typoFixer {
	f := &typoFixer{written: written}
	for rest := written; rest != ""; {
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case startsComment(rest): // copy it whole, as it may hold quotes
			size = commentLength(rest)
			f.out.WriteString(rest[:size])
		case strings.ContainsRune(anyQuotes, r):
			size = f.fixString(rest)
		case r > ' ' && isBlank(r):
			f.writeFix(' ', oddSpaces)
		case strings.ContainsRune(wideMarks, r):
			f.writeFix(r-wideOffset, widePunctuation)
		default:
			f.out.WriteString(rest[:size])
		}
		rest = rest[size:]
	}
	return f
}

// writeFix writes a character that the user did not, and records the typo.
func (f *typoFixer) writeFix(r rune, typo Typo) {
	f.out.WriteRune(r)
	if !slices.Contains(f.typos, typo) {
		f.typos = append(f.typos, typo)
	}
}

// writtenOffset turns an offset in the fixed text into one in the written text.
func (f *typoFixer) writtenOffset(offset int) int {
	offset = max(0, min(offset, f.out.Len()))
	addedBefore, _ := slices.BinarySearch(f.backslashes, offset)
	runesBefore := utf8.RuneCountInString(f.out.String()[:offset]) - addedBefore
	for at := range f.written {
		if runesBefore == 0 {
			return at
		}
		runesBefore--
	}
	return len(f.written)
}

// fixString writes the quoted string that s starts with, and returns its length. If the string has
// no clear end, the rest of s is copied unfixed, so that the error is about what the user wrote.
func (f *typoFixer) fixString(s string) int {
	isValue := strings.HasSuffix(strings.TrimRight(f.out.String(), space), ":")
	end := closingQuote(s, isValue)
	if end < 0 {
		f.out.WriteString(s)
		return len(s)
	}
	opener, openerSize := utf8.DecodeRuneInString(s)
	closer, closerSize := utf8.DecodeRuneInString(s[end:])
	body := s[openerSize:end]

	f.writeQuote(opener)
	if f.isWindowsPath(body) {
		f.doubleBackslashes(body)
	} else {
		f.out.WriteString(body)
	}
	f.writeQuote(closer)

	next, _ := nextMark(s[end+closerSize:])
	if next == ':' {
		f.lastKey = text.Fold(body)
	}
	return end + closerSize
}

func (f *typoFixer) writeQuote(written rune) {
	if written == '"' {
		f.out.WriteByte('"')
	} else {
		f.writeFix('"', curlyQuotes)
	}
}

var (
	pathKeys  = []string{"model", "mainfile", "contents", "thumbnail", "image", "menubaricon", "main"}
	proseKeys = []string{"name", "description", "title", "text", "en", "es", "tags"}

	// pathPattern matches a drive letter at the start, or an extension at the end.
	pathPattern = regexp.MustCompile(`^[A-Za-z]:\\|\.[A-Za-z][A-Za-z0-9]{1,4}$`)

	// escapePattern matches the escapes that are meant even in a path. \t and \n are not, as in art\top.
	escapePattern = regexp.MustCompile(`^\\(?:["\\/]|u[0-9A-Fa-f]{4})`)
)

// isWindowsPath reports whether a string is a path with a backslash that JSON has no meaning for.
// A path that is valid JSON, as images\thumb.png is, is left alone: only the item's files can
// tell whether its \t is a tab.
func (f *typoFixer) isWindowsPath(body string) bool {
	if !strings.Contains(body, `\`) || gjson.Valid(`"`+body+`"`) || slices.Contains(proseKeys, f.lastKey) {
		return false
	}
	return slices.Contains(pathKeys, f.lastKey) || pathPattern.MatchString(body)
}

// doubleBackslashes writes a path, with each single backslash escaped.
func (f *typoFixer) doubleBackslashes(path string) {
	for path != "" {
		size := 1
		if path[0] == '\\' {
			escape := escapePattern.FindString(path)
			if escape != "" {
				size = len(escape)
			} else {
				f.backslashes = append(f.backslashes, f.out.Len())
				f.writeFix('\\', singleBackslashes)
			}
		}
		f.out.WriteString(path[:size])
		path = path[size:]
	}
}
