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
	cost        float64 // in bits: one more makes the text half as likely
	characters  int     // how many are beyond ASCII
	flaws       int     // how many of those stand where no language puts them
	rareLetters int     // how many different letters its language hardly uses
}

// The costs that do not depend on the language.
const (
	flawCost    = 9
	signCost    = 10  // of a character beyond ASCII that is not a letter
	asciiCost   = 4.5 // of an ASCII byte that could be the second of a double-byte character
	capitalCost = 1   // of a capital after a capital, since most text is in lower case
)

// isPlausible reports whether a text could be human writing: it has at most one flaw in ten characters.
func (s score) isPlausible() bool { return s.flaws*10 <= s.characters }

// scoreText scores a text in whichever of the languages suits it best.
func scoreText(text string, languages []*language) score {
	var s score
	// ASCII must cost something. A double-byte page makes one character of a high byte
	// and an ASCII one, and would otherwise pay for a byte that the other pages get free.
	for i := range len(text) {
		if '@' <= text[i] && text[i] <= '~' {
			s.cost += asciiCost
		}
	}

	rules := generalRules()
	if slices.Equal(languages, westernLanguages()) {
		rules = lenientWesternRules()
	}
	letterCounts := map[rune]int{}
	for p := range positions(text) {
		s.characters++
		r := p.at(0)
		if isLetter(r) || isCJK(r) {
			letterCounts[lower(r)]++
		} else {
			s.cost += signCost
		}
		if unicode.IsUpper(r) && unicode.IsUpper(p.at(-1)) {
			s.cost += capitalCost
		}
		if p.isFlawed(rules) {
			s.flaws++
		}
	}

	leastCost := math.Inf(1)
	for _, l := range languages {
		cost, rareLetters := l.costOfLetters(letterCounts)
		if cost < leastCost {
			leastCost = cost
			s.rareLetters = rareLetters
		}
	}
	total := s.cost + leastCost + flawCost*float64(s.flaws)
	// The letters were summed in a map's random order. Rounding makes every run agree.
	s.cost = math.Round(total*100) / 100
	return s
}

// abridge returns enough of the samples to score them: the different lines
// that are not ASCII, up to about 2,000 bytes.
func abridge(samples []string) string {
	const enough = 2000
	var kept strings.Builder
	for _, sample := range samples {
		for line := range strings.Lines(sample) {
			if IsASCII(line) || strings.Contains(kept.String(), line) {
				continue
			}
			kept.WriteString(cropLine(line, enough) + "\n")
			if kept.Len() > enough {
				return kept.String()
			}
		}
	}
	return kept.String()
}

// cropLine returns about size bytes of a line, from shortly before its first byte beyond ASCII.
func cropLine(line string, size int) string {
	const margin = 40
	// A byte below '0' is never part of a double-byte character, so it is safe to cut there.
	isSafeCut := func(r rune) bool { return r < '0' }

	start := strings.IndexFunc(line, func(r rune) bool { return r >= utf8.RuneSelf }) - margin
	if start > 0 {
		line = line[strings.LastIndexFunc(line[:start], isSafeCut)+1:]
	}
	if len(line) > size {
		cut := strings.IndexFunc(line[size:], isSafeCut)
		if cut >= 0 {
			line = line[:size+cut]
		}
	}
	return line
}

// isWestern reports whether the whole of a text, as read in a page, is spelled as in Western Europe.
func isWestern(text string, page Page) bool {
	for p := range positions(text) {
		if page == windows1252 && p.isTwoLetterWord() {
			continue
		}
		if p.isFlawed(strictWesternRules()) || isCJK(p.at(0)) {
			return false
		}
		// A text may mix languages, but each word must be in one.
		word := p.word()
		if !slices.ContainsFunc(westernLanguages(), func(l *language) bool { return l.canSpell(word) }) {
			return false
		}
	}
	return true
}
