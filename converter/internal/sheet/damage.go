package sheet

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// findDamage returns an error if a CSV value shows that a spreadsheet harmed it.
// A workbook keeps text as it is, so it is the way to give such a value on purpose.
func findDamage(value string, isUnicode bool) error {
	var cause string
	switch {
	case retyped.MatchString(value):
		cause = "is what a spreadsheet made of the text"
	case hasLostLetters(value, isUnicode):
		cause = "seems to have lost letters to question marks"
	case isGarbled(value):
		cause = "is garbled, as when a sheet is opened in the wrong encoding"
	default:
		return nil
	}
	return fmt.Errorf("the value %s %s; type it again and %s, which also accepts it as it is",
		text.Quote(value), cause, saveAsUnicode)
}

// A formula's error, or a long number that was cut to a few digits.
var retyped = regexp.MustCompile(`^(#(NAME\?|VALUE!|REF!|DIV/0!|NUM!|NULL!|N/A|ERROR!)|Err:\d{3}|\d[.,]\d+E[+-]\d\d+)$`)

var (
	urlQuery    = regexp.MustCompile(`\?\w+=`)                        // x.io/?ref=1
	questionEnd = regexp.MustCompile(`[\pL\d!]\?+([!"')]|$| \p{Lu})`) // Why? Really??
	lostLetter  = regexp.MustCompile(`\?\pL|(^|\s)\?\?`)              // ?apka, ?????
)

// hasLostLetters looks for the question marks that a code page puts in place of the letters that it lacks.
// A sheet in Unicode can only have lost them in an earlier save, so there it takes a clearer sign.
func hasLostLetters(value string, isUnicode bool) bool {
	value = urlQuery.ReplaceAllString(value, "")
	if lostLetter.MatchString(value) {
		return true
	}
	return !isUnicode && strings.Contains(questionEnd.ReplaceAllString(value, ""), "?")
}

var (
	// Characters that stand for bytes with no meaning, or a run of accented letters
	// that no language has: Шляпа read as Western European is Øëÿïà.
	neverTyped = regexp.MustCompile(`[\x{fffd}\x{80}-\x{9f}]|[À-ÿ]{4}`)

	// A Latin letter, a sign, an emoji, or a word of another script. Honest text
	// can also form UTF-8 (CAFÉ™ gives CAFə), but only a lone, rare character at the end of a word.
	likelyOriginal = regexp.MustCompile(`[\x{a0}-\x{17f}\x{2000}-\x{27bf}\x{1f000}-\x{1faff}]|` +
		`[^\x00-\x7f]{2}|(^| )[\p{Han}\p{Hangul}]`)

	// The code pages in which spreadsheets most often open UTF-8 by mistake.
	mistakenPages = []*charmap.Charmap{
		charmap.Windows1252, charmap.Windows1250, charmap.Windows1251, charmap.Windows1253, charmap.Windows1254,
		charmap.Macintosh,
	}
)

// isGarbled undoes each likely mistake, and sees whether ordinary text comes out: CafÃ© gives Café.
func isGarbled(value string) bool {
	if isASCII(value) {
		return false
	}
	if neverTyped.MatchString(value) {
		return true
	}
	for _, page := range mistakenPages {
		original, err := page.NewEncoder().String(value)
		if err == nil && utf8.ValidString(original) && likelyOriginal.MatchString(original) {
			return true
		}
	}
	return false
}

// ItemHint is advice for an item's name that matches nothing.
func ItemHint(item string) string {
	const asReported = "give its path as the report does"
	switch {
	case hasLostLetters(item, false) || isGarbled(item):
		return "a spreadsheet seems to have damaged it, so " + asReported + ", and " + saveAsUnicode
	case !isASCII(item):
		return asReported + ", which for a folder in a ZIP may depend on --encoding"
	}
	return asReported
}
