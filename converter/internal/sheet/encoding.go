package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

const saveAsUnicode = "save the sheet as CSV UTF-8, or use a workbook (--write-fixes FILE.xlsx)"

// EncodingHints help to find the code page in which a spreadsheet saved CSV.
type EncodingHints struct {
	Requested text.CodePage // with --encoding

	// CountMatches counts the item and current cells that agree with the run's items.
	// A cell that is not ASCII agrees only when it is read in the right code page.
	CountMatches func(rows []Row) int
}

// decodeCSV reads CSV in any encoding. Plain ASCII does not count as Unicode: it is
// also what remains when a code page had none of the text's letters.
func decodeCSV(data []byte, hints EncodingHints) (rows []Row, isUnicode bool, err error) {
	content, encoding, err := text.Decode(data)
	if err != nil && !errors.Is(err, text.ErrCodePage) {
		return nil, false, fmt.Errorf("%w; %s", err, saveAsUnicode)
	}
	// Chinese or Korean in a code page can be valid UTF-8 by chance, so that needs a byte-order mark to be certain.
	isCertain := err == nil && encoding != text.UTF8
	if isCertain || isASCII(string(data)) {
		rows, err = readCSV(content)
		return rows, isCertain, err
	}

	question := text.CodePageQuestion{Requested: hints.Requested, Evidence: hints.evidence}
	content, choice, err := text.DecodePage(data, question)
	if err != nil {
		return nil, false, fmt.Errorf("%w; %s", err, saveAsUnicode)
	}
	rows, err = readCSV(content)
	if err == nil && choice.IsGuess() {
		err = refuseGuess(rows, choice)
	}
	return rows, content == string(data), err
}

// evidence scores one reading of the sheet.
func (h EncodingHints) evidence(decoded []string) int {
	rows, _ := readCSV(decoded[0]) // a reading that is not CSV has no rows, and scores nothing
	rows = slices.DeleteFunc(rows, func(row Row) bool { return isASCII(row.Item + row.Current) })
	if len(rows) == 0 {
		return 0
	}
	return h.CountMatches(rows)
}

// refuseGuess lets a guessed code page pass only if no cell that is applied depends on it.
func refuseGuess(rows []Row, guess text.CodePageChoice) error {
	i := slices.IndexFunc(rows, func(row Row) bool { return !isASCII(row.Item + row.Field + row.Value) })
	if i < 0 {
		return nil
	}
	var readings []string
	for _, reading := range guess.Readings {
		readings = append(readings, text.Quote(reading.Excerpt)+" in "+reading.Page.Label())
	}
	return fmt.Errorf("line %d depends on the encoding, and the sheet could read %s; %s",
		rows[i].Line, strings.Join(readings, " or "), saveAsUnicode)
}

func isASCII(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf })
}
