package sheet

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

const saveAsUnicode = "save the sheet as CSV UTF-8 with a byte-order mark, or use a workbook (--write-fixes FILE.xlsx)"

// readText reads CSV in any encoding.
func readText(data string, told codepage.Page, known Known) ([]Row, form, error) {
	isWide := strings.Contains(data, "\x00") // UTF-16 or UTF-32
	isMarked := strings.HasPrefix(data, "\uFEFF")
	switch {
	case isWide || isMarked && utf8.ValidString(data):
		decoded, _, err := text.Decode([]byte(data))
		if err != nil {
			return nil, inUnicode, fmt.Errorf("%w; %s", err, saveAsUnicode)
		}
		rows, err := readCSV(decoded)
		return rows, inUnicode, err
	case isASCII(data):
		rows, err := readCSV(data)
		return rows, inCodePage, err
	case isMarked || codepage.IsMixed(data):
		return nil, inCodePage, fmt.Errorf("mixes UTF-8 with another encoding, on line %d; type that line again, and %s", firstForeignLine(data), saveAsUnicode)
	}
	choice, err := choosePage(data, told, known)
	if err != nil {
		return nil, inCodePage, fmt.Errorf("%w, from line %d on; %s", err, firstForeignLine(data), saveAsUnicode)
	}
	if choice.Page == (codepage.Page{}) {
		rows, err := readAsChosen(data, choice, told)
		return rows, inUnicode, err
	}
	decoded, _ := choice.Page.Decode(data) // a Choice's page decodes its samples
	rows, err := readAsChosen(decoded, choice, told)
	return rows, inCodePage, err
}

func choosePage(data string, told codepage.Page, known Known) (codepage.Choice, error) {
	choice, err := codepage.Choose(codepage.Question{
		Kind: codepage.Text, Samples: []string{data}, Told: told,
		Evidence: func(decoded []string) int { return evidence(decoded[0], known) },
	})
	if err == nil && choice.Basis == 0 && evidence(data, known) == 0 {
		return doubtUTF8(data, told), nil
	}
	return choice, err
}

// readAsChosen takes a guess only where it does no harm, in the columns that are not applied.
func readAsChosen(decoded string, choice codepage.Choice, told codepage.Page) ([]Row, error) {
	rows, err := readCSV(decoded)
	i := slices.IndexFunc(rows, func(row Row) bool { return !isASCII(row.Item + row.Field + row.Value) })
	if err != nil || choice.Basis != codepage.Guessed || i < 0 {
		return rows, err
	}
	readings := make([]string, len(choice.Readings))
	for i, reading := range choice.Readings {
		readings[i] = text.Quote(reading.Excerpt) + " in " + reading.Page.Label()
	}
	fix := saveAsUnicode
	if told == (codepage.Page{}) {
		fix += ", or name the page with --encoding"
	}
	return nil, fmt.Errorf("line %d depends on the encoding, and the sheet could read %s; %s", rows[i].Line, strings.Join(readings, " or "), fix)
}

// evidence counts the paths and current values beyond ASCII that a reading gets right.
func evidence(reading string, known Known) (count int) {
	rows, _ := readCSV(reading) // a reading that is no sheet gets nothing right
	rows = slices.DeleteFunc(rows, func(row Row) bool { return isASCII(row.Item + row.Current) })
	items := known(itemsOf(rows))
	for _, row := range rows {
		item, found := items[row.Item]
		if found && !isASCII(row.Item) {
			count++
		}
		if !isASCII(row.Current) && item.has(row.Current) {
			count++
		}
	}
	return count
}

func itemsOf(rows []Row) []string {
	items := make([]string, len(rows))
	for i, row := range rows {
		items[i] = row.Item
	}
	return items
}

func firstForeignLine(data string) int {
	return 1 + slices.IndexFunc(splitLines(data), func(line string) bool { return !utf8.ValidString(line) })
}

func isASCII(s string) bool { return !strings.ContainsFunc(s, isBeyondASCII) }

func isBeyondASCII(r rune) bool { return r >= utf8.RuneSelf }
