package jsontext

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// What word processors, and Chinese and Japanese keyboards, write for JSON's punctuation.
const (
	curlyDoubleQuotes = "“”„‟″«»＂"
	curlySingleQuotes = "‘’‚"
	doubleQuotes      = `"` + curlyDoubleQuotes
	anyQuotes         = doubleQuotes + curlySingleQuotes

	wideMarks  = "：，｛｝［］"
	wideOffset = '：' - ':' // from each of them to its ASCII form
)

// closingQuote returns the offset of the quote that ends the string at the start of s, or -1.
// isValue says that the string follows a colon, so that no colon can come after it.
//
// Curly quotes also occur within strings, as in "The “best” hat". So a curly quote ends a
// string only if it closes no inner quotation, and what follows it looks like JSON.
func closingQuote(s string, isValue bool) int {
	opener, start := utf8.DecodeRuneInString(s)
	isSingleQuoted := strings.ContainsRune(curlySingleQuotes, opener)
	closers := curlyDoubleQuotes
	if isSingleQuoted {
		closers = curlySingleQuotes
	}

	curlyEnd := -1 // the first curly quote that could end the string
	innerQuotations := 0
	escaped := false
	for i, r := range s[start:] {
		at := start + i
		if r == '\n' {
			break
		}
		if escaped || r == '\\' {
			escaped = !escaped
			continue
		}

		if r == '"' {
			rest := s[at+1:]
			if opener != '"' {
				if !isSingleQuoted && canFollowString(rest) {
					return at
				}
				return -1
			}
			// Two straight quotes make a string, unless the second really opens the next key.
			next, _ := nextMark(rest)
			canEndHere := canFollowString(rest) && (next != ':' || !isValue)
			if curlyEnd < 0 || canEndHere {
				return at
			}
			return curlyEnd
		}

		if curlyEnd >= 0 || !strings.ContainsRune(closers, r) {
			continue
		}
		switch {
		case innerQuotations > 0 && strings.ContainsRune("”»", r):
			innerQuotations--
		case canFollowString(s[at+utf8.RuneLen(r):]):
			if opener != '"' {
				return at
			}
			curlyEnd = at // a straight quote later on the line may still be the better end
		case strings.ContainsRune("“«", r):
			innerQuotations++
		}
	}
	return curlyEnd
}

// canFollowString reports whether s goes on as JSON does after a key or a value. It looks
// at two marks, since prose can have a comma or a colon after a quote as well.
func canFollowString(s string) bool {
	first, rest := nextMark(s)
	second, _ := nextMark(rest)
	switch first {
	case ':': // then the start of any value; t, f and n start true, false and null
		return strings.ContainsRune(anyQuotes+"\n{[-0123456789tfn", second)
	case ',':
		return strings.ContainsRune(anyQuotes+"\n{[]}", second)
	case ']', '}':
		return strings.ContainsRune("\n,]}", second)
	}
	return first == '\n'
}

// nextMark returns the first character that is not blank, in its ASCII form, and
// what follows it. A comment and the end of the text count as a line's end.
func nextMark(s string) (rune, string) {
	s = strings.TrimLeftFunc(s, func(r rune) bool { return r != '\n' && isBlank(r) })
	if s == "" || startsComment(s) {
		return '\n', ""
	}
	r, size := utf8.DecodeRuneInString(s)
	if strings.ContainsRune(wideMarks, r) {
		r -= wideOffset
	}
	return r, s[size:]
}

// isBlank reports whether r is a space of any kind, or an invisible formatting character.
func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }

func startsComment(s string) bool { return strings.HasPrefix(s, "//") || strings.HasPrefix(s, "/*") }

// commentLength returns the length of the comment that s starts with. One that is not closed runs to the end.
func commentLength(s string) int {
	end := "\n"
	if strings.HasPrefix(s, "/*") {
		end = "*/"
	}
	_, after, _ := strings.Cut(s[2:], end)
	return len(s) - len(after)
}
