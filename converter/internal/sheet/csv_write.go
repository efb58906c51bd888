package sheet

import (
	"encoding/csv"
	"io"
	"strings"
)

// A Writer writes rows for Excel: with a byte-order mark, CRLF and no formulas.
type Writer struct {
	csv    *csv.Writer
	guards func(cell string) bool
	err    error
}

// NewWriter starts a report with its header. Programs read it too, so only formulas are guarded.
func NewWriter(w io.Writer, header ...string) *Writer { return newWriter(w, isFormula, header) }

// WriteCSV writes a fix sheet, every cell of which comes back from a spreadsheet as it is.
func WriteCSV(w io.Writer, decisions []Decision) error {
	out := newWriter(w, needsGuard, titles.cells())
	for _, d := range decisions {
		out.Row(d.cells()...)
	}
	return out.Close()
}

func newWriter(w io.Writer, guards func(string) bool, header []string) *Writer {
	_, err := io.WriteString(w, "\uFEFF")
	sheet := &Writer{csv.NewWriter(w), guards, err}
	sheet.csv.UseCRLF = true
	sheet.Row(header...)
	return sheet
}

// Row adds a row. An error is kept for Close.
func (w *Writer) Row(cells ...string) {
	safe := make([]string, len(cells))
	for i, cell := range cells {
		if safe[i] = strings.ToValidUTF8(cell, "\uFFFD"); w.guards(cell) {
			safe[i] = "'" + safe[i]
		}
	}
	if w.err == nil {
		w.err = w.csv.Write(safe)
	}
}

// Close flushes the sheet.
func (w *Writer) Close() error {
	if w.csv.Flush(); w.err != nil {
		return w.err
	}
	return w.csv.Error()
}
