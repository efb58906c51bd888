package sheet

import (
	"bytes"
	"strings"

	"github.com/xuri/excelize/v2"
)

// trimWorksheets removes the empty cells that end each row, and the empty rows that end each worksheet.
// A spreadsheet stores those once someone has formatted them, which can be a million rows.
// The limits do not count them, and excelize would take over a gigabyte to load them.
func trimWorksheets(book *excelize.File) {
	for key, value := range book.Pkg.Range {
		name, _ := key.(string)
		xml, ok := value.([]byte)
		if ok && strings.HasPrefix(name, "xl/worksheets/") {
			book.Pkg.Store(name, trimWorksheet(xml))
		}
	}
}

func trimWorksheet(xml []byte) []byte {
	end := bytes.LastIndex(xml, []byte("</sheetData>"))
	if end < 0 {
		return xml
	}
	trimmed := make([]byte, 0, len(xml))
	for piece := range bytes.SplitAfterSeq(xml[:end], []byte("</row>")) {
		row, endsRow := bytes.CutSuffix(piece, []byte("</row>"))
		trimmed = append(trimmed, withoutEmptyEnd(row, "c")...)
		if endsRow {
			trimmed = append(trimmed, "</row>"...)
		}
	}
	return append(withoutEmptyEnd(trimmed, "row"), xml[end:]...)
}

// withoutEmptyEnd removes the empty elements of a name, such as <c r="E9"/> or <c r="E9"></c>, from the end of xml.
// Those further in must stay, as a cell or a row need not state its place.
func withoutEmptyEnd(xml []byte, name string) []byte {
	opening := []byte("<" + name + " ")
	closing := []byte("</" + name + ">")
	for {
		rest, hasClosing := bytes.CutSuffix(xml, closing)
		start := bytes.LastIndexByte(rest, '<')
		if start < 0 || !bytes.HasPrefix(rest[start:], opening) {
			return xml
		}
		isEmpty := bytes.HasSuffix(rest, []byte("/>"))
		if hasClosing {
			isEmpty = bytes.HasSuffix(rest, []byte(">"))
		}
		if !isEmpty {
			return xml
		}
		xml = rest[:start]
	}
}
