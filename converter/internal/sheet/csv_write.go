package sheet

import (
	"bufio"
	"io"
	"strings"
)

// A Writer writes CSV for a spreadsheet: with a byte-order mark, CRLF and no formulas.
//
// It does not use encoding/csv, which quotes a cell only for the one separator that it writes.
// LibreOffice splits at commas, semicolons and tabs alike, so a;=1+1 would become a formula.
type Writer struct {
	out        *bufio.Writer // it keeps its first error for Close
	needsGuard func(cell string) bool
}

// NewWriter starts a report with its header. Programs read reports too, so only formulas get a guard.
func NewWriter(w io.Writer, header ...string) *Writer {
	return newWriter(w, isFormula, header)
}

// WriteCSV writes a fix sheet, every cell of which comes back from a spreadsheet as it is.
func WriteCSV(w io.Writer, decisions []Decision) error {
	out := newWriter(w, needsGuard, titles)
	for _, d := range decisions {
		// The item's own text may look damaged. Reading would refuse the whole sheet for that suggestion.
		if findDamage(d.Value, true) != nil {
			d.Value = ""
		}
		out.Row(d.cells()...)
	}
	return out.Close()
}

func newWriter(w io.Writer, needsGuard func(string) bool, header []string) *Writer {
	writer := &Writer{out: bufio.NewWriter(w), needsGuard: needsGuard}
	writer.out.WriteString("\uFEFF") // without the mark, Excel reads UTF-8 in the system's code page
	writer.Row(header...)
	return writer
}

// Row adds a row. An error is kept for Close.
func (w *Writer) Row(cells ...string) {
	for i, cell := range cells {
		if i > 0 {
			w.out.WriteString(",")
		}
		cell = strings.ToValidUTF8(cell, "\uFFFD")
		if w.needsGuard(cell) {
			cell = "'" + cell
		}
		if needsQuotes(cell) {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		w.out.WriteString(cell)
	}
	w.out.WriteString("\r\n")
}

// needsQuotes reports whether some spreadsheet would split a bare cell, or trim it.
func needsQuotes(cell string) bool {
	return strings.ContainsAny(cell, separators+"\"\r\n") || cell != strings.TrimSpace(cell)
}

// Close writes what is left, and returns the first error.
func (w *Writer) Close() error { return w.out.Flush() }
