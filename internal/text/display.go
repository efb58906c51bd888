package text

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsControl reports whether r can steer a terminal or reorder the text around it.
func IsControl(r rune) bool {
	const lineSeparator, paragraphSeparator = '\u2028', '\u2029'
	return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == lineSeparator || r == paragraphSeparator
}

// Printable writes the control characters in s as escapes such as \n and \x1b,
// so that text from an item cannot steer the terminal or fake a line of a report.
func Printable(s string) string {
	var out strings.Builder
	out.Grow(len(s))
	for _, r := range strings.ToValidUTF8(s, "\uFFFD") {
		if IsControl(r) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// Excerpt shortens a value that is too long for a message.
func Excerpt(s string) string {
	const longest = 200
	if utf8.RuneCountInString(s) <= longest {
		return s
	}
	return string([]rune(s)[:longest]) + "…"
}

// Quote puts a value in quotes for a message, shortened and made printable.
func Quote(s string) string {
	return `"` + Printable(Excerpt(s)) + `"`
}

// Enumerate names the first few of a list and counts the rest.
func Enumerate(names []string) string {
	const most = 5
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}

// Size shows a number of bytes in binary units. It rounds down, to two decimals for MiB.
func Size(bytes int64) string {
	switch {
	case bytes >= 1<<20:
		hundredths := bytes * 100 / (1 << 20)
		return strconv.FormatFloat(float64(hundredths)/100, 'f', -1, 64) + " MiB"
	case bytes >= 1<<10:
		return fmt.Sprintf("%d KiB", bytes>>10)
	}
	return fmt.Sprintf("%d bytes", bytes)
}
