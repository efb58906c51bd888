package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// The ids of the two number formats that show a cell as it was typed.
const generalFormat, textFormat = 0, 49

// A worksheet is one tab of a workbook.
type worksheet struct {
	book   *excelize.File
	name   string
	header *header // nil if it has none
	rows   []Row
}

// readWorkbook returns the rows of the one visible worksheet that has the header.
func readWorkbook(data []byte) ([]Row, error) {
	book, err := openWorkbook(data)
	if err != nil {
		return nil, err
	}
	defer book.Close()

	var found *worksheet
	for _, name := range book.GetSheetList() {
		visible, _ := book.GetSheetVisible(name) // it fails only for a name that no spreadsheet allows
		if !visible {
			continue
		}
		w := &worksheet{book: book, name: name}
		if err := w.readRows(); err != nil {
			return nil, err
		}
		if w.header == nil {
			continue
		}
		if found != nil {
			return nil, fmt.Errorf("has fixes in two worksheets, %s and %s; join them, or hide one",
				text.Quote(found.name), text.Quote(name))
		}
		found = w
	}
	if found == nil {
		return nil, errNoHeader
	}

	// These checks load the whole worksheet, so they wait until it is known to be within the limits.
	if err := found.checkMerges(); err != nil {
		return nil, err
	}
	for i, row := range found.rows {
		found.rows[i].Damage = cmp.Or(
			found.rows[i].Damage,
			found.checkCell("item", found.header.item, row.Line, row.Item),
			found.checkCell("field", found.header.field, row.Line, row.Field),
			found.checkCell("value", found.header.value, row.Line, row.Value),
		)
	}
	return found.rows, nil
}

// workbookHasHeader reports whether any worksheet has a fix sheet's header, even one that readWorkbook refuses.
func workbookHasHeader(data []byte) bool {
	book, err := openWorkbook(data)
	if err != nil {
		return false
	}
	defer book.Close()
	return slices.ContainsFunc(book.GetSheetList(), func(name string) bool {
		w := &worksheet{book: book, name: name}
		_ = w.readRows() // a wrong row below the header makes no difference
		return w.header != nil
	})
}

// readRows finds the header, and reads the rows below it as a spreadsheet shows them.
func (w *worksheet) readRows() error {
	stream, err := w.book.Rows(w.name)
	if err != nil {
		return damagedWorkbook(err)
	}
	defer stream.Close()
	var rowCount, cellCount int
	for line := 1; stream.Next(); line++ {
		cells, err := stream.Columns()
		if err != nil {
			return damagedWorkbook(err)
		}
		if len(cells) == 0 {
			continue
		}
		rowCount++
		cellCount += len(cells)
		if rowCount > maxRows {
			return overLimit(fmt.Sprintf("has more than %d rows", maxRows))
		}
		if cellCount > maxCells {
			return overLimit(fmt.Sprintf("has more than %d cells", maxCells))
		}

		if w.header != nil {
			if row, ok := w.header.parseRow(line, cells); ok {
				w.rows = append(w.rows, row)
			}
			continue
		}
		h, err := parseHeader(cells)
		if err == nil {
			w.header = &h
		} else if !errors.Is(err, errNoHeader) {
			return fmt.Errorf("row %d %w", line, err)
		}
	}
	return nil
}

// checkMerges refuses a value that seems to stand in several rows, as only the first row holds it.
func (w *worksheet) checkMerges() error {
	const withoutValues = true
	merges, err := w.book.GetMergeCells(w.name, withoutValues)
	if err != nil {
		return damagedWorkbook(err) // broken XML shows only here: the stream of rows just ends at it
	}
	valueColumn := w.header.value + 1 // excelize counts from 1
	for _, merge := range merges {
		left, top, startErr := excelize.CellNameToCoordinates(merge.GetStartAxis())
		right, bottom, endErr := excelize.CellNameToCoordinates(merge.GetEndAxis())
		if err := cmp.Or(startErr, endErr); err != nil {
			return damagedWorkbook(err)
		}
		if valueColumn < left || valueColumn > right {
			continue
		}
		if slices.ContainsFunc(w.rows, func(row Row) bool { return top < row.Line && row.Line <= bottom }) {
			return fmt.Errorf("has merged the values of rows %d to %d; unmerge them, and give each row its own",
				top, bottom)
		}
	}
	return nil
}

// checkCell returns an error if what a cell shows may not be what a person typed.
func (w *worksheet) checkCell(title string, column, line int, shown string) error {
	const typeAsText = "format the cell as text, and type it again"

	// These calls fail only for a cell or a worksheet that does not exist, and both were just read.
	cell, _ := excelize.CoordinatesToCellName(column+1, line)
	kind, _ := w.book.GetCellType(w.name, cell)
	switch kind {
	case excelize.CellTypeError:
		return fmt.Errorf("the %s is the error %s; %s", title, text.Quote(shown), typeAsText)
	case excelize.CellTypeUnset, excelize.CellTypeNumber, excelize.CellTypeDate:
		// A number, a date or nothing: checked below.
	default:
		return nil
	}

	stored, _ := w.book.GetCellValue(w.name, cell, excelize.Options{RawCellValue: true})
	if stored == "" {
		formula, _ := w.book.GetCellFormula(w.name, cell)
		if formula != "" {
			return fmt.Errorf("the %s is a formula with no stored result; "+
				"open the workbook in a spreadsheet and save it, or type the text", title)
		}
		return nil
	}
	number, err := strconv.ParseFloat(stored, 64)
	if err != nil || !w.hasPlainFormat(cell) {
		return fmt.Errorf("the %s is stored as a date or a formatted number, so what was typed is lost; %s",
			title, typeAsText)
	}
	if math.Abs(number) >= 1e15 { // a spreadsheet keeps 15 digits
		return fmt.Errorf("the %s is stored as a number too long to keep its digits; %s", title, typeAsText)
	}
	return nil
}

func (w *worksheet) hasPlainFormat(cell string) bool {
	id, _ := w.book.GetCellStyle(w.name, cell)
	style, err := w.book.GetStyle(id)
	if err != nil {
		return id == 0 // a workbook need not have any styles
	}
	if style.CustomNumFmt != nil { // LibreOffice spells the same two formats out
		return strings.EqualFold(*style.CustomNumFmt, "general") || *style.CustomNumFmt == "@"
	}
	return style.NumFmt == generalFormat || style.NumFmt == textFormat
}
