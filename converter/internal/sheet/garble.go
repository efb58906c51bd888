package sheet

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
)

// Text is garbled when its bytes are read in the wrong page.

func pages(labels string) func() []codepage.Page {
	return sync.OnceValue(func() (found []codepage.Page) {
		for label := range strings.FieldsSeq(labels) {
			if page, err := codepage.Lookup(label); err == nil {
				found = append(found, page)
			}
		}
		return found
	})
}

var (
	// The pages that a spreadsheet takes CSV, or this tool a manifest, to be in.
	readIn = pages(`utf-8 windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 windows-1255 windows-1256
		windows-1257 windows-1258 windows-874 macintosh cp437 cp850 cp866 shift_jis gbk euc-kr big5`)
	mostOftenReadIn = pages("windows-1252 windows-1251 macintosh")
)

// looksGarbled recognises, with no original to go by, UTF-8 that was read in one
// of the commonest pages, and the characters that stand for bytes with no meaning.
func looksGarbled(s string) bool {
	if isASCII(s) {
		return false
	}
	if _, readable := (codepage.Page{}).Decode(s); !readable {
		return true
	}
	return slices.ContainsFunc(mostOftenReadIn(), func(page codepage.Page) bool {
		mended, ok := page.Encode(s)
		if !ok || !utf8.ValidString(mended) {
			return false
		}
		// Honest text forms UTF-8 by chance, as in CAFÉ™, but seldom a Latin letter or several characters.
		foreign := wellPlaced(mended)
		const endOfLatin, punctuation = 0x17f, 0x2000
		return len(foreign) >= 3 || page.Label() != "windows-1251" &&
			slices.ContainsFunc(foreign, func(r rune) bool { return r <= endOfLatin || r >= punctuation })
	})
}

// wellPlaced returns the characters beyond ASCII, less the letters of other
// scripts that stand alone where no writer puts one: in Mac Roman, l’écu has the bytes of lՎcu.
func wellPlaced(s string) (found []rune) {
	const endOfLatin, endOfTwoBytes = 0x24f, 0x7ff
	runes := []rune(" " + s + " ")
	for i, r := range runes {
		if !isBeyondASCII(r) {
			continue
		}
		isAlone := !isBeyondASCII(runes[i-1]) && !isBeyondASCII(runes[i+1])
		endsLatinWord := unicode.IsLower(runes[i-1]) && unicode.In(r, unicode.Han, unicode.Hangul)
		if r <= endOfLatin || !isAlone || r > endOfTwoBytes && !endsLatinWord {
			found = append(found, r)
		}
	}
	return found
}

// isGarbleOf reports whether s and the original are the same bytes in two pages.
func isGarbleOf(s, original string) bool {
	if isASCII(s) || isASCII(original) {
		return false
	}
	forms := map[string]bool{}
	for _, page := range readIn() {
		if raw, ok := page.Encode(s); ok {
			forms[raw] = true
		}
	}
	return slices.ContainsFunc(readIn(), func(page codepage.Page) bool {
		raw, ok := page.Encode(original)
		return ok && forms[raw]
	})
}
