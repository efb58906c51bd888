package sheet

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

var (
	doubleBytePages = pages("gbk euc-kr big5 shift_jis")

	// What a double-byte page hardly forms: a character of three bytes, or one within a Latin word.
	// A sheet overwrites good values, so it needs more proof than a manifest does.
	plainUTF8 = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`[^\x00-\x{7ff}]|[a-z][^\x00-\x7f]|[^\x00-\x7f][a-z]`)
	})
)

// doubtUTF8 judges valid UTF-8 that no item bears out by its cells, which are
// short enough to be valid by chance: in GBK, 魔女 has the bytes of ħŮ.
func doubtUTF8(data string, told codepage.Page) codepage.Choice {
	rows, _ := readCSV(data) // the caller reports a sheet that cannot be read
	var cells []string
	for _, row := range rows {
		cells = append(cells, row.Item, row.Value)
	}
	cells = slices.DeleteFunc(cells, isASCII)
	if len(cells) == 0 || plainUTF8().MatchString(data) {
		return codepage.Choice{}
	}
	isOdd := codepage.IsChance([]byte(strings.Join(cells, "\n")))
	rivals := []codepage.Page{told}
	if isOdd && told == (codepage.Page{}) {
		rivals = doubleBytePages()
	}
	readings := []codepage.Reading{{Excerpt: text.Excerpt(cells[0])}}
	for _, page := range rivals {
		if decoded, ok := page.Decode(data); ok && decoded != data && utf8.RuneCountInString(decoded) <= utf8.RuneCountInString(data) {
			excerpt, _ := page.Decode(cells[0])
			readings = append(readings, codepage.Reading{Page: page, Excerpt: text.Excerpt(excerpt)})
		}
	}
	switch {
	case len(readings) == 1:
		return codepage.Choice{}
	case isOdd && readings[1].Page == told:
		return codepage.Choice{Page: told, Basis: codepage.Told}
	}
	return codepage.Choice{Basis: codepage.Guessed, Readings: readings}
}
