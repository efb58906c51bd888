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

// Mentions returns a test of whether UTF-8 texts refer to a decoded path, to
// build Evidence from. It looks for the last segment that is not ASCII, as whole
// words, with or without its extension, in any letter case or Unicode form, and
// through the escapes of URIs, JSON and JavaScript. An ASCII path is no evidence.
//
// The texts are indexed at the first test, and must not change until then.
func Mentions(texts ...[]byte) func(name string) bool {
	index := sync.OnceValue(func() *suffixarray.Index {
		var pieces []byte
		seen := map[string]bool{}
		for _, text := range texts {
			for piece := range strings.FieldsFuncSeq(unescape(text), func(r rune) bool { return isSlash(r) || r == '"' || r < ' ' }) {
				if !IsASCII(piece) && !seen[piece] {
					seen[piece] = true
					pieces = append(append(pieces, searchForm(piece)...), '\n')
				}
			}
		}
		return suffixarray.New(pieces)
	})
	return func(name string) bool {
		wanted := ""
		for segment := range strings.FieldsFuncSeq(name, isSlash) {
			if !IsASCII(segment) {
				wanted = segment
			}
		}
		// One character alone is found by chance, in any table of accents.
		if stem := strings.TrimSuffix(wanted, path.Ext(wanted)); !IsASCII(stem) && utf8.RuneCountInString(norm.NFC.String(stem)) > 1 {
			wanted = stem
		}
		return wanted != "" && len(index().Lookup(searchForm(wanted), 1)) > 0
	}
}

func isSlash(r rune) bool { return r == '/' || r == '\\' }

// searchForm folds s, and puts a zero byte at both ends of each word so that only whole words match.
func searchForm(s string) []byte {
	form, inWord := make([]byte, 0, len(s)+8), false
	for _, r := range norm.NFC.String(s) {
		if wordy := isLetter(r) || unicode.IsDigit(r); wordy != inWord {
			form, inWord = append(form, 0), wordy
		}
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
		out, text = append(out, text[:i]...), text[i:]
		r, size := escape(text)
		if low, lowSize := escape(text[size:]); utf16.IsSurrogate(r) && utf16.IsSurrogate(low) {
			r, size = utf16.DecodeRune(r, low), size+lowSize
		}
		switch {
		case size == 0:
			out, size = append(out, text[0]), 1
		case text[0] == '%':
			out = append(out, byte(r))
		default:
			out = utf8.AppendRune(out, r)
		}
		text = text[size:]
	}
}

// escape returns the value and length of the escape that text starts with, or zeros.
func escape(text []byte) (rune, int) {
	head := string(text[:min(len(text), len(`\u{10FFFF}`))])
	var start, end, size int
	switch {
	case strings.HasPrefix(head, "%"):
		start, end, size = 1, 3, 3
	case strings.HasPrefix(head, `\x`):
		start, end, size = 2, 4, 4
	case strings.HasPrefix(head, `\u{`):
		end = strings.IndexByte(head, '}')
		start, size = 3, end+1
	case strings.HasPrefix(head, `\u`):
		start, end, size = 2, 6, 6
	}
	if end <= start || size > len(head) {
		return 0, 0
	}
	value, err := strconv.ParseUint(head[start:end], 16, 24)
	if err != nil {
		return 0, 0
	}
	return rune(value), size
}

// CountMentioned counts the names that pass a test from Mentions.
func CountMentioned(names []string, mentions func(name string) bool) (count int) {
	for _, name := range names {
		if mentions(name) {
			count++
		}
	}
	return count
}
