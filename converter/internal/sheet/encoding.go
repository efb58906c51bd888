package sheet

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

const saveAsUnicode = "save the sheet as CSV UTF-8, or use a workbook (--write-fixes FILE.xlsx)"

// readText reads CSV in any encoding. Plain ASCII does not count as Unicode, as
// it is also what remains of text that a code page had no letters for.
func readText(data string, told codepage.Page, known Known) (rows []Row, isUnicode bool, err error) {
	isWide := strings.Contains(data, "\x00") // UTF-16 or UTF-32
	switch {
	case isWide || utf8.ValidString(data):
		decoded, _, err := text.Decode([]byte(data))
		if err != nil {
			return nil, false, fmt.Errorf("%w; %s", err, saveAsUnicode)
		}
		rows, err = readCSV(decoded)
		return rows, isWide || !isASCII(data), err
	case strings.HasPrefix(data, "\uFEFF") || codepage.IsMixed(data):
		return nil, false, fmt.Errorf("mixes UTF-8 with another encoding, on line %d; type that line again, and %s", firstForeignLine(data), saveAsUnicode)
	}
	rows, err = readCodePage(data, told, known)
	return rows, false, err
}

func readCodePage(data string, told codepage.Page, known Known) ([]Row, error) {
	choice, err := codepage.Choose(codepage.Question{
		Kind: codepage.Text, Samples: []string{data}, Told: told,
		Evidence: func(decoded []string) int { return evidence(decoded[0], known) },
	})
	if err != nil {
		return nil, fmt.Errorf("%w, from line %d on; %s", err, firstForeignLine(data), saveAsUnicode)
	}
	decoded, _ := choice.Page.Decode(data) // a Choice's page decodes its samples
	rows, err := readCSV(decoded)
	if err != nil || choice.Basis != codepage.Guessed {
		return rows, err
	}
	// A guess does no harm in the columns that are not applied.
	i := slices.IndexFunc(rows, func(row Row) bool { return !isASCII(row.Item + row.Field + row.Value) })
	if i < 0 {
		return rows, nil
	}
	readings := make([]string, len(choice.Readings))
	for i, reading := range choice.Readings {
		readings[i] = text.Quote(reading.Excerpt) + " in " + reading.Page.Label()
	}
	return nil, fmt.Errorf("line %d is in a code page, and the sheet could read %s; %s, or name the page with --encoding",
		rows[i].Line, strings.Join(readings, " or "), saveAsUnicode)
}

// evidence counts the paths and current values beyond ASCII that a reading gets right.
func evidence(reading string, known Known) (count int) {
	rows, _ := readCSV(reading) // a reading that is no sheet gets nothing right
	rows = slices.DeleteFunc(rows, func(row Row) bool { return isASCII(row.Item + row.Current) })
	texts := known(itemsOf(rows))
	for _, row := range rows {
		own, found := texts[row.Item]
		if found && !isASCII(row.Item) {
			count++
		}
		if !isASCII(row.Current) && slices.Contains(own, row.Current) {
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
