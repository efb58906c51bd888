package codepage

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const noBreakSpace = '\u00a0'

// A position is where a character beyond ASCII stands in its line. Only those
// characters differ between code pages, so only they are checked.
type position struct {
	line  []rune
	index int
}

// positions yields the position of each character of a text that is not ASCII.
func positions(text string) iter.Seq[position] {
	return func(yield func(position) bool) {
		for line := range strings.Lines(text) {
			if IsASCII(line) {
				continue
			}
			// The n of JSON's \n is not a letter of the next word.
			runes := []rune(strings.ReplaceAll(line, `\n`, " "))
			for i, r := range runes {
				if r >= utf8.RuneSelf && !yield(position{line: runes, index: i}) {
					return
				}
			}
		}
	}
}

// at returns the character at an offset from p, or a line break beyond the line's ends.
// An underscore or a no-break space around p is returned as a space, as it separates words.
func (p position) at(offset int) rune {
	i := p.index + offset
	if i < 0 || i >= len(p.line) {
		return '\n'
	}
	r := p.line[i]
	if r == '_' || (r == noBreakSpace && offset != 0) {
		return ' '
	}
	return r
}

// word returns the word that p is in, or nil if p is not a letter.
func (p position) word() []rune {
	const reach = 20 // letters on each side; it bounds the work on a text with no spaces
	if !isLetter(p.at(0)) {
		return nil
	}
	before, after := 0, 0
	for before < reach && isLetter(p.at(-before-1)) {
		before++
	}
	for after < reach && isLetter(p.at(after+1)) {
		after++
	}
	return p.line[p.index-before : p.index+after+1]
}

// isFlawed reports whether no language would put this character here, which
// suggests that the text is being read in the wrong code page.
func (p position) isFlawed(rules spellingRules) bool {
	before, r, after := p.at(-1), p.at(0), p.at(1)
	switch {
	case r >= firstHalfWidthKana && !isCJK(before) && !isCJK(after):
		// A lone half-width kana is usually a Western letter that was read as Shift-JIS.
		return true
	case isCJK(r):
		// Beside a capital it is usual, as in "Tシャツ".
		return isASCIILower(before) || isASCIILower(after)
	case !isLetter(r):
		return rules[r] == nil || p.isMisspelled(rules)
	case p.hasOddCase():
		return true
	case !unicode.In(r, unicode.Latin, unicode.Inherited):
		// A letter of another script has no place in a Latin word.
		return isASCIILetter(before) || isASCIILetter(after) || p.isStrayLetter() || p.isMisspelled(rules)
	}

	// A Latin letter needs ASCII letters in or beside its word. A word of
	// accented letters alone is what Russian or Greek looks like in a Western page.
	word := p.word()
	switch {
	case len(word) == 1:
		return !p.isOneLetterWord()
	case !slices.ContainsFunc(word, isASCIILetter):
		return true
	case len(word) == 2 && isLetter(after) && !p.hasASCIIWordAfter(2) && !p.hasASCIIWordBefore():
		// These two bytes could be one Chinese or Japanese character.
		return true
	}
	return p.isMisspelled(rules)
}

// hasOddCase reports whether the letter's case breaks its word's pattern.
// ß has no capital in these code pages, so it may follow capitals.
func (p position) hasOddCase() bool {
	before, r, after := p.at(-1), p.at(0), p.at(1)
	if unicode.IsUpper(r) {
		followsLower := unicode.IsLower(before)                                            // as in "cafÉ"
		secondCapital := unicode.IsUpper(before) && unicode.IsLower(after) && after != 'ß' // as in "MÜtze"
		return followsLower || secondCapital
	}
	if unicode.IsLower(r) {
		followsCapitals := r != 'ß' && unicode.IsUpper(before) && unicode.IsUpper(p.at(-2)) // as in "CAFé"
		precedesCapital := !isLetter(before) && unicode.IsUpper(after)                      // as in "éTE"
		return followsCapitals || precedesCapital
	}
	return false
}

// isStrayLetter reports whether a letter stands alone beside a digit, or before a
// lower-case ASCII word. That is a misread sign or Western word, as in "2Ч2" for "2×2".
func (p position) isStrayLetter() bool {
	if len(p.word()) != 1 {
		return false
	}
	besideDigit := unicode.IsDigit(p.at(-1)) || unicode.IsDigit(p.at(1))
	return besideDigit || (p.at(1) == ' ' && isASCIILower(p.at(2)))
}

// hasASCIIWordAfter reports whether there is a space at an offset, and then
// a word with an ASCII letter among its first two.
func (p position) hasASCIIWordAfter(offset int) bool {
	return p.at(offset) == ' ' && (isASCIILetter(p.at(offset+1)) || isASCIILetter(p.at(offset+2)))
}

// hasASCIIWordBefore is hasASCIIWordAfter in the other direction, for a space just before p.
func (p position) hasASCIIWordBefore() bool {
	return p.at(-1) == ' ' && (isASCIILetter(p.at(-2)) || isASCIILetter(p.at(-3)))
}

// isOneLetterWord reports whether a lone Latin letter is used as a word. It tells the Italian
// "Questo è mio" from the Russian "Alice и Bob", in which the letter has the same byte.
func (p position) isOneLetterWord() bool {
	wordBefore := p.hasASCIIWordBefore()
	wordAfter := p.hasASCIIWordAfter(1)
	afterApostrophe := p.at(-1) == '’' || p.at(-1) == '\''
	switch lower(p.at(0)) {
	case 'à':
		return wordAfter || (wordBefore && p.at(1) == ' ')
	case 'é': // its byte is a word in no other script, so less is asked of it
		return wordAfter || wordBefore || afterApostrophe
	case 'è', 'å':
		return (wordAfter && unicode.IsLower(p.at(2))) || afterApostrophe
	case 'á', 'í', 'ó', 'ø', 'ö', 'į', 'ő':
		return wordAfter && wordBefore
	}
	return false
}

// isTwoLetterWord reports whether p starts a word such as "Él" or "Öl". In Windows-1252 these
// are safe, since their two bytes make only a rare character in any double-byte page.
func (p position) isTwoLetterWord() bool {
	return len(p.word()) == 2 && strings.ContainsRune("ÉÖØ", p.at(0)) && strings.ContainsRune("lnrty", p.at(1))
}

// isMisspelled reports whether the character has a spelling rule, and breaks it.
func (p position) isMisspelled(rules spellingRules) bool {
	pattern := rules[lower(p.at(0))]
	return pattern != nil && !pattern().MatchString(p.surroundings())
}

// surroundings returns the text around p in lower case, with an underscore in place of p's character.
func (p position) surroundings() string {
	const behind = 7 // enough for the longest context
	ahead := 6
	if strings.ContainsRune("‘“”„«»¡¿", p.at(0)) {
		ahead = min(300, len(p.line)-p.index) // far enough to find the closing mark
	}
	var around strings.Builder
	for offset := -behind; offset <= ahead; offset++ {
		if offset == 0 {
			around.WriteByte('_')
		} else {
			around.WriteRune(lower(p.at(offset)))
		}
	}
	return around.String()
}

// isCJK reports whether r is Chinese, Japanese or Korean.
func isCJK(r rune) bool { return 0x3000 <= r && r <= 0xffff }

// isLetter reports whether r is a letter or an accent. ª and º are not, as they are written after numbers.
func isLetter(r rune) bool {
	return (unicode.IsLetter(r) || unicode.IsMark(r)) && r != 'ª' && r != 'º'
}

func isASCIILetter(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }

func isASCIILower(r rune) bool { return 'a' <= r && r <= 'z' }

// lower is unicode.ToLower, except that the Turkish İ stays. It would become the ASCII i, which says
// nothing of a language.
func lower(r rune) rune {
	if r == 'İ' {
		return 'ı'
	}
	return unicode.ToLower(r)
}
