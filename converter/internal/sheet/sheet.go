// Package sheet writes the fix sheet as CSV or as an Excel workbook, and reads it
// back in whatever form a spreadsheet saved it.
//
// Errors have no subject, as in "has no header row": the caller puts the sheet's name first.
package sheet

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Decision is a row to write: a field that a person must decide.
type Decision struct {
	Item, Field, Problem, Current, Value string

	// Choices fill a workbook's drop-down list. They are the same for every row of a field.
	Choices []string
}

// titles is the header row that we write.
var titles = []string{"item", "field", "problem", "current", "value"}

func (d Decision) cells() []string {
	return []string{d.Item, d.Field, d.Problem, d.Current, d.Value}
}

// A Sheet is a fix sheet that was read, without its empty rows.
type Sheet struct {
	Rows     []Row
	LineWord string // what Row.Line counts: "line" in CSV, "row" in a workbook
}

// A Row is one row that was read.
type Row struct {
	Line                  int
	Item                  string // with any spaces around it, as a folder's name may end in one
	Field, Current, Value string
	Damage                error // why its cells cannot be trusted
}

// A header holds the index of each column that is read. problem and current are -1 if they are missing.
type header struct{ item, field, problem, current, value int }

var errNoHeader = errors.New("has no header row with the columns item, field and value; start from --write-fixes")

// parseHeader finds the columns in a header row. It returns errNoHeader for any other row, such as a title.
func parseHeader(cells []string) (header, error) {
	names := make([]string, len(cells))
	for i, cell := range cells {
		names[i] = text.Fold(cell)
	}
	h := header{
		item:    slices.Index(names, "item"),
		field:   slices.Index(names, "field"),
		problem: slices.Index(names, "problem"),
		current: slices.Index(names, "current"),
		value:   slices.Index(names, "value"),
	}
	if h.item < 0 || h.field < 0 || h.value < 0 {
		return h, errNoHeader
	}
	for _, column := range []int{h.item, h.field, h.value} {
		if slices.Contains(names[column+1:], names[column]) {
			return h, fmt.Errorf("has two columns named %s; rename one", names[column])
		}
	}
	return h, nil
}

// parseRow makes a Row of the cells. It reports false if they are empty.
func (h header) parseRow(line int, cells []string) (Row, bool) {
	trimmed := func(column int) string {
		return strings.TrimSpace(unguard(strings.TrimSpace(cellAt(cells, column))))
	}
	row := Row{
		Line:    line,
		Item:    unguard(cellAt(cells, h.item)),
		Field:   trimmed(h.field),
		Current: trimmed(h.current),
		Value:   trimmed(h.value),
	}
	if row.Value == "" {
		row.Damage = findMisplacedValue(trimmed(h.problem), row.Current)
	}
	return row, trimmed(h.item) != "" || row.Field != "" || row.Value != ""
}

// ourProblem matches the start of a problem that we wrote, which is a finding's code.
var ourProblem = regexp.MustCompile(`^[a-z0-9]+(-[a-z0-9]+)+: `)

// findMisplacedValue is for a row with no value, which may have been typed one or two columns too early.
func findMisplacedValue(problem, current string) error {
	const format = "%s is in the column %s, where it changes nothing; move it to the column value, or delete the row"
	if problem != "" && current == "" && !ourProblem.MatchString(problem) {
		return fmt.Errorf(format, text.Quote(problem), "problem")
	}
	if current != "" && strings.HasPrefix(problem, "rarity-missing: ") { // we leave current empty in such a row
		return fmt.Errorf(format, text.Quote(current), "current")
	}
	return nil
}

// cellAt returns a row's cell, or "" past its end, as spreadsheets leave out the last empty cells.
func cellAt(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}
