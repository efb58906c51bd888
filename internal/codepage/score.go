package codepage

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A score says how unlike human writing a text is.
type score struct {
	bits       float64
	characters int // beyond ASCII
	flaws      int // those of them that stand where no language puts them
	rarities   int // the distinct letters that its language hardly uses
}

const flawBits = 9

func (s score) isPlausible() bool { return s.flaws*10 <= s.characters }

// abridge keeps enough of the samples to rank their readings: the distinct
// lines that are not ASCII, up to a limit.
func abridge(samples []string) string {
	const enough = 2000
	var kept strings.Builder
	for _, sample := range samples {
		for line := range strings.Lines(sample) {
			if IsASCII(line) || strings.Contains(kept.String(), line) {
				continue
			}
			// A byte below '0' is never part of a double-byte character, so it is safe to cut at.
			isCut := func(r rune) bool { return r < '0' }
			if lead := strings.IndexFunc(line, func(r rune) bool { return r >= utf8.RuneSelf }) - 40; lead > 0 {
				line = line[strings.LastIndexFunc(line[:lead], isCut)+1:]
			}
			if len(line) > enough {
				line = line[:enough+strings.IndexFunc(line[enough:]+"\n", isCut)]
			}
			if kept.WriteString(line + "\n"); kept.Len() > enough {
				return kept.String()
			}
		}
	}
	return kept.String()
}

// judge scores a text in the language that suits it best.
func judge(text string, languages []*language) score {
	const asciiBits, markBits = 4.5, 10
	var s score
	// Every reading pays for its ASCII, since a double-byte page can swallow some.
	for i := range len(text) {
		if '@' <= text[i] && text[i] <= '~' {
			s.bits += asciiBits
		}
	}
	known := generalRules()
	if slices.Equal(languages, westernLanguages()) {
		known = lenientRules()
	}
	letters := map[rune]float64{}
	for at := range places(text) {
		r := at.rune(0)
		if isLetter(r) || isWide(r) {
			letters[lower(r)]++
		} else if r != at.rune(-1) || r != '\u00a0' { // an indent is one surprise
			s.bits += markBits
		}
		if unicode.IsUpper(r) && unicode.IsUpper(at.rune(-1)) {
			s.bits++
		}
		if at.isFlawed(known) {
			s.flaws++
		}
		s.characters++
	}
	best := math.Inf(1)
	for _, l := range languages {
		bits, rarities := l.prior, 0
		for r, count := range letters {
			each := l.bits(r)
			if bits += count * each; each == rareIdeograph || each == foreignLetter {
				rarities++
			}
		}
		if bits < best {
			best, s.rarities = bits, rarities
		}
	}
	s.bits = math.Round((s.bits+best+flawBits*float64(s.flaws))*100) / 100 // the same in any order of summing
	return s
}

// isWestern reports whether all of a text is spelled as in Western Europe, each word in one language.
func isWestern(text string, page Page) bool {
	for at := range places(text) {
		word := at.word()
		spells := func(l *language) bool {
			return !slices.ContainsFunc(word, func(r rune) bool { return r >= utf8.RuneSelf && l.common[lower(r)] == 0 })
		}
		if page == Windows1252 && at.isTwoLetterWord() {
			continue
		}
		if at.isFlawed(westernRules()) || isWide(at.rune(0)) || !slices.ContainsFunc(westernLanguages(), spells) {
			return false
		}
	}
	return true
}
