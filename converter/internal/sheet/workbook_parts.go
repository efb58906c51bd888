package sheet

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Limits on a workbook. One with a row for each of 100,000 items stays well below them.
const (
	maxWorkbookBytes = 32 << 20
	maxUnpackedBytes = 256 << 20
	maxRows          = 250_000 // that hold something, in all worksheets

	maxCellLength, maxColumns = 32_767, 16_384 // Excel's own
)

func overLimit(what string) error {
	return fmt.Errorf("%s, the limit for a workbook; split it, or save it as CSV UTF-8", what)
}

func damaged(cause error) error {
	return fmt.Errorf("is a damaged workbook (%w); open it in a spreadsheet and save it again", cause)
}

// A workbook is an open .xlsx, with the tables that its cells refer to.
type workbook struct {
	parts    map[string]*zip.File // by lower-case name
	tabs     []tab                // the worksheets that are not hidden
	strings  []string
	plain    []bool // by style: it shows a number as it is stored
	rowsSeen int
}

type tab struct{ name, part string }

func openWorkbook(data string) (*workbook, error) {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	b := &workbook{parts: map[string]*zip.File{}}
	var unpacked uint64 // archive/zip holds each part to the size that it declares
	for _, file := range archive.File {
		if unpacked += min(file.UncompressedSize64, maxUnpackedBytes+1); unpacked > maxUnpackedBytes {
			return nil, overLimit("unpacks to more than " + text.Size(maxUnpackedBytes))
		}
		b.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	switch {
	case b.parts["mimetype"] != nil && b.parts["content.xml"] != nil:
		return nil, errors.New("is an OpenDocument file (.ods); " + saveAgain)
	case b.parts["xl/workbook.bin"] != nil:
		return nil, errors.New("is a binary workbook (.xlsb); " + saveAgain)
	case b.parts["xl/workbook.xml"] == nil:
		return nil, errors.New("is a ZIP, but no Excel workbook; " + saveAgain)
	}
	if err := b.readTables(); err != nil {
		return nil, damaged(err)
	}
	return b, nil
}

func (b *workbook) readTables() error {
	type relation struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	}
	worksheets := map[string]string{}
	var stringsPart, stylesPart string
	err := decodeEach(b, "xl/_rels/workbook.xml.rels", "Relationship", func(r relation) {
		part, absolute := strings.CutPrefix(r.Target, "/")
		if !absolute {
			part = path.Join("xl", part)
		}
		switch path.Base(r.Type) {
		case "worksheet":
			worksheets[r.ID] = part
		case "sharedStrings":
			stringsPart = part
		case "styles":
			stylesPart = part
		}
	})
	type sheet struct {
		Name  string `xml:"name,attr"`
		ID    string `xml:"id,attr"`
		State string `xml:"state,attr"`
	}
	if err == nil {
		err = decodeEach(b, "xl/workbook.xml", "sheet", func(s sheet) {
			if part, ok := worksheets[s.ID]; ok && (s.State == "" || s.State == "visible") {
				b.tabs = append(b.tabs, tab{s.Name, part})
				delete(worksheets, s.ID)
			}
		})
	}
	if err == nil && stringsPart != "" {
		err = decodeEach(b, stringsPart, "si", func(s richText) { b.strings = append(b.strings, s.String()) })
	}
	if err == nil && stylesPart != "" {
		err = decodeEach(b, stylesPart, "styleSheet", func(s styles) { b.plain = s.plain() })
	}
	return err
}

// walk calls visit at each start tag of a part, so that no large part is held whole.
func (b *workbook) walk(part string, visit func(*xml.Decoder, xml.StartElement) error) error {
	file := b.parts[strings.ToLower(part)]
	if file == nil {
		return fmt.Errorf("it lacks %s", text.Quote(part))
	}
	content, err := file.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	decoder := xml.NewDecoder(content)
	for {
		token, err := decoder.Token()
		if start, ok := token.(xml.StartElement); ok {
			err = visit(decoder, start)
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func decodeEach[T any](b *workbook, part, element string, keep func(T)) error {
	return b.walk(part, func(decoder *xml.Decoder, start xml.StartElement) error {
		if start.Name.Local != element {
			return nil
		}
		var value T
		err := decoder.DecodeElement(&value, &start)
		keep(value)
		return err
	})
}
