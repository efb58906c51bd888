package sheet

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// When a spreadsheet saves CSV in a code page, a character that the page lacks
// is lost: it becomes a question mark or, on Windows, a look-alike.

// isLossOf reports whether s is the original with some characters lost, and none of those that are kept.
func isLossOf(s, original string, kept map[rune]bool) bool {
	rest := []rune(s)
	for _, r := range original {
		if len(rest) == 0 {
			return false
		}
		got := rest[0]
		rest = rest[1:]
		switch {
		case got == r:
		case !isBeyondASCII(r), kept[unicode.ToLower(r)], got != '?' && !isLookAlike(got, r):
			return false
		case got == '?' && r > 0xffff && len(rest) > 0 && rest[0] == '?': // Excel loses each half of an emoji
			rest = rest[1:]
		}
	}
	return len(rest) == 0 && s != original
}

// Windows' "best fit" for characters that do not decompose, each before its look-alike.
const bestFits = "łl đd đð ðd ıi øo ħh ŧt æa œo ßs þt ƒf αa βß γg δd εe θt μµ πp σs τt φf ωo ∞8 √v ∩n"

func isLookAlike(got, r rune) bool {
	base := func(r rune) rune { return unicode.ToLower([]rune(norm.NFKD.String(string(r)))[0]) }
	isSign := func(r rune) bool { return r <= 0xffff && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return base(got) == base(r) || isSign(r) && isSign(got) && got <= unicode.MaxLatin1 ||
		slices.Contains(strings.Fields(bestFits), string([]rune{base(r), unicode.ToLower(got)}))
}

// words are in lower case, and include whatever may be a lost character.
func words(s string) []string {
	return strings.FieldsFunc(strings.ToLower(s), func(r rune) bool {
		return !isBeyondASCII(r) && r != '?' && !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
}

// losesWordOf reports whether a word is none of the originals, but what is left of one.
func losesWordOf(words, originals []string, kept map[rune]bool) bool {
	return slices.ContainsFunc(words, func(word string) bool {
		return !slices.Contains(originals, word) &&
			slices.ContainsFunc(originals, func(original string) bool { return !isASCII(original) && isLossOf(word, original, kept) })
	})
}

// Question marks where no question ends: before a letter, or in place of a
// word. A URL's query is not among them.
var strayMarks = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\?\pL[\pL\d_]*(?:[^=\pL\d_]|$)|(?:^|[^\pL\d?!])\?\?|(?:^|[\s,:(-])\?`)
})

func hasStrayMarks(s string) bool { return strayMarks().MatchString(s) }
