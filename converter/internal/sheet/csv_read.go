package sheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// separators are what spreadsheets put between cells. Excel uses semicolons where the comma is the decimal sign.
const separators = ",;\t|"

// A csvHeader is the header line, and what it shows about the lines below it.
type csvHeader struct {
	header
	line      int // counted from 1
	width     int // in cells
	separator rune
}

func splitLines(content string) []string {
	return strings.SplitAfter(text.UnixLines(content), "\n")
}

func readCSV(content string) ([]Row, error) {
	lines := splitLines(content)
	h, err := findHeader(lines)
	if errors.Is(err, errNoHeader) && strings.HasPrefix(content, "<") {
		return nil, errors.New("is XML or HTML; " + saveAgain)
	}
	if err != nil {
		return nil, err
	}
	body := strings.Join(lines[h.line:], "")
	rows, err := h.readRows(body, false)
	if errors.Is(err, csv.ErrBareQuote) { // typed by hand, as in: 12" Vinyl
		return h.readRows(body, true)
	}
	return rows, err
}

// findHeader finds the header line and the separator. It tries each separator on each line, as a title
// may come first.
func findHeader(lines []string) (csvHeader, error) {
	for i, line := range lines {
		for _, separator := range separators {
			cells, _ := newReader(line, separator, true).Read() // a line that cannot be read is no header
			h, err := parseHeader(cells)
			if errors.Is(err, errNoHeader) {
				continue
			}
			if err != nil {
				return csvHeader{}, fmt.Errorf("line %d %w", i+1, err)
			}
			return csvHeader{header: h, line: i + 1, width: len(cells), separator: separator}, nil
		}
	}
	return csvHeader{}, errNoHeader
}

func newReader(content string, separator rune, lazyQuotes bool) *csv.Reader {
	r := csv.NewReader(strings.NewReader(content))
	r.Comma = separator
	r.FieldsPerRecord = -1 // rows may differ in length
	r.LazyQuotes = lazyQuotes
	r.TrimLeadingSpace = separator != '\t' // a tab counts as a space, so empty cells would vanish
	return r
}

func (h csvHeader) readRows(body string, lazyQuotes bool) ([]Row, error) {
	var rows []Row
	reader := newReader(body, h.separator, lazyQuotes)
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, fmt.Errorf("line %d: %w; close the quotes, and double those inside a value",
				h.line+syntax.StartLine, syntax.Err)
		}
		lineInBody, _ := reader.FieldPos(0)
		line := h.line + lineInBody

		if len(cells) > h.width && strings.TrimSpace(strings.Join(cells[h.width:], "")) != "" {
			return nil, fmt.Errorf("line %d has more cells than the header; put a value that holds %q in double quotes",
				line, h.separator)
		}
		// With lazy quotes, one that is never closed swallows the lines after it without an error.
		if lazyQuotes && strings.Contains(strings.Join(cells, ""), "\n") {
			return nil, fmt.Errorf("line %d has a quote that may not be closed; double the quotes inside values", line)
		}
		if row, ok := h.parseRow(line, cells); ok {
			rows = append(rows, row)
		}
	}
}
