package jsontext

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// explain restates a syntax error at an offset of the written text. encoding/json
// names only a character's first byte, and the place where it gave up.
func explain(syntax *json.SyntaxError, written string, offset int) error {
	before := text.UnixLines(written[:offset])
	line := before[strings.LastIndexByte(before, '\n')+1:]
	r, _ := utf8.DecodeRuneInString(written[offset:])
	cause := syntax.Error()
	if rest, ok := strings.CutPrefix(cause, "invalid character '"); ok {
		_, context, _ := strings.Cut(rest[1:], "' ")
		if strings.Contains(context, "escape") {
			cause = `a single backslash in a text; write it twice, as \\`
		} else {
			cause = "unexpected " + describe(r) + " " + context + earlierCause(line)
		}
	}
	return fmt.Errorf("is not valid JSON at line %d, column %d: %s", 1+strings.Count(before, "\n"), 1+utf8.RuneCountInString(line), cause)
}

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
	case strings.ContainsRune(doubleQuotes+singleQuotes, r):
		kind = "curly quote"
	case unicode.Is(unicode.Dash, r):
		kind = "dash"
	}
	return fmt.Sprintf("%s %c (%U)", kind, r, r)
}

// earlierCause points to what may have kept a text on the line from ending.
func earlierCause(line string) string {
	if i := strings.LastIndexAny(line, doubleQuotes[1:]); i >= 0 {
		r, _ := utf8.DecodeRuneInString(line[i:])
		return "; the line has the " + describe(r) + ", and only a straight one ends a text"
	}
	if strings.Contains(strings.ReplaceAll(line, `\\`, ""), `\"`) {
		return `; a single backslash keeps the quote after it from ending a text`
	}
	return ""
}
