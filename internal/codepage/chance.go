package codepage

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// IsOddUTF8 reports whether valid UTF-8 is no language's ordinary text, and so may be in a
// code page: 魔女 in GBK has the bytes of ħŮ. It is cheap enough to ask of any text.
func IsOddUTF8(raw []byte) bool { return doubtOf(raw) == odd }

// IsAmbiguousUTF8 also holds for text that is ordinary, but too slight to outweigh a requested page.
func IsAmbiguousUTF8(raw []byte) bool { return doubtOf(raw) != ordinary }

// A doubt says how little a valid text shows that it is meant as UTF-8.
type doubt int

const (
	ordinary doubt = iota
	lone           // its characters stand alone, as ñ does, which is 帽 in GBK
	odd            // no language writes so
)

// doubtOf stops at the first word that chance would hardly give.
func doubtOf(raw []byte) (most doubt) {
	for end := 0; end < len(raw); end++ {
		if raw[end] < utf8.RuneSelf {
			continue
		}
		const longestByChance = 6
		before, after := '"', '"'
		if end > 0 {
			before = rune(raw[end-1])
		}
		run := make([]rune, 0, longestByChance+1)
		for end < len(raw) && raw[end] >= utf8.RuneSelf {
			r, size := utf8.DecodeRune(raw[end:])
			if run, end = append(run, r), end+size; len(run) > longestByChance || r == '\u00a0' || r >= 0x800 && scriptOf(r) != rare {
				return ordinary
			}
		}
		if end < len(raw) {
			after = rune(raw[end])
		}
		switch inWord := isASCIILetter(before) || isASCIILetter(after); {
		case isOdd(before, run, after):
			most = odd
		case len(run) > 3, unicode.IsLower(before), unicode.IsLower(after):
			return ordinary
		case inWord, scriptOf(run[0]) == sign && (unicode.IsDigit(before) || unicode.IsDigit(after)):
		case len(run) == 1 && (run[0] <= 'ÿ' || scriptOf(run[0]) == greekScript || scriptOf(run[0]) == cyrillicScript):
			most = max(most, lone)
		case len(run) == 1, scriptOf(run[0]) == latinScript, len(run) == 2 && run[0] == run[1] && isLetter(run[0]): // a Latin word has ASCII letters as a rule
			most = odd
		}
	}
	return most
}

// isOdd looks at the characters between two ASCII ones.
func isOdd(before rune, run []rune, after rune) bool {
	first, inWord := scriptOf(run[0]), isASCIILetter(before) || isASCIILetter(after)
	if first > greekScript && inWord || // Greek serves as symbols: μTorrent
		first == accent && !isASCIILetter(before) || slices.Contains([]rune("ЬЫЪьыъ"), run[0]) {
		return true
	}
	for i, r := range run {
		script := scriptOf(r)
		if script == rare || unicode.IsLower(before) && unicode.IsUpper(r) ||
			i > 0 && script != first && script != accent && (script != sign && first != sign || len(run) == 2 && !inWord) {
			return true
		}
		before = r
	}
	return false
}

// A script is a class of the characters beyond ASCII.
type script int

const (
	rare script = iota // phonetic, historic, unassigned, or of few writers
	sign
	accent
	latinScript
	greekScript
	cyrillicScript
	armenianScript
	hebrewScript
	arabicScript
	otherScript
)

// scripts are in order. What lies between them is rare.
var scripts = [...]struct {
	first, last rune
	script
}{
	{0xa0, 0xbf, sign},
	{'À', 'Ö', latinScript},
	{'×', '×', sign},
	{'Ø', 'ö', latinScript},
	{'÷', '÷', sign},
	{'ø', 'ž', latinScript},
	{'Ə', 'Ə', latinScript},
	{'Ơ', 'ơ', latinScript},
	{'Ư', 'ư', latinScript},
	{'Ș', 'ț', latinScript},
	{'ə', 'ə', latinScript},
	{0x300, 0x328, accent},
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
	for i := range scripts {
		if s := &scripts[i]; r <= s.last {
			if r >= s.first {
				return s.script
			}
			break
		}
	}
	return rare
}
