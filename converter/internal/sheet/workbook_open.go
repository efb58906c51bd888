package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Limits on a workbook. One with a row for each of 100,000 items stays well below them.
const (
	maxWorkbookBytes = 32 << 20
	maxUnpackedBytes = 256 << 20
	maxRows          = 250_000   // that hold something, in one worksheet
	maxCells         = 4_000_000 // up to the last one of each row, as excelize keeps the empty ones in memory too
)

func overLimit(what string) error {
	return fmt.Errorf("%s, the limit for a workbook; split it, or save it as CSV UTF-8", what)
}

func damagedWorkbook(cause error) error {
	return fmt.Errorf("is a damaged workbook (%w); open it in a spreadsheet and save it again", cause)
}

// openWorkbook opens an .xlsx within the limits. It first looks at the ZIP's list of files, to say
// what is wrong better than excelize does.
func openWorkbook(data []byte) (*excelize.File, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damagedWorkbook(err)
	}
	has := map[string]bool{}
	room := uint64(maxUnpackedBytes)
	for _, file := range archive.File {
		// The size can be trusted: archive/zip fails on a file that is larger than it claims.
		if file.UncompressedSize64 > room {
			return nil, overLimit("unpacks to more than " + text.Size(maxUnpackedBytes))
		}
		room -= file.UncompressedSize64
		has[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = true
	}
	switch {
	case has["mimetype"] && has["content.xml"]:
		return nil, errors.New("is an OpenDocument file (.ods); " + saveAgain)
	case has["xl/workbook.bin"]:
		return nil, errors.New("is a binary workbook (.xlsb); " + saveAgain)
	case !has["xl/workbook.xml"]:
		return nil, errors.New("is a ZIP, but no Excel workbook; " + saveAgain)
	}
	// excelize unpacks a part over UnzipXMLSizeLimit to a temporary file, which a kill would leave behind.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipXMLSizeLimit: maxUnpackedBytes})
	if err != nil {
		return nil, damagedWorkbook(err)
	}
	trimWorksheets(book)
	return book, nil
}
