package codepage

import (
	"strings"
	"unicode/utf8"
)

// IsMixed reports whether raw holds both UTF-8 and another encoding. Some words in a code
// page are valid UTF-8 by accident. So the text counts as mixed only if reading it that way
// is clearly better than reading all of it in any one page.
func IsMixed(raw string) bool { return isMixed(Text, raw) }

// AreMixed is IsMixed for the names in an archive.
func AreMixed(names []string) bool { return isMixed(Names, joinLines(names)) }

// isMixed compares the cost of reading raw in two encodings with that of reading it all in one page.
func isMixed(kind Kind, raw string) bool {
	// No byte below '@' is the second of a double-byte character, so it is safe to split there.
	isSeparator := func(r rune) bool { return r < '@' }
	var validWords, invalidWords []string
	for word := range strings.FieldsFuncSeq(raw, isSeparator) {
		if IsASCII(word) {
			continue
		}
		if utf8.ValidString(word) {
			validWords = append(validWords, word)
		} else {
			invalidWords = append(invalidWords, word)
		}
	}
	if len(validWords) == 0 || len(invalidWords) == 0 {
		return false
	}
	valid := abridge(validWords)
	invalid := abridge(invalidWords)

	// The cost of reading the valid words as UTF-8, and the others in their best page.
	const mixingCost = 5
	candidates := rank(kind, []string{invalid}, Page{})
	if len(candidates) == 0 {
		return false
	}
	mixedCost := candidates[0].cost + scoreText(valid, allLanguages()).cost + mixingCost
	if IsOddUTF8([]byte(valid)) {
		mixedCost += flawCost
	}

	for _, profile := range profiles() {
		if profile.costFor(kind) == never {
			continue
		}
		text, ok := profile.page.Decode(valid + invalid)
		if ok && scoreText(text, profile.languages).cost <= mixedCost {
			return false
		}
	}
	return true
}
