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
	return unicode.IsControl(r) || r >= 0x600 && (unicode.Is(unicode.Bidi_Control, r) || r == '\u2028' || r == '\u2029')
}

// Printable spells out the control characters in s, line ends included.
func Printable(s string) string {
	s = strings.ToValidUTF8(s, "\uFFFD")
	if !strings.ContainsFunc(s, IsControl) {
		return s
	}
	var out strings.Builder
	for _, r := range s {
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

// Quote shows a value in a message.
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

// Size shows a number of bytes in binary units.
func Size(bytes int64) string {
	switch {
	case bytes >= 1<<20:
		return strconv.FormatFloat(float64(bytes*100>>20)/100, 'f', -1, 64) + " MiB"
	case bytes >= 1<<10:
		return fmt.Sprintf("%d KiB", bytes>>10)
	}
	return fmt.Sprintf("%d bytes", bytes)
}
