package sheet

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// The first bytes of a file tell its format, whatever its name is.
const (
	zipMagic = "PK\x03\x04"       // .xlsx, .xlsb and .ods
	oleMagic = "\xd0\xcf\x11\xe0" // .xls, and any workbook with a password
)

const saveAgain = "save it as an Excel workbook (.xlsx) or as CSV UTF-8"

// Read reads a workbook or CSV. The hints are used only for CSV that is not marked as Unicode.
func Read(path string, hints EncodingHints) (Sheet, error) {
	data, err := load(path)
	if err != nil {
		return Sheet{}, err
	}
	if isZip(data) {
		rows, err := readWorkbook(data)
		return Sheet{Rows: rows, LineWord: "row"}, err
	}
	rows, isUnicode, err := decodeCSV(data, hints)
	for i, row := range rows {
		rows[i].Damage = cmp.Or(row.Damage, findDamage(row.Value, isUnicode))
	}
	return Sheet{Rows: rows, LineWord: "line"}, err
}

// IsSheet reports whether a file has a fix sheet's header, whatever its rows are like.
func IsSheet(path string) bool {
	data, err := load(path)
	if err != nil {
		return false
	}
	if isZip(data) {
		return workbookHasHeader(data)
	}
	content, _, err := text.Decode(data)
	if err != nil {
		content = string(data) // the header is ASCII, which is the same in every code page
	}
	_, err = findHeader(splitLines(content))
	return !errors.Is(err, errNoHeader)
}

func isZip(data []byte) bool { return bytes.HasPrefix(data, []byte(zipMagic)) }

// load reads a sheet's file. It refuses a wrong format or size before it reads more than the first bytes.
func load(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(err)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, unreadable(err)
	}
	var data bytes.Buffer
	if _, err := data.ReadFrom(io.LimitReader(file, int64(len(zipMagic)))); err != nil {
		return nil, unreadable(err)
	}
	if data.String() == oleMagic {
		return nil, errors.New("is an Excel 97 workbook (.xls), or has a password; " + saveAgain + ", with no password")
	}
	if data.String() == zipMagic && info.Size() > maxWorkbookBytes {
		return nil, overLimit("is larger than " + text.Size(maxWorkbookBytes))
	}
	if _, err := data.ReadFrom(file); err != nil {
		return nil, unreadable(err)
	}
	return data.Bytes(), nil
}

func unreadable(err error) error {
	return fmt.Errorf("cannot be read: %w; check the fix sheet's path", safefile.Cause(err))
}
