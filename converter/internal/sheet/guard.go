package sheet

import (
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A guard is an apostrophe before a CSV cell that a spreadsheet would not keep as text.
//
// The checks below skip leading apostrophes. A value that really is '=1 is then written
// with one more, and removing one apostrophe always gives the value back.

func isFormula(cell string) bool {
	first, size := utf8.DecodeRuneInString(strings.TrimLeft(cell, "' "))
	return size > 0 && (strings.ContainsRune("=+-@＝＋－＠", first) || text.IsControl(first))
}

// A short whole number comes back from a spreadsheet as it went in.
var plainNumber = regexp.MustCompile(`^(0|[1-9]\d{0,10})$`)

// typedValue matches what a spreadsheet turns into a number, a date, a time or a truth value.
// It is slow to compile, and most runs never need it.
var typedValue = sync.OnceValue(func() *regexp.Regexp {
	const (
		// 007, $5, 1e5, 50%, and dates and times in digits: 1/2, 9 am, 2024-01-02T10:00Z
		number = `[($€£¥]? ?[.,]?\d[\d.,/: -]*(e[+-]?\d+|t[\d:.]+z?|[ap]m?|[%)$€£¥])?`
		month  = `(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|` +
			`sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)`
		dayFirst   = `\d+[ ./-]*` + month + `[\d ,./-]*` // 3-Mar
		monthFirst = month + `[ ./-]*\d[\d ,./-]*`       // Mar 3
		truth      = `true|false|verdadero|verdadeiro|falso|vero|vrai|faux|wahr|falsch|истина|ложь`
	)
	return regexp.MustCompile(`(?i)^(` + number + `|` + dayFirst + `|` + monthFirst + `|` + truth + `)$`)
})

// needsGuard reports whether a spreadsheet would turn a cell into a formula, a number, a date or a
// truth value. Such a cell is written with an apostrophe before it.
func needsGuard(cell string) bool {
	if isFormula(cell) {
		return true
	}
	bare := strings.TrimSpace(strings.TrimLeft(cell, "' "))
	return typedValue().MatchString(bare) && !plainNumber.MatchString(bare)
}

// unguard removes a guard, and leaves any other apostrophe, as in 'tis.
func unguard(cell string) string {
	rest, ok := strings.CutPrefix(cell, "'")
	if ok && needsGuard(rest) {
		return rest
	}
	return cell
}
