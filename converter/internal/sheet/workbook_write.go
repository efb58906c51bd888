package sheet

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

const worksheetName = "Fixes"

// WriteWorkbook writes a fix sheet as .xlsx. The same decisions give the same bytes.
func WriteWorkbook(w io.Writer, decisions []Decision) error {
	if len(decisions) >= maxRows {
		return fmt.Errorf("it would have %d rows, and a workbook is read only up to %d; name a FILE.csv",
			len(decisions)+1, maxRows)
	}
	book := excelize.NewFile()
	defer book.Close()
	if err := book.SetSheetName(book.GetSheetName(0), worksheetName); err != nil {
		return err
	}
	// The stream writer keeps only what the worksheet had when the stream began.
	if err := book.SetSheetDimension(worksheetName, fmt.Sprintf("A1:E%d", len(decisions)+1)); err != nil {
		return err
	}
	if err := addDropDowns(book, decisions); err != nil {
		return err
	}
	if err := writeRows(book, decisions); err != nil {
		return err
	}
	return book.Write(w)
}

// addDropDowns offers each field's choices. It refuses no other value, as "(none)" is one too.
func addDropDowns(book *excelize.File, decisions []Decision) error {
	choices := map[string][]string{} // by field
	cells := map[string][]string{}   // by field
	for i, d := range decisions {
		if len(d.Choices) > 0 {
			choices[d.Field] = d.Choices
			cells[d.Field] = append(cells[d.Field], fmt.Sprintf("E%d", i+2)) // the value column, below the header
		}
	}
	const cellsPerList = 400 // a spreadsheet may reject a drop-down with a very long list of cells
	for _, field := range slices.Sorted(maps.Keys(cells)) {
		for some := range slices.Chunk(cells[field], cellsPerList) {
			list := excelize.NewDataValidation(true)
			list.Sqref = strings.Join(some, " ")
			if err := list.SetDropList(choices[field]); err != nil {
				return err
			}
			if err := book.AddDataValidation(worksheetName, list); err != nil {
				return err
			}
		}
	}
	return nil
}

func writeRows(book *excelize.File, decisions []Decision) error {
	titleStyle, titleErr := book.NewStyle(&excelize.Style{
		NumFmt: textFormat,
		Font:   &excelize.Font{Bold: true, Family: "Calibri", Size: 11},
	})
	bodyStyle, bodyErr := book.NewStyle(&excelize.Style{
		NumFmt:    textFormat,
		Alignment: &excelize.Alignment{Vertical: "top", WrapText: true},
	})
	stream, streamErr := book.NewStreamWriter(worksheetName)
	if err := errors.Join(titleErr, bodyErr, streamErr); err != nil {
		return err
	}

	frozenHeader := &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	if err := stream.SetPanes(frozenHeader); err != nil {
		return err
	}
	// Styling whole columns also makes text of the rows that a person adds.
	if err := stream.SetColStyle(1, len(titles), bodyStyle); err != nil {
		return err
	}
	// excelize lists the column that was set last first, and Excel wants them from left to right.
	for i, width := range slices.Backward(columnWidths(decisions)) {
		if err := stream.SetColWidth(i+1, i+1, float64(width)); err != nil {
			return err
		}
	}

	if err := stream.SetRow("A1", styledCells(titles, titleStyle)); err != nil {
		return err
	}
	for i, d := range decisions {
		cells := styledCells(d.cells(), bodyStyle)
		height := excelize.RowOpts{Height: rowHeight(d)}
		if err := stream.SetRow(fmt.Sprintf("A%d", i+2), cells, height); err != nil {
			return err
		}
	}
	return stream.Flush()
}

// widest is a column's greatest width, so that the last one, which is to be filled in, fits on a laptop's screen.
const widest = 36

// rowHeight makes room for wrapped text, in points. LibreOffice does not do so by itself.
func rowHeight(d Decision) float64 {
	const lettersPerLine = widest - 4 // a word that does not fit leaves the end of its line empty
	const lineHeight, mostLines = 15, 12
	lines := 1
	for _, cell := range d.cells() {
		lines = max(lines, 1+utf8.RuneCountInString(cell)/lettersPerLine)
	}
	return float64(lineHeight * min(lines, mostLines))
}

// columnWidths fits each column to its text. Longer text wraps.
func columnWidths(decisions []Decision) []int {
	const margin = 2
	widths := []int{24, 14, 24, 24, 36} // at least
	for _, d := range decisions {
		for i, cell := range d.cells() {
			needed := min(utf8.RuneCountInString(cell)+margin, widest)
			widths[i] = max(widths[i], needed)
		}
	}
	return widths
}

func styledCells(texts []string, style int) []any {
	var cells []any
	for _, content := range texts {
		// Reading removes a guard, as a workbook may be made from our CSV. Text that looks guarded needs one more.
		if unguard(content) != content {
			content = "'" + content
		}
		cell := excelize.Cell{StyleID: style}
		if content != "" {
			cell.Value = content
		}
		cells = append(cells, cell)
	}
	return cells
}
