package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A spreadsheet damages CSV in two ways. Saved in a code page, a letter that the
// page lacks is lost: it becomes a question mark or a look-alike. Opened in the
// wrong page, the text is garbled.

// markDamage gives a Fault to each row whose value would do harm. current only
// ever shows damage: it may well differ from the item's value, as after a run in place.
func markDamage(rows []Row, isUnicode bool, known Known) {
	texts := known(itemsOf(slices.DeleteFunc(slices.Clone(rows), func(row Row) bool { return !mayBeDamaged(row, isUnicode) })))
	originals := make([]string, len(rows))
	lossAt := 0 // a line which proves that saving the sheet lost letters
	for i, row := range rows {
		originals[i] = originalOf(row.Current, texts[row.Item], isUnicode)
		if lossAt == 0 && !isUnicode && originals[i] != "" && strings.Count(row.Current, "?") > strings.Count(originals[i], "?") {
			lossAt = row.Line
		}
	}
	for i, row := range rows {
		own := texts[row.Item]
		var cause string
		switch {
		case row.Fault != nil, slices.Contains(own, row.Value):
		case originals[i] != "" && sharesDamage(row.Value, row.Current, originals[i]):
			cause = fmt.Sprintf("was damaged with current, which is %s where the item has %s", text.Quote(row.Current), text.Quote(originals[i]))
		case slices.Contains(own, row.Current) && looksDamaged(row.Current, isUnicode): // the item came so, and the sheet kept it
		case isRetyped(row.Value):
			cause = "is what a spreadsheet made of the text"
		case looksGarbled(row.Value):
			cause = "is garbled, as when a sheet is opened in the wrong encoding"
		case lossAt > 0 && strings.Contains(row.Value, "?"):
			cause = fmt.Sprintf("may have lost letters to question marks, as line %d did", lossAt)
		case looksDamaged(row.Value, isUnicode && originals[i] == ""):
			cause = "seems to have lost letters to question marks"
		}
		if cause != "" {
			rows[i].Fault = fmt.Errorf("the value %s %s; type it again, then %s", text.Quote(row.Value), cause, saveAsUnicode)
		}
	}
}

// ItemHint is advice for an item's name that matches nothing, or "" if it looks whole.
func ItemHint(item string) string {
	if strings.Contains(item, "?") || looksGarbled(item) {
		return "a spreadsheet seems to have damaged it, so " + saveAsUnicode
	}
	return ""
}

// mayBeDamaged spares a sheet that is plainly whole the reading of its items.
func mayBeDamaged(row Row, isUnicode bool) bool {
	both := row.Current + row.Value
	return strings.Contains(both, "?") || isRetyped(row.Value) || row.Value != "" && (!isASCII(both) || !isUnicode && row.Current != "")
}

func looksDamaged(s string, isUnicode bool) bool {
	return isRetyped(s) || looksGarbled(s) || !isUnicode && lostLetters().MatchString(s)
}

// Question marks where no question ends: before a letter, or two of them for a
// word. A URL's query is not among them.
var lostLetters = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\?\pL[\pL\d_]*(?:[^=\pL\d_]|$)|(?:^|[^\pL\d?!])\?\?`)
})

// A formula's error, or a long number that was cut to a few digits.
var retyped = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:#(?:NAME\?|VALUE!|REF!|DIV/0!|NUM!|NULL!|N/A|ERROR!)|Err:\d{3}|\d[.,]\d+E[+-]\d\d+)$`)
})

func isRetyped(s string) bool { return retyped().MatchString(s) }

// savedIn are the pages that spreadsheets take CSV to be in.
var savedIn = sync.OnceValue(func() (pages []codepage.Page) {
	for _, label := range strings.Fields(`utf-8 windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 windows-1255
		windows-1256 windows-1257 windows-874 macintosh cp437 cp850 cp866 shift_jis gbk euc-kr big5`) {
		if page, err := codepage.Lookup(label); err == nil {
			pages = append(pages, page)
		}
	}
	return pages
})

// looksGarbled recognises, with no original to go by, UTF-8 that was read in one
// of the commonest pages, and the characters that stand for bytes with no meaning.
func looksGarbled(s string) bool {
	if isASCII(s) {
		return false
	}
	if _, readable := (codepage.Page{}).Decode(s); !readable {
		return true
	}
	return slices.ContainsFunc(savedIn(), func(page codepage.Page) bool {
		if page != codepage.Windows1252 && page.Label() != "windows-1251" && page.Label() != "macintosh" {
			return false
		}
		mended, ok := page.Encode(s)
		if !ok || !utf8.ValidString(mended) {
			return false
		}
		// Honest text forms UTF-8 by chance, as in CAFÉ™, but seldom a Latin letter or several characters.
		foreign := slices.DeleteFunc([]rune(mended), func(r rune) bool { return !isBeyondASCII(r) })
		const endOfLatin, punctuation = 0x17f, 0x2000
		return len(foreign) >= 3 || page.Label() != "windows-1251" && (foreign[0] <= endOfLatin || foreign[0] >= punctuation)
	})
}

// originalOf returns the text of an item that current is a damaged form of, if any.
func originalOf(current string, texts []string, isUnicode bool) string {
	if current == "" || slices.Contains(texts, current) {
		return ""
	}
	for _, original := range texts {
		if !isASCII(original) && (isLossOf(current, original, isUnicode) || isGarbleOf(current, original)) {
			return original
		}
	}
	return ""
}

// isLossOf reports whether s is the original with some letters lost.
func isLossOf(s, original string, isUnicode bool) bool {
	rest := []rune(s)
	for _, r := range original {
		if len(rest) == 0 {
			return false
		}
		got := rest[0]
		rest = rest[1:]
		switch {
		case got == r:
		case !isBeyondASCII(r):
			return false
		case got == '?':
			if r > 0xffff && len(rest) > 0 && rest[0] == '?' { // Excel loses each half of an emoji
				rest = rest[1:]
			}
		case isUnicode || !unicode.Is(unicode.Latin, r) || !unicode.Is(unicode.Latin, got): // Windows saves ż as z
			return false
		}
	}
	return len(rest) == 0
}

// isGarbleOf reports whether s and the original are the same bytes in two pages.
func isGarbleOf(s, original string) bool {
	if isASCII(s) {
		return false
	}
	forms := map[string]bool{}
	for _, page := range savedIn() {
		if raw, ok := page.Encode(s); ok {
			forms[raw] = true
		}
	}
	return slices.ContainsFunc(savedIn(), func(page codepage.Page) bool {
		raw, ok := page.Encode(original)
		return ok && forms[raw]
	})
}

// sharesDamage reports whether a value has a word that current has only through its damage.
func sharesDamage(value, current, original string) bool {
	words := strings.FieldsFunc(value, func(r rune) bool { return !isBeyondASCII(r) && r != '?' && !unicode.IsLetter(r) })
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(current, word) && !strings.Contains(original, word) })
}
