package sheet

import (
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A guard is an apostrophe before a cell that a spreadsheet would not keep as
// text. The tests for one look past apostrophes, so that it comes off exactly.

func isFormula(cell string) bool {
	first, size := utf8.DecodeRuneInString(strings.TrimLeft(cell, "' "))
	return size > 0 && (strings.ContainsRune("=+-@＝＋－＠", first) || text.IsControl(first))
}

var (
	// A short whole number comes back from a spreadsheet as it went in.
	plainNumber = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:0|[1-9]\d{0,10})$`) })

	typedValue = sync.OnceValue(func() *regexp.Regexp {
		const (
			number = `[($€£¥]? ?[.,]?\d[\d.,/: -]*(?:e[+-]?\d+|t[\d:.]+z?|[ap]m?|[%)$€£¥])?` // also dates and times in digits
			month  = `(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)`
			date   = `\d+[ ./-]*` + month + `[\d ,./-]*|` + month + `[ ./-]*\d[\d ,./-]*`
			truth  = `true|false|verdadero|verdadeiro|falso|vero|vrai|faux|wahr|falsch|истина|ложь`
		)
		return regexp.MustCompile(`(?i)^(?:` + number + `|` + date + `|` + truth + `)$`)
	})
)

// needsGuard reports whether a spreadsheet would make a formula, a number, a date or a truth value of a cell.
func needsGuard(cell string) bool {
	bare := strings.TrimSpace(strings.TrimLeft(cell, "' "))
	return isFormula(cell) || typedValue().MatchString(bare) && !plainNumber().MatchString(bare)
}

func unguard(cell string) string {
	if bare, guarded := strings.CutPrefix(cell, "'"); guarded && needsGuard(bare) {
		return bare
	}
	return cell
}
