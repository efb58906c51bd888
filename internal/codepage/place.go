package codepage

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A place is a character beyond ASCII, in its line.
type place struct {
	line  []rune
	index int
}

func places(text string) iter.Seq[place] {
	return func(yield func(place) bool) {
		for line := range strings.Lines(text) {
			if IsASCII(line) {
				continue
			}
			runes := []rune(strings.ReplaceAll(line, `\n`, " ")) // JSON's line break is no letter
			for i, r := range runes {
				if r >= utf8.RuneSelf && !yield(place{runes, i}) {
					return
				}
			}
		}
	}
}

// rune returns the character at an offset. Where file names have _, text has a space.
func (p place) rune(offset int) rune {
	switch i := p.index + offset; {
	case i < 0 || i >= len(p.line):
		return '\n'
	case p.line[i] == '_', p.line[i] == '\u00a0' && offset != 0:
		return ' '
	default:
		return p.line[i]
	}
}

// word returns the nearby letters that the place is one of.
func (p place) word() []rune {
	const reach = 20
	if !isLetter(p.rune(0)) {
		return nil
	}
	before, after := 0, 0
	for before < reach && isLetter(p.rune(-before-1)) {
		before++
	}
	for after < reach && isLetter(p.rune(after+1)) {
		after++
	}
	return p.line[p.index-before : p.index+after+1]
}

func (p place) isFlawed(known rules) bool {
	before, r, after := p.rune(-1), p.rune(0), p.rune(1)
	switch {
	case r >= halfWidth && !isWide(before) && !isWide(after):
		return true
	case isWide(r):
		return isASCIILetter(after) && unicode.IsLower(after) || isASCIILetter(before) && unicode.IsLower(before)
	case !isLetter(r):
		return known[r] == nil || p.isMisspelled(known)
	case unicode.IsUpper(r) && (unicode.IsLower(before) || unicode.IsUpper(before) && unicode.IsLower(after) && after != 'ß'),
		unicode.IsLower(r) && r != 'ß' && unicode.IsUpper(before) && unicode.IsUpper(p.rune(-2)),
		unicode.IsLower(r) && !isLetter(before) && unicode.IsUpper(after):
		return true
	case !unicode.In(r, unicode.Latin, unicode.Inherited):
		stray := len(p.word()) == 1 && (unicode.IsDigit(before) || unicode.IsDigit(after) || p.hasWordAt(1, 1) && isASCIILetter(p.rune(2)) && unicode.IsLower(p.rune(2)))
		return stray || isASCIILetter(before) || isASCIILetter(after) || p.isMisspelled(known)
	}
	// Without ASCII letters in or beside it, a word could be in any script.
	switch word := p.word(); {
	case len(word) == 1:
		return !p.isOneLetterWord()
	case !slices.ContainsFunc(word, isASCIILetter):
		return true
	case len(word) == 2 && isLetter(after) && !p.hasWordAt(2, 1) && !p.hasWordAt(-1, -1):
		return true
	}
	return p.isMisspelled(known)
}

// hasWordAt reports whether a space at an offset leads on to an ASCII word.
func (p place) hasWordAt(offset, step int) bool {
	return p.rune(offset) == ' ' && (isASCIILetter(p.rune(offset+step)) || isASCIILetter(p.rune(offset+2*step)))
}

// isOneLetterWord tells "Questo è mio" from the Russian of "Alice и Bob", which has the same byte.
func (p place) isOneLetterWord() bool {
	switch lower(p.rune(0)) {
	case 'à':
		return p.hasWordAt(1, 1) || p.hasWordAt(-1, -1) && p.rune(1) == ' '
	case 'é': // its byte is a word in no other script
		return p.hasWordAt(1, 1) || p.hasWordAt(-1, -1) || p.rune(-1) == '’' || p.rune(-1) == '\''
	case 'è', 'å':
		return p.hasWordAt(1, 1) && unicode.IsLower(p.rune(2)) || p.rune(-1) == '’' || p.rune(-1) == '\''
	case 'á', 'í', 'ó', 'ø', 'ö', 'į', 'ő':
		return p.hasWordAt(1, 1) && p.hasWordAt(-1, -1)
	}
	return false
}

// isTwoLetterWord holds for Él and Öl. From É on, Windows-1252's capital and an
// ASCII letter make only a rare character in any double-byte page.
func (p place) isTwoLetterWord() bool {
	return len(p.word()) == 2 && strings.ContainsRune("ÉÖØ", p.rune(0)) && strings.ContainsRune("lnrty", p.rune(1))
}

func (p place) isMisspelled(known rules) bool {
	r := lower(p.rune(0))
	rule := known[r]
	if rule == nil {
		return false
	}
	const behind = 7
	ahead := 6
	if strings.ContainsRune("‘“”„«»¡¿", r) { // far enough for the mark that closes it
		ahead = min(300, len(p.line)-p.index)
	}
	around := make([]byte, 0, 32)
	for offset := -behind; offset <= ahead; offset++ {
		if offset == 0 {
			around = append(around, '_')
		} else {
			around = utf8.AppendRune(around, lower(p.rune(offset)))
		}
	}
	return !rule().Match(around)
}

// isWide reports whether r is Chinese, Japanese or Korean.
func isWide(r rune) bool { return 0x3000 <= r && r <= 0xffff }

func isLetter(r rune) bool {
	return (unicode.IsLetter(r) || unicode.IsMark(r)) && r != 'ª' && r != 'º'
}

func isASCIILetter(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }

// lower keeps the Turkish İ beyond ASCII.
func lower(r rune) rune {
	if r == 'İ' {
		return 'ı'
	}
	return unicode.ToLower(r)
}
