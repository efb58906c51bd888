package jsontext

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Typo is something that editors and people put in place of JSON's own characters.
type Typo struct{ Name, Reading string }

// The typos.
var (
	CurlyQuotes = Typo{"curly quotes", "curly quotes around a key or a text are read as straight ones"}
	OddSpaces   = Typo{"no-break or invisible spaces", "no-break and invisible spaces between values are read as plain ones"}
	WideMarks   = Typo{"full-width punctuation", "full-width punctuation between values is read as JSON's"}
	Backslashes = Typo{"a single backslash in a path", "a single backslash in a path is read as a separator"}
)

const (
	doubleQuotes = "\"“”„‟″«»＂"
	singleQuotes = "‘’‚"
	wideMarks    = "：，｛｝［］"
	wideOffset   = '：' - ':'
)

// A mender rewrites the typos that have one reading. Each character gives one,
// but for the backslashes that it adds, so an error's place can be traced back.
type mender struct {
	written string
	out     strings.Builder
	added   []int // offsets in out
	typos   []Typo
	key     string // the last one seen
}

func mend(written string) *mender {
	m := &mender{written: written}
	for rest := written; rest != ""; {
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case commentLength(rest) > 0:
			size = commentLength(rest)
			m.out.WriteString(rest[:size])
		case strings.ContainsRune(doubleQuotes+singleQuotes, r):
			size = m.quoted(rest)
		case r > ' ' && isBlank(r):
			m.replace(' ', OddSpaces)
		case strings.ContainsRune(wideMarks, r):
			m.replace(r-wideOffset, WideMarks)
		default:
			m.out.WriteString(rest[:size])
		}
		rest = rest[size:]
	}
	return m
}

func (m *mender) replace(with rune, typo Typo) {
	m.out.WriteRune(with)
	if !slices.Contains(m.typos, typo) {
		m.typos = append(m.typos, typo)
	}
}

// source returns the offset in the written text of one in the mended text.
func (m *mender) source(offset int) int {
	offset = max(0, min(offset, m.out.Len()))
	added, _ := slices.BinarySearch(m.added, offset)
	runes := utf8.RuneCountInString(m.out.String()[:offset]) - added
	for at := range m.written {
		if runes--; runes < 0 {
			return at
		}
	}
	return len(m.written)
}

func commentLength(s string) int {
	var end string
	switch {
	case strings.HasPrefix(s, "//"):
		end = "\n"
	case strings.HasPrefix(s, "/*"):
		end = "*/"
	default:
		return 0
	}
	_, after, _ := strings.Cut(s[2:], end)
	return len(s) - len(after)
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }

// quoted mends the text that s starts with, and returns its length. One with no
// clear end stops the mending, so that the error is about what was written.
func (m *mender) quoted(s string) int {
	opener, start := utf8.DecodeRuneInString(s)
	end := closingQuote(s, strings.HasSuffix(strings.TrimRight(m.out.String(), space), ":"))
	if end < 0 {
		m.out.WriteString(s)
		return len(s)
	}
	closer, size := utf8.DecodeRuneInString(s[end:])
	m.quote(opener)
	if body := s[start:end]; m.isTypedPath(body) {
		m.doubleBackslashes(body)
	} else {
		m.out.WriteString(body)
	}
	m.quote(closer)
	if next, _ := nextMark(s[end+size:]); next == ':' {
		m.key = text.Fold(s[start:end])
	}
	return end + size
}

func (m *mender) quote(written rune) {
	if written == '"' {
		m.out.WriteByte('"')
	} else {
		m.replace('"', CurlyQuotes)
	}
}

// closingQuote returns the offset of the quote that ends the text at the start of
// s, or -1. Curly quotes within a text are part of it, so one ends the text only
// where JSON can go on, and straight quotes that do so come first.
func closingQuote(s string, isValue bool) int {
	opener, start := utf8.DecodeRuneInString(s)
	closers := doubleQuotes
	if strings.ContainsRune(singleQuotes, opener) {
		closers = singleQuotes
	}
	curly, open, escaped := -1, 0, false
	for i, r := range s[start:] {
		at := start + i
		switch {
		case r == '\n':
			return curly
		case escaped, r == '\\':
			escaped = !escaped
		case r == '"' && opener == '"':
			if next, _ := nextMark(s[at+1:]); curly < 0 || canFollowText(s[at+1:]) && (next != ':' || !isValue) {
				return at
			}
			return curly
		case r == '"' && (closers != doubleQuotes || curly >= 0 || !canFollowText(s[at+1:])):
			return curly
		case curly >= 0 || !strings.ContainsRune(closers, r):
		case open > 0 && strings.ContainsRune("”»", r):
			open--
		case canFollowText(s[at+utf8.RuneLen(r):]):
			if curly = at; opener != '"' {
				return curly
			}
		case strings.ContainsRune("“«", r):
			open++
		}
	}
	return curly
}

// canFollowText reports whether s goes on as JSON does after a key or a text.
func canFollowText(s string) bool {
	mark, rest := nextMark(s)
	next, _ := nextMark(rest)
	switch mark {
	case ':':
		return strings.ContainsRune(doubleQuotes+singleQuotes+"\n{[-0123456789tfn", next)
	case ',':
		return strings.ContainsRune(doubleQuotes+singleQuotes+"\n{[]}", next)
	case ']', '}':
		return strings.ContainsRune("\n,]}", next)
	}
	return mark == '\n'
}

// nextMark returns the first character that is not blank, and what follows it. A
// comment and the end of the text count as a line's end.
func nextMark(s string) (rune, string) {
	s = strings.TrimLeftFunc(s, func(r rune) bool { return r != '\n' && isBlank(r) })
	r, size := utf8.DecodeRuneInString(s)
	switch {
	case s == "" || strings.HasPrefix(s, "//") || strings.HasPrefix(s, "/*"):
		return '\n', ""
	case strings.ContainsRune(wideMarks, r):
		r -= wideOffset
	}
	return r, s[size:]
}

var (
	pathKeys   = []string{"model", "mainfile", "contents", "thumbnail", "image", "menubaricon", "main"}
	proseKeys  = []string{"name", "description", "title", "text", "en", "es", "tags"}
	pathShaped = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[A-Za-z]:\\|\.[A-Za-z][A-Za-z0-9]{1,4}$`) })
	sureEscape = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\\(?:["\\/]|u[0-9A-Fa-f]{4})`) })
)

// isTypedPath holds for a path with a backslash that JSON has no meaning for. One
// that is valid JSON, as images\thumb.png is, takes the item's files to tell.
func (m *mender) isTypedPath(body string) bool {
	return strings.Contains(body, `\`) && !gjson.Valid(`"`+body+`"`) &&
		(slices.Contains(pathKeys, m.key) || !slices.Contains(proseKeys, m.key) && pathShaped().MatchString(body))
}

func (m *mender) doubleBackslashes(body string) {
	for body != "" {
		size := 1
		if body[0] == '\\' {
			if size = len(sureEscape().FindString(body)); size == 0 {
				m.added, size = append(m.added, m.out.Len()), 1
				m.replace('\\', Backslashes)
			}
		}
		m.out.WriteString(body[:size])
		body = body[size:]
	}
}
