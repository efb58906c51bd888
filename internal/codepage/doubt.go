package codepage

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsOddUTF8 reports whether valid UTF-8 is no language's ordinary text, and so may be in a
// code page: 魔女 in GBK has the bytes of ħŮ. It is cheap enough to ask of any text.
func IsOddUTF8(raw []byte) bool { return doubtOf(raw) == strongDoubt }

// IsAmbiguousUTF8 reports whether valid UTF-8 may be in a code page: it is odd, or it has too few
// characters beyond ASCII to overrule --encoding.
func IsAmbiguousUTF8(raw []byte) bool { return doubtOf(raw) != noDoubt }

// A doubt says how likely it is that a text is valid UTF-8 only by accident.
type doubt int

const (
	noDoubt     doubt = iota
	someDoubt         // its characters stand alone, as ñ does, which is 帽 in GBK
	strongDoubt       // no language writes so
)

// doubtOf looks at each run of characters beyond ASCII. One run that
// could hardly be an accident proves that the whole text is UTF-8.
func doubtOf(raw []byte) doubt {
	const longestAccident = 6 // characters
	worst := noDoubt
	for end := 0; end < len(raw); end++ {
		start := end
		for end < len(raw) && raw[end] >= utf8.RuneSelf {
			end++
		}
		if end == start {
			continue
		}
		if utf8.RuneCount(raw[start:end]) > longestAccident {
			return noDoubt
		}
		r := run{before: '"', characters: []rune(string(raw[start:end])), after: '"'}
		if start > 0 {
			r.before = rune(raw[start-1])
		}
		if end < len(raw) {
			r.after = rune(raw[end])
		}
		if r.provesUTF8() {
			return noDoubt
		}
		worst = max(worst, r.doubt())
	}
	return worst
}

// A run is some characters beyond ASCII, between two ASCII ones. The ends of the text count as quotes.
type run struct {
	before     rune
	characters []rune
	after      rune
}

func (r run) touchesASCIILetter() bool { return isASCIILetter(r.before) || isASCIILetter(r.after) }

// provesUTF8 reports whether a code page's bytes would hardly form this run.
func (r run) provesUTF8() bool {
	for _, c := range r.characters {
		takesThreeBytes := c >= 0x800
		if c == noBreakSpace || (takesThreeBytes && scriptOf(c) != rareScript) {
			return true
		}
	}
	isPartOfWord := len(r.characters) > 3 || unicode.IsLower(r.before) || unicode.IsLower(r.after)
	return isPartOfWord && !r.isMiswritten()
}

// doubt rates a run that does not prove UTF-8.
func (r run) doubt() doubt {
	first := r.characters[0]
	firstScript := scriptOf(first)
	touchesDigit := unicode.IsDigit(r.before) || unicode.IsDigit(r.after)
	switch {
	case r.isMiswritten():
		return strongDoubt
	case r.touchesASCIILetter(), firstScript == signScript && touchesDigit: // as in "CAFÉ" and "6×9"
		return noDoubt
	case len(r.characters) == 1:
		if first <= 'ÿ' || firstScript == greekScript || firstScript == cyrillicScript {
			return someDoubt // people do write these alone
		}
		return strongDoubt
	case firstScript == latinScript: // a Latin word has ASCII letters as a rule
		return strongDoubt
	case len(r.characters) == 2 && first == r.characters[1] && isLetter(first):
		return strongDoubt // a doubled letter is no word, but a doubled Chinese character is: 谢谢
	}
	return noDoubt
}

// isMiswritten reports whether the run breaks a rule that all languages keep.
func (r run) isMiswritten() bool {
	firstScript := scriptOf(r.characters[0])
	// Greek is the one other script that is used in Latin words, as in "μTorrent".
	isForeign := !slices.Contains([]script{signScript, accentScript, latinScript, greekScript}, firstScript)
	switch {
	case isForeign && r.touchesASCIILetter():
		return true
	case firstScript == accentScript && !isASCIILetter(r.before): // an accent on nothing
		return true
	case strings.ContainsRune("ЬЫЪьыъ", r.characters[0]): // no Russian word starts with these
		return true
	}

	// A sign may stand beside letters, unless a sign and one letter are all there is.
	isLonePair := len(r.characters) == 2 && !r.touchesASCIILetter()
	previous := r.before
	for _, c := range r.characters {
		current := scriptOf(c)
		changesScript := current != firstScript && current != accentScript
		involvesSign := current == signScript || firstScript == signScript
		switch {
		case current == rareScript:
			return true
		case unicode.IsLower(previous) && unicode.IsUpper(c):
			return true
		case changesScript && (!involvesSign || isLonePair):
			return true
		}
		previous = c
	}
	return false
}

// A script is a class of the characters beyond ASCII.
type script int

const (
	rareScript   script = iota // phonetic, historic, unassigned, or of few writers
	signScript                 // punctuation and symbols
	accentScript               // combining accents
	latinScript
	greekScript
	cyrillicScript
	armenianScript
	hebrewScript
	arabicScript
	otherScript
)

// scriptRanges lists the characters that are in everyday use. Any other is rare.
var scriptRanges = []struct {
	first, last rune
	script
}{
	{0xa0, 0xbf, signScript},
	{'À', 'Ö', latinScript},
	{'×', '×', signScript},
	{'Ø', 'ö', latinScript},
	{'÷', '÷', signScript},
	{'ø', 'ž', latinScript},
	{'Ə', 'Ə', latinScript},
	{'Ơ', 'ơ', latinScript},
	{'Ư', 'ư', latinScript},
	{'Ș', 'ț', latinScript},
	{'ə', 'ə', latinScript},
	{0x300, 0x328, accentScript},
	{'Ά', 'Ρ', greekScript},
	{'Σ', 'Ω', greekScript},
	{'ά', 'ώ', greekScript},
	{'Ё', 'џ', cyrillicScript},
	{'Ґ', 'қ', cyrillicScript},
	{'Ա', 'Ֆ', armenianScript},
	{'ա', 'և', armenianScript},
	{'א', 'ת', hebrewScript},
	{'،', '،', arabicScript},
	{'؟', '؟', arabicScript},
	{'ء', 0x652, arabicScript},
	{'پ', 'ی', arabicScript},
	{0x900, 0x10ff, otherScript},   // India to Georgia
	{0x1e00, 0x27bf, otherScript},  // Vietnamese, punctuation and symbols
	{0x3000, 0x33ff, otherScript},  // kana
	{0x4e00, 0xd7a3, otherScript},  // Chinese and Korean
	{0xfe00, 0x1faff, otherScript}, // the byte-order mark, wide forms and emoji
}

func scriptOf(r rune) script {
	for _, span := range scriptRanges {
		if span.first <= r && r <= span.last {
			return span.script
		}
	}
	return rareScript
}
