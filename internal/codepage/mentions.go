package codepage

import (
	"bytes"
	"index/suffixarray"
	"path"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Mentions returns a function that tells whether any of the UTF-8 texts refers to a decoded
// path. Callers build a Question's Evidence from it.
//
// It looks for the path's last part that is not ASCII, as whole words, with or without its
// extension, in any letter case or Unicode form, and through the escapes of URIs, JSON and
// JavaScript. An ASCII path reads the same in every page, so it is never evidence.
//
// The texts are indexed at the first call, and must not change until then.
func Mentions(texts ...[]byte) func(name string) bool {
	index := sync.OnceValue(func() *suffixarray.Index { return indexOf(texts) })
	return func(name string) bool {
		wanted := searchTerm(name)
		return wanted != "" && len(index().Lookup(searchForm(wanted), 1)) > 0
	}
}

// indexOf indexes the parts of the texts that are not ASCII. Every name is looked up once
// for each page, so searching the texts each time would take time in proportion to both.
func indexOf(texts [][]byte) *suffixarray.Index {
	endsName := func(r rune) bool { return isSlash(r) || r == '"' || r < ' ' }
	var all []byte
	seen := map[string]bool{}
	for _, text := range texts {
		for part := range strings.FieldsFuncSeq(unescape(text), endsName) {
			if IsASCII(part) || seen[part] {
				continue
			}
			seen[part] = true
			all = append(all, searchForm(part)...)
			all = append(all, '\n')
		}
	}
	return suffixarray.New(all)
}

// searchTerm returns the last part of a path that is not ASCII, or "".
func searchTerm(name string) string {
	last := ""
	for part := range strings.FieldsFuncSeq(name, isSlash) {
		if !IsASCII(part) {
			last = part
		}
	}
	// A script may add the extension later, so leave it out. But keep it after
	// a single character, which any table of accents would match.
	stem := strings.TrimSuffix(last, path.Ext(last))
	if !IsASCII(stem) && utf8.RuneCountInString(norm.NFC.String(stem)) > 1 {
		return stem
	}
	return last
}

func isSlash(r rune) bool { return r == '/' || r == '\\' }

// searchForm puts s in one letter case and Unicode form. It adds a zero
// byte at both ends of each word, so that only whole words match.
func searchForm(s string) []byte {
	var form []byte
	inWord := false
	for _, r := range norm.NFC.String(s) {
		isWordPart := isLetter(r) || unicode.IsDigit(r)
		if isWordPart != inWord {
			form = append(form, 0)
			inWord = isWordPart
		}
		// Going through upper case makes σ and ς the same.
		form = utf8.AppendRune(form, unicode.ToLower(unicode.ToUpper(r)))
	}
	if inWord {
		form = append(form, 0)
	}
	return form
}

// unescape resolves %XX, \xXX, \uXXXX and \u{X}, and leaves a malformed one as it is.
func unescape(text []byte) string {
	out := make([]byte, 0, len(text))
	for {
		i := bytes.IndexAny(text, `%\`)
		if i < 0 {
			return string(append(out, text...))
		}
		out = append(out, text[:i]...)
		text = text[i:]

		r, size := readEscape(text)
		if utf16.IsSurrogate(r) { // half of a character, which takes two \u escapes
			second, secondSize := readEscape(text[size:])
			if utf16.IsSurrogate(second) {
				r = utf16.DecodeRune(r, second)
				size += secondSize
			}
		}
		switch {
		case size == 0:
			out = append(out, text[0])
			size = 1
		case text[0] == '%': // a URI escapes bytes, not characters
			out = append(out, byte(r))
		default:
			out = utf8.AppendRune(out, r)
		}
		text = text[size:]
	}
}

// readEscape returns the value and length of the escape that text starts with, or zeros.
func readEscape(text []byte) (value rune, size int) {
	head := string(text[:min(len(text), len(`\u{10FFFF}`))])
	var digits string
	switch {
	case strings.HasPrefix(head, "%") && len(head) >= 3:
		size = 3
		digits = head[1:size]
	case strings.HasPrefix(head, `\x`) && len(head) >= 4:
		size = 4
		digits = head[2:size]
	case strings.HasPrefix(head, `\u{`) && strings.Contains(head, "}"):
		size = strings.Index(head, "}") + 1
		digits = head[3 : size-1]
	case strings.HasPrefix(head, `\u`) && len(head) >= 6:
		size = 6
		digits = head[2:size]
	}
	number, err := strconv.ParseUint(digits, 16, 24)
	if err != nil {
		return 0, 0
	}
	return rune(number), size
}

// CountMentioned counts the names for which a function from Mentions returns true.
func CountMentioned(names []string, mentions func(name string) bool) (count int) {
	for _, name := range names {
		if mentions(name) {
			count++
		}
	}
	return count
}
