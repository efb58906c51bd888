package sheet

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf16"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A cell is a worksheet's <c>.
type cell struct {
	Ref     string   `xml:"r,attr"`
	Type    string   `xml:"t,attr"`
	Style   int      `xml:"s,attr"`
	Formula *string  `xml:"f"`
	Value   *string  `xml:"v"`
	Inline  richText `xml:"is"`
}

// richText leaves out the phonetic runs that Excel adds to Japanese.
type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

func (t richText) String() string { return unescape(t.Text + strings.Join(t.Runs, "")) }

// A workbook spells a character that XML cannot hold as _x000D_, in UTF-16.
var escapes = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?:_x[0-9A-Fa-f]{4}_)+`) })

func unescape(s string) string {
	if !strings.Contains(s, "_x") {
		return s
	}
	return escapes().ReplaceAllStringFunc(s, func(run string) string {
		var units []uint16
		for ; run != ""; run = run[len("_x0000_"):] {
			unit, _ := strconv.ParseUint(run[2:6], 16, 16) // the pattern admits only hex digits
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}

// Any _x with four digits is escaped, as a texture may be named hat_x1024_x1024_.
var escapeLike = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`_(x[0-9A-Fa-f]{4})`) })

func escapeUnderscores(s string) string { return escapeLike().ReplaceAllString(s, "_x005F_$1") }

type styles struct {
	Formats []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Cells []struct {
		Format int `xml:"numFmtId,attr"`
	} `xml:"cellXfs>xf"`
}

func (s styles) plain() []bool {
	const general, asText = 0, 49
	formats := map[int]bool{general: true, asText: true}
	for _, format := range s.Formats {
		formats[format.ID] = strings.EqualFold(format.Code, "general") || format.Code == "@"
	}
	plain := make([]bool, len(s.Cells))
	for i, style := range s.Cells {
		plain[i] = formats[style.Format]
	}
	return plain
}

const typeAsText = "format the cell as text, and type it again"

// show returns what a spreadsheet shows in a cell, where that is certain. An
// error reads on from the cell's name.
func (b *workbook) show(c cell) (string, error) {
	if c.Type == "inlineStr" {
		return c.Inline.String(), nil
	}
	var stored string
	if c.Value != nil {
		stored = *c.Value
	}
	switch {
	case c.Formula != nil && (c.Value == nil || stored == "" && c.Type != "str"):
		return "=", errors.New("is a formula with no stored result; open the workbook in a spreadsheet and save it, or type the text")
	case stored == "":
		return "", nil
	}
	switch c.Type {
	case "s":
		i, err := strconv.Atoi(stored)
		if err != nil || i < 0 || i >= len(b.strings) {
			return stored, errors.New("refers to a text that the workbook lacks; type it again")
		}
		return b.strings[i], nil
	case "str":
		return unescape(stored), nil
	case "b":
		return strings.ToUpper(strconv.FormatBool(stored == "1" || stored == "true")), nil
	case "e":
		return stored, fmt.Errorf("is the error %s; %s", text.Quote(stored), typeAsText)
	}
	const digits = 15 // all that a spreadsheet keeps
	number, err := strconv.ParseFloat(stored, 64)
	isPlain := c.Style == 0 && len(b.plain) == 0 || 0 <= c.Style && c.Style < len(b.plain) && b.plain[c.Style]
	switch {
	case err != nil || !isPlain:
		return stored, errors.New("is stored as a date or a formatted number, so what was typed is lost; " + typeAsText)
	case math.Abs(number) >= math.Pow10(digits):
		return stored, errors.New("is stored as a number too long to keep its digits; " + typeAsText)
	}
	return strconv.FormatFloat(number, 'g', digits, 64), nil
}

// place returns the column, from 0, and the row of a reference such as E12.
func place(ref string) (column, row int, ok bool) {
	digits := strings.TrimLeft(ref, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	letters := ref[:len(ref)-len(digits)]
	for _, letter := range letters {
		column = min(column*26+int(letter-'A')+1, maxColumns+1)
	}
	row, err := strconv.Atoi(digits)
	return column - 1, row, err == nil && 0 < column && column <= maxColumns
}
