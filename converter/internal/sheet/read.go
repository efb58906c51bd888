// Package sheet writes the fix sheet as CSV or as a workbook, so that a
// spreadsheet opens it safely, and reads it in whatever form that saved it.
//
// Workbooks are written and read with archive/zip and encoding/xml: a program
// that links excelize takes half as long again to start. The tests hold both
// directions against excelize and LibreOffice.
package sheet

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Sheet is the rows of a fix sheet that are not empty.
type Sheet struct {
	Rows []Row
	Unit string // what Row.Line counts: "line" or "row"
}

// A Row is one decision of a fix sheet.
type Row struct {
	Line                        int
	Item, Field, Current, Value string
	Fault                       error // why its cells cannot be trusted
}

const (
	zipMagic = "PK\x03\x04"
	oleMagic = "\xd0\xcf\x11\xe0"

	saveAgain = "save it as an Excel workbook (.xlsx) or as CSV UTF-8"
)

var errNoHeader = errors.New("has no header row with the columns item, field and value; start from --write-fixes")

// Read tells a sheet's form by its content. told is the code page of CSV that
// is not Unicode, if the user named one. An error reads on from the sheet's name.
func Read(path string, told codepage.Page, known Known) (Sheet, error) {
	data, err := load(path)
	if err != nil {
		return Sheet{}, err
	}
	if strings.HasPrefix(data, zipMagic) {
		rows, err := readWorkbook(data)
		markDamage(rows, inWorkbook, known) // it may have been made of damaged CSV
		return Sheet{rows, inWorkbook.unit()}, err
	}
	rows, form, err := readText(data, told, known)
	markDamage(rows, form, known)
	return Sheet{rows, form.unit()}, err
}

// IsSheet reports whether a file has a fix sheet's header, whatever its rows are like.
func IsSheet(path string) bool {
	data, err := load(path)
	if err != nil {
		return false
	}
	if strings.HasPrefix(data, zipMagic) {
		_, err = readWorkbook(data)
		return err == nil
	}
	if decoded, _, err := text.Decode([]byte(data)); err == nil {
		data = decoded
	}
	_, err = findHeader(splitLines(strings.TrimPrefix(data, "\uFEFF")))
	return !errors.Is(err, errNoHeader)
}

// load refuses by a file's first bytes and its size, before it reads the rest.
func load(path string) (string, error) {
	unreadable := func(err error) (string, error) {
		return "", fmt.Errorf("cannot be read: %w; check the fix sheet's path", safefile.Cause(err))
	}
	file, err := os.Open(path)
	if err != nil {
		return unreadable(err)
	}
	defer file.Close()
	var data strings.Builder
	if _, err := io.Copy(&data, io.LimitReader(file, int64(len(zipMagic)))); err != nil {
		return unreadable(err)
	}
	switch info, err := file.Stat(); {
	case data.String() == oleMagic:
		return "", errors.New("is an Excel 97 workbook (.xls), or has a password; " + saveAgain + ", with no password")
	case data.String() == zipMagic && err == nil && info.Size() > maxWorkbookBytes:
		return "", overLimit("is larger than " + text.Size(maxWorkbookBytes))
	}
	if _, err := io.Copy(&data, file); err != nil {
		return unreadable(err)
	}
	return data.String(), nil
}

// A header is the places of the columns that are read. current may be -1.
type header struct{ item, field, current, value int }

// headerOf gives errNoHeader for any other row. Another error reads on from the row's number.
func headerOf(cells []string) (header, error) {
	names := make([]string, len(cells))
	for i, cell := range cells {
		names[i] = text.Fold(cell)
	}
	h := header{slices.Index(names, "item"), slices.Index(names, "field"), slices.Index(names, "current"), slices.Index(names, "value")}
	if min(h.item, h.field, h.value) < 0 {
		return h, errNoHeader
	}
	for _, column := range []int{h.item, h.field, h.value} {
		if slices.Contains(names[column+1:], names[column]) {
			return h, fmt.Errorf("has two columns named %s; rename one", names[column])
		}
	}
	return h, nil
}

// row reports false for a row that is empty.
func (h header) row(line int, cells []string) (Row, bool) {
	cell := func(i int) string {
		if i < 0 || i >= len(cells) {
			return ""
		}
		return strings.TrimSpace(unguard(strings.TrimSpace(cells[i])))
	}
	row := Row{Line: line, Item: cell(h.item), Field: cell(h.field), Current: cell(h.current), Value: cell(h.value)}
	return row, row.Item != "" || row.Field != "" || row.Value != ""
}
