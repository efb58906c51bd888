package sheet

import (
	"archive/zip"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// The parts of a workbook that are always the same (ECMA-376, part 1, section 18).
const (
	mainSpace     = `http://schemas.openxmlformats.org/spreadsheetml/2006/main`
	relationSpace = `http://schemas.openxmlformats.org/officeDocument/2006/relationships`
	relationsOpen = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	partType      = `application/vnd.openxmlformats-officedocument.spreadsheetml.`

	typesPart = `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>` +
		`<Override PartName="/xl/workbook.xml" ContentType="` + partType + `sheet.main+xml"/>` +
		`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + partType + `worksheet+xml"/>` +
		`<Override PartName="/xl/styles.xml" ContentType="` + partType + `styles+xml"/></Types>`
	packageRelations = relationsOpen +
		`<Relationship Id="rId1" Type="` + relationSpace + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`
	workbookRelations = relationsOpen +
		`<Relationship Id="rId1" Type="` + relationSpace + `/worksheet" Target="worksheets/sheet1.xml"/>` +
		`<Relationship Id="rId2" Type="` + relationSpace + `/styles" Target="styles.xml"/></Relationships>`
	workbookPart = `<workbook xmlns="` + mainSpace + `" xmlns:r="` + relationSpace + `"><bookViews><workbookView/></bookViews>` +
		`<sheets><sheet name="Fixes" sheetId="1" r:id="rId1"/></sheets></workbook>`

	// Number format 49 is text, in which a spreadsheet keeps what is typed as it is.
	stylesPart = `<styleSheet xmlns="` + mainSpace + `">` +
		`<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
		`<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>` +
		`<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>` +
		`<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
	bodyStyle, titleStyle = 1, 2

	frozenHeader = `<sheetViews><sheetView tabSelected="1" workbookViewId="0">` +
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`
)

// WriteWorkbook writes a fix sheet as .xlsx. The same decisions give the same bytes.
func WriteWorkbook(w io.Writer, decisions []Decision) error {
	if len(decisions) >= maxRows {
		return fmt.Errorf("it would have %d rows, and a workbook is read only up to %d; name a FILE.csv", len(decisions)+1, maxRows)
	}
	out := zip.NewWriter(w)
	for _, part := range []struct{ name, content string }{
		{"[Content_Types].xml", typesPart},
		{"_rels/.rels", packageRelations},
		{"xl/workbook.xml", workbookPart},
		{"xl/_rels/workbook.xml.rels", workbookRelations},
		{"xl/styles.xml", stylesPart},
		{"xl/worksheets/sheet1.xml", worksheetPart(decisions)},
	} {
		entry, err := out.CreateHeader(&zip.FileHeader{Name: part.name, Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)})
		if err == nil {
			_, err = io.WriteString(entry, xml.Header+part.content)
		}
		if err != nil {
			return err
		}
	}
	return out.Close()
}

func worksheetPart(decisions []Decision) string {
	var out strings.Builder
	out.WriteString(`<worksheet xmlns="` + mainSpace + `">` + frozenHeader + `<cols>`)
	for i, width := range widths(decisions) {
		// The column's style makes text of the rows that a person adds.
		fmt.Fprintf(&out, `<col min="%d" max="%[1]d" width="%d" style="%d" customWidth="1"/>`, i+1, width, bodyStyle)
	}
	out.WriteString(`</cols><sheetData>`)
	writeRow(&out, 1, titleStyle, titles)
	for i, d := range decisions {
		writeRow(&out, i+2, bodyStyle, d)
	}
	out.WriteString(`</sheetData>`)
	writeDropDowns(&out, decisions)
	out.WriteString(`</worksheet>`)
	return out.String()
}

// widths fits each column to its text, which wraps past the widest.
func widths(decisions []Decision) []int {
	const widest, margin = 55, 2
	widths := []int{24, 14, 24, 24, 36}
	for _, d := range decisions {
		for i, cell := range d.cells() {
			widths[i] = min(max(widths[i], utf8.RuneCountInString(cell)+margin), widest)
		}
	}
	return widths
}

func writeRow(out *strings.Builder, number, style int, d Decision) {
	fmt.Fprintf(out, `<row r="%d">`, number)
	for i, cell := range d.cells() {
		fmt.Fprintf(out, `<c r="%c%d" s="%d"`, 'A'+i, number, style)
		if cell == "" {
			out.WriteString(`/>`)
			continue
		}
		// Text needs no guard, but the reader takes one off, as a workbook may be made of our CSV.
		if unguard(cell) != cell {
			cell = "'" + cell
		}
		if utf8.RuneCountInString(cell) > maxCellLength/2 { // a character may count twice
			cell = text.Excerpt(cell)
		}
		out.WriteString(` t="inlineStr"><is><t xml:space="preserve">`)
		_ = xml.EscapeText(out, []byte(escapeUnderscores(cell))) // a Builder does not fail
		out.WriteString(`</t></is></c>`)
	}
	out.WriteString(`</row>`)
}

// writeDropDowns offers each field's choices and refuses nothing, as "(none)" is a value too.
func writeDropDowns(out *strings.Builder, decisions []Decision) {
	var lists []string
	cells := map[string][]string{}
	for i, d := range decisions {
		if list := strings.Join(d.Choices, ","); list != "" {
			if cells[list] == nil {
				lists = append(lists, list)
			}
			cells[list] = append(cells[list], fmt.Sprintf("E%d", i+2))
		}
	}
	if len(lists) == 0 {
		return
	}
	out.WriteString(`<dataValidations>`)
	for _, list := range lists {
		const mostRanges = 400 // so that no one list of cells grows with the catalogue
		for some := range slices.Chunk(cells[list], mostRanges) {
			fmt.Fprintf(out, `<dataValidation type="list" allowBlank="1" sqref="%s"><formula1>"%s"</formula1></dataValidation>`, strings.Join(some, " "), list)
		}
	}
	out.WriteString(`</dataValidations>`)
}
