// Package sheet writes CSV that a spreadsheet opens safely, and reads a fix
// sheet in whatever form the spreadsheet saved it.
package sheet

import (
	"encoding/csv"
	"io"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Writer writes rows for Excel: with a byte-order mark, CRLF and no formulas.
type Writer struct {
	csv *csv.Writer
	err error
}

// NewWriter starts a sheet with its header.
func NewWriter(w io.Writer, header ...string) *Writer {
	_, err := io.WriteString(w, "\uFEFF")
	sheet := &Writer{csv.NewWriter(w), err}
	sheet.csv.UseCRLF = true
	sheet.Row(header...)
	return sheet
}

// Row adds a row. An error is kept for Close.
func (w *Writer) Row(cells ...string) {
	safe := make([]string, len(cells))
	for i, cell := range cells {
		if safe[i] = strings.ToValidUTF8(cell, "\uFFFD"); isFormula(cell) {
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

// isFormula looks past apostrophes, so that the guard can be taken off exactly.
func isFormula(cell string) bool {
	cell = strings.TrimLeft(cell, "' ")
	return cell != "" && (strings.ContainsRune("=+-@＝＋－＠", []rune(cell)[0]) || text.IsControl([]rune(cell)[0]))
}

func unguard(cell string) string {
	if bare, guarded := strings.CutPrefix(cell, "'"); guarded && isFormula(bare) {
		return bare
	}
	return cell
}
