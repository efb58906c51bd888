package jsontext

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// explain words a syntax error for a person, with its line and column. offset is its place
// in the written text. encoding/json names only the first byte of the offending character,
// which says nothing of a curly quote or an invisible space.
func explain(syntax *json.SyntaxError, written string, offset int) error {
	before := text.UnixLines(written[:offset])
	lineSoFar := before[strings.LastIndexByte(before, '\n')+1:]
	line := 1 + strings.Count(before, "\n")
	column := 1 + utf8.RuneCountInString(lineSoFar)

	// The error reads like: invalid character 'x' after object key
	cause := syntax.Error()
	if rest, ok := strings.CutPrefix(cause, "invalid character '"); ok {
		_, where, _ := strings.Cut(rest[1:], "' ") // skip a byte, as the character may itself be a quote
		if strings.Contains(where, "escape") {
			cause = `a single backslash in a text; write it twice, as \\`
		} else {
			r, _ := utf8.DecodeRuneInString(written[offset:])
			cause = "unexpected " + describe(r) + " " + where + earlierCause(lineSoFar)
		}
	}
	return fmt.Errorf("is not valid JSON at line %d, column %d: %s", line, column, cause)
}

// describe names a character so that the user can find it, even if it is invisible or looks like another.
func describe(r rune) string {
	kind := "character"
	switch {
	case r == '\n' || r == '\r':
		return "end of the line"
	case r == '\t':
		return "tab"
	case r == '\'':
		return "single quote (')"
	case r == '\\':
		return "backslash"
	case ' ' <= r && r <= '~':
		return fmt.Sprintf("character '%c'", r)
	case r == '\u00a0' || r == '\u202f':
		return fmt.Sprintf("no-break space (%U)", r)
	case isBlank(r) || !unicode.IsGraphic(r):
		return fmt.Sprintf("invisible character (%U)", r)
	case strings.ContainsRune(anyQuotes, r):
		kind = "curly quote"
	case unicode.Is(unicode.Dash, r):
		kind = "dash"
	}
	return fmt.Sprintf("%s %c (%U)", kind, r, r)
}

// earlierCause returns a hint if something earlier on the line may have kept a string
// from ending. The parser notices that only later, at a character that is not at fault.
func earlierCause(line string) string {
	i := strings.LastIndexAny(line, curlyDoubleQuotes)
	if i >= 0 {
		r, _ := utf8.DecodeRuneInString(line[i:])
		return "; the line has the " + describe(r) + ", and only a straight one ends a text"
	}
	if strings.Contains(strings.ReplaceAll(line, `\\`, ""), `\"`) {
		return `; a single backslash keeps the quote after it from ending a text`
	}
	return ""
}
