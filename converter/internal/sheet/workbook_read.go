package sheet

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// readWorkbook returns the rows of the one worksheet that has the header.
func readWorkbook(data string) ([]Row, error) {
	b, err := openWorkbook(data)
	if err != nil {
		return nil, err
	}
	var found *worksheet
	for _, t := range b.tabs {
		w := &worksheet{book: b, name: t.name}
		switch err := b.walk(t.part, w.visit); {
		case w.refusal != nil:
			return nil, w.refusal
		case err != nil:
			return nil, damaged(err)
		case w.header == nil:
		case found != nil:
			return nil, fmt.Errorf("has fixes in two worksheets, %s and %s; join them, or hide one", text.Quote(found.name), text.Quote(w.name))
		default:
			found = w
		}
	}
	if found == nil {
		return nil, errNoHeader
	}
	return found.rows, nil
}

// A worksheet is being read, a row at a time.
type worksheet struct {
	book    *workbook
	name    string
	line    int
	header  *header
	rows    []Row
	refusal error // of a worksheet whose XML is sound
}

func (w *worksheet) visit(decoder *xml.Decoder, start xml.StartElement) error {
	switch start.Name.Local {
	case "row":
		var row struct {
			Line  int    `xml:"r,attr"`
			Cells []cell `xml:"c"`
		}
		if err := decoder.DecodeElement(&row, &start); err != nil {
			return err
		}
		w.line = cmp.Or(row.Line, w.line+1)
		w.refusal = w.add(row.Cells)
	case "mergeCell":
		var merge struct {
			Ref string `xml:"ref,attr"`
		}
		if err := decoder.DecodeElement(&merge, &start); err != nil {
			return err
		}
		w.refusal = w.checkMerge(merge.Ref)
	}
	return w.refusal
}

func (w *worksheet) add(cells []cell) error {
	var shown []string
	faults := map[int]error{}
	column := -1
	for _, c := range cells {
		if at, _, ok := place(c.Ref); ok {
			column = at
		} else {
			column++
		}
		content, err := w.book.show(c)
		if content == "" {
			continue
		}
		if len(content) > 4*maxCellLength {
			return overLimit(fmt.Sprintf("row %d has a cell of more than %d characters", w.line, maxCellLength))
		}
		shown = append(shown, make([]string, max(0, column+1-len(shown)))...)
		shown[column], faults[column] = content, err
	}
	if len(shown) == 0 {
		return nil
	}
	if w.book.rowsSeen++; w.book.rowsSeen > maxRows {
		return overLimit("has more than " + strconv.Itoa(maxRows) + " rows")
	}
	if w.header == nil {
		h, err := headerOf(shown)
		if err == nil {
			w.header = &h
		} else if !errors.Is(err, errNoHeader) {
			return fmt.Errorf("row %d %w", w.line, err)
		}
		return nil
	}
	if row, ok := w.header.row(w.line, shown); ok {
		blame := func(name string, column int) error {
			if faults[column] == nil {
				return nil
			}
			return fmt.Errorf("the %s %w", name, faults[column])
		}
		row.Fault = cmp.Or(blame("item", w.header.item), blame("field", w.header.field), blame("value", w.header.value))
		w.rows = append(w.rows, row)
	}
	return nil
}

// checkMerge refuses a value that seems to stand in several rows, and is stored in only the first.
func (w *worksheet) checkMerge(ref string) error {
	first, last, _ := strings.Cut(ref, ":")
	left, top, _ := place(first)
	right, bottom, ok := place(last)
	if !ok || w.header == nil || w.header.value < left || w.header.value > right {
		return nil
	}
	i, _ := slices.BinarySearchFunc(w.rows, top+1, func(row Row, line int) int { return cmp.Compare(row.Line, line) })
	if i < len(w.rows) && w.rows[i].Line <= bottom {
		return fmt.Errorf("has merged the values of rows %d to %d; unmerge them, and give each row its own", top, bottom)
	}
	return nil
}
