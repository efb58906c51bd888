package codepage

import (
	"strings"
	"unicode/utf8"
)

// IsMixed reports whether raw holds both UTF-8 and another encoding. Bytes of a
// code page can form UTF-8 by chance, so the words that do must also read
// clearly better as UTF-8 than in any page that reads the others.
func IsMixed(raw string) bool { return isMixed(Text, raw) }

// AreMixed is IsMixed for the names in an archive.
func AreMixed(names []string) bool { return isMixed(Names, joinLines(names)) }

func isMixed(kind Kind, raw string) bool {
	var valid, invalid []string
	// No byte below '@' is the second of a double-byte character.
	for word := range strings.FieldsFuncSeq(raw, func(r rune) bool { return r < '@' }) {
		switch {
		case IsASCII(word):
		case utf8.ValidString(word):
			valid = append(valid, word)
		default:
			invalid = append(invalid, word)
		}
	}
	if len(valid) == 0 || len(invalid) == 0 {
		return false
	}
	const margin = 5
	asUTF8, rest := abridge(valid), abridge(invalid)
	apart := rank(kind, []string{rest}, Page{})
	if len(apart) == 0 {
		return false
	}
	mixedBits := apart[0].bits + judge(asUTF8, allLanguages()).bits + margin
	if IsOddUTF8([]byte(asUTF8)) {
		mixedBits += flawBits
	}
	for _, use := range uses() {
		if text, ok := use.page.Decode(asUTF8 + rest); ok && use.prior[kind] != never && judge(text, use.languages).bits <= mixedBits {
			return false
		}
	}
	return true
}
