package sheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A layout is where a CSV's header is, and how it is separated.
type layout struct {
	header
	line, width int
	comma       rune
}

func splitLines(content string) []string { return strings.SplitAfter(text.UnixLines(content), "\n") }

func readCSV(content string) ([]Row, error) {
	lines := splitLines(content)
	l, err := findHeader(lines)
	if errors.Is(err, errNoHeader) && strings.HasPrefix(content, "<") {
		return nil, errors.New("is XML or HTML; " + saveAgain)
	} else if err != nil {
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
			if h, err := headerOf(cells); err == nil {
				return layout{h, i + 1, len(cells), comma}, nil
			} else if !errors.Is(err, errNoHeader) {
				return layout{}, fmt.Errorf("line %d %w", i+1, err)
			}
		}
	}
	return layout{}, errNoHeader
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
		line += l.line
		if extra := strings.TrimSpace(strings.Join(cells[min(l.width, len(cells)):], "")); extra != "" {
			return nil, fmt.Errorf("line %d has more cells than the header; put a value that holds %q in double quotes", line, l.comma)
		}
		if lazyQuotes && slices.ContainsFunc(cells, func(cell string) bool { return strings.Contains(cell, "\n") }) {
			return nil, fmt.Errorf("line %d has a quote that may not be closed; double the quotes inside values", line)
		}
		if row, ok := l.row(line, cells); ok {
			rows = append(rows, row)
		}
	}
}
