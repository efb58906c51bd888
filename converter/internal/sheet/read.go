package sheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Row is one decision of a fix sheet.
type Row struct {
	Line               int
	Item, Field, Value string
}

// A layout is where a sheet's header is, and how it is separated.
type layout struct {
	line, width        int
	comma              rune
	item, field, value int
}

// Read returns the rows that are not empty. An error reads on from the sheet's name.
func Read(data []byte) ([]Row, error) {
	if strings.HasPrefix(string(data), "PK\x03\x04") {
		return nil, errors.New("is a workbook, not CSV; save it as CSV UTF-8")
	}
	decoded, _, err := text.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%w; save it as CSV UTF-8", err)
	}
	lines := strings.SplitAfter(text.UnixLines(decoded), "\n")
	l, err := findHeader(lines)
	if err != nil {
		return nil, err
	}
	body := strings.Join(lines[l.line:], "")
	rows, err := l.read(body, false)
	if errors.Is(err, csv.ErrBareQuote) { // typed by hand: 12" Vinyl
		return l.read(body, true)
	}
	return rows, err
}

func findHeader(lines []string) (layout, error) {
	for i, line := range lines {
		for _, comma := range ",;\t|" {
			cells, _ := newReader(line, comma, true).Read() // a line that is no CSV is no header
			for j := range cells {
				cells[j] = text.Fold(cells[j])
			}
			l := layout{i + 1, len(cells), comma, slices.Index(cells, "item"), slices.Index(cells, "field"), slices.Index(cells, "value")}
			if min(l.item, l.field, l.value) < 0 {
				continue
			}
			for _, column := range []int{l.item, l.field, l.value} {
				if slices.Contains(cells[column+1:], cells[column]) {
					return l, fmt.Errorf("line %d has two columns named %s; rename one", l.line, cells[column])
				}
			}
			return l, nil
		}
	}
	return layout{}, errors.New("has no header row with the columns item, field and value; start from --write-fixes")
}

func newReader(content string, comma rune, lazyQuotes bool) *csv.Reader {
	r := csv.NewReader(strings.NewReader(content))
	r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.TrimLeadingSpace = comma, -1, lazyQuotes, comma != '\t'
	return r
}

func (l layout) read(body string, lazyQuotes bool) ([]Row, error) {
	var rows []Row
	reader := newReader(body, l.comma, lazyQuotes)
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if parse, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, fmt.Errorf("line %d: %w; close the quotes, and double those inside a value", l.line+parse.StartLine, parse.Err)
		}
		line, _ := reader.FieldPos(0)
		row, err := l.row(l.line+line, cells, lazyQuotes)
		if err != nil {
			return nil, err
		}
		if row != (Row{Line: row.Line}) {
			rows = append(rows, row)
		}
	}
}

func (l layout) row(line int, cells []string, lazyQuotes bool) (Row, error) {
	if extra := strings.TrimSpace(strings.Join(cells[min(l.width, len(cells)):], "")); extra != "" {
		return Row{}, fmt.Errorf("line %d has more cells than the header; put a value that holds %q in double quotes", line, l.comma)
	}
	if lazyQuotes && slices.ContainsFunc(cells, func(cell string) bool { return strings.Contains(cell, "\n") }) {
		return Row{}, fmt.Errorf("line %d has a quote that may not be closed; double the quotes inside values", line)
	}
	cell := func(i int) string {
		if i >= len(cells) {
			return ""
		}
		return strings.TrimSpace(unguard(strings.TrimSpace(cells[i])))
	}
	return Row{line, cell(l.item), cell(l.field), cell(l.value)}, nil
}

// IsSheet reports whether a file reads as a fix sheet.
func IsSheet(path string) bool {
	data, err := os.ReadFile(path)
	if err == nil {
		_, err = Read(data)
	}
	return err == nil
}
