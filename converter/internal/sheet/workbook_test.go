package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// awkward has values that a spreadsheet, XML or a code page could change.
func awkward() []Decision {
	all := []Decision{{Item: "a.zip", Field: "rarity", Current: "rar", Value: "rare", Choices: []string{"rare", "epic"}}}
	for _, value := range []string{"Шляпа 帽子 🎩", "007", "1e5", "1/2", "TRUE", "2024-01-02", "Mar 3", "50%", "=1+1", "'tis", `<a> & "b"`, "red; blue", "a;=1+1", "t_x1024_.png"} {
		all = append(all, Decision{Item: "a.zip", Field: "name", Problem: "why", Current: value, Value: value})
	}
	return all
}

func workbookOf(t *testing.T, decisions []Decision) string {
	t.Helper()
	var out strings.Builder
	if err := WriteWorkbook(&out, decisions); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func wantRows(t *testing.T, content string, decisions []Decision) {
	t.Helper()
	var want []Row
	for i, d := range decisions {
		want = append(want, Row{Line: i + 2, Item: d.Item, Field: d.Field, Current: d.Current, Value: d.Value})
	}
	if rows, err := read(t, content); err != nil || !slices.Equal(rows, want) {
		t.Errorf("got %v, %v\nwant %v", rows, err, want)
	}
}

// wantLayout checks the widths, drop-downs and text formats of a workbook of awkward.
func wantLayout(t *testing.T, content string) {
	t.Helper()
	f := must(excelize.OpenReader(strings.NewReader(content)))
	if width := must(f.GetColWidth("Fixes", "E")); width < 30 {
		t.Errorf("value is %v wide", width)
	}
	if lists := must(f.GetDataValidations("Fixes")); len(lists) != 1 || lists[0].Sqref != "E2" || !strings.Contains(lists[0].Formula1, "rare,epic") || lists[0].ShowErrorMessage {
		t.Errorf("the drop-down lists are %+v", lists)
	}
	for _, id := range []int{must(f.GetCellStyle("Fixes", "E3")), must(f.GetColStyle("Fixes", "E"))} {
		if style := must(f.GetStyle(id)); style.NumFmt != 49 && (style.CustomNumFmt == nil || *style.CustomNumFmt != "@") {
			t.Errorf("value is not formatted as text: %+v", style)
		}
	}
}

func TestAWorkbookGoesThereAndBack(t *testing.T) {
	decisions := append(awkward(), Decision{Item: "a.zip", Field: "name", Value: "'007"}, Decision{Item: "hat ", Field: "name", Value: "??? CafÃ©"})
	content := workbookOf(t, decisions)
	wantRows(t, content, decisions)
	wantLayout(t, content)
	if workbookOf(t, decisions) != content {
		t.Error("a second workbook differs")
	}
	part := must(fixture.Unzip(content))["xl/worksheets/sheet1.xml"]
	if !regexp.MustCompile(`<col min="1".*<col min="2".*<col min="5"`).MatchString(part) {
		t.Error("the columns are out of order, which Excel calls damage")
	}
	f := must(excelize.OpenReader(strings.NewReader(content)))
	if panes := must(f.GetPanes("Fixes")); !panes.Freeze || panes.YSplit != 1 {
		t.Errorf("the header is not frozen: %+v", panes)
	}
	for i, cells := range must(f.GetRows("Fixes"))[1 : 1+len(awkward())] {
		if !slices.Equal(cells, decisions[i].cells()) {
			t.Errorf("excelize reads %q, want %q", cells, decisions[i].cells())
		}
	}
	wantRows(t, must(f.WriteToBuffer()).String(), decisions)
}

func TestSheetsGoThroughLibreOffice(t *testing.T) {
	soffice, profile := testenv.Program(t, "soffice"), "file:///"+strings.TrimPrefix(filepath.ToSlash(t.TempDir()), "/")
	resave := func(name, content, format string, flags ...string) string {
		dir := t.TempDir()
		args := append(flags, "-env:UserInstallation="+profile, "--headless", "--convert-to", format, "--outdir", dir, saved(t, name, content))
		out, err := exec.CommandContext(t.Context(), soffice, args...).CombinedOutput()
		files, _ := filepath.Glob(filepath.Join(dir, "*"))
		if err != nil || len(files) != 1 {
			t.Fatalf("soffice made %v: %v\n%s", files, err, out)
		}
		return string(must(os.ReadFile(files[0])))
	}
	again := resave("fixes.xlsx", workbookOf(t, awkward()), "xlsx")
	wantRows(t, again, awkward())
	wantLayout(t, again)

	var csv strings.Builder
	if err := WriteCSV(&csv, awkward()); err != nil {
		t.Fatal(err)
	}
	// Commas, semicolons and tabs all split; double quotes, UTF-8, US English, and dates and truth values are recognised.
	wantRows(t, resave("fixes.csv", csv.String(), "xlsx", "--infilter=CSV:44/59/9,34,76,1,,1033,false,true"), awkward())
}

// typed is a workbook of someone's own, whose row 2 gets its value from edit.
func typed(t *testing.T, edit func(f *excelize.File) error) string {
	f := excelize.NewFile()
	err := errors.Join(f.SetSheetRow("Sheet1", "A1", &[]string{"Item", "Field", "Value"}), f.SetSheetRow("Sheet1", "A2", &[]string{"a.zip", "name"}), edit(f))
	if err != nil {
		t.Fatal(err)
	}
	return must(f.WriteToBuffer()).String()
}

// withRows is a workbook whose rows after the header are this XML.
func withRows(t *testing.T, rows string) string {
	const part = "xl/worksheets/sheet1.xml"
	files := must(fixture.Unzip(workbookOf(t, nil)))
	return files.With(part, strings.Replace(files[part], "</sheetData>", rows+"</sheetData>", 1)).Zip()
}

func TestCellsAsPeopleTypeThem(t *testing.T) {
	value := func(v any) string {
		return typed(t, func(f *excelize.File) error { return f.SetCellValue("Sheet1", "C2", v) })
	}
	raw := func(cell string) string {
		return withRows(t, `<row><c t="str"><v>a.zip</v></c><c t="str"><v>name</v></c><c r="E2" `+cell+`</c></row>`)
	}
	for name, c := range map[string]struct{ sheet, want, fault string }{
		"a number":          {sheet: value(2077), want: "2077"},
		"a binary fraction": {sheet: raw(`><v>1.1000000000000001</v>`), want: "1.1"},
		"a truth value":     {sheet: value(true), want: "TRUE"},
		"a formula":         {sheet: raw(`t="str"><f>PROPER("cap")</f><v>Cap</v>`), want: "Cap"},
		"an empty result":   {sheet: raw(`t="str"><f>""</f><v></v>`)},
		"runs and phonetic": {sheet: raw(`t="inlineStr"><is><r><t>赤</t></r><r><t>帽</t></r><rPh><t>アカ</t></rPh></is>`), want: "赤帽"},
		"a date":            {sheet: value(time.Date(2024, 1, 2, 0, 0, 0, 0, time.UTC)), fault: "the value is stored as a date"},
		"a long number":     {sheet: value(1234567890123456789), fault: "too long to keep its digits"},
		"an error":          {sheet: raw(`t="e"><f>-Cap</f><v>#NAME?</v>`), fault: `is the error "#NAME?"`},
		"never calculated":  {sheet: raw(`><f>A2</f>`), fault: "no stored result"},
	} {
		rows, err := read(t, c.sheet)
		switch {
		case err != nil || len(rows) != 1 || rows[0].Line != 2:
			t.Errorf("%s: got %v, %v", name, rows, err)
		case c.fault == "" && (rows[0].Damage != nil || rows[0].Value != c.want):
			t.Errorf("%s: got %v, want %q", name, rows, c.want)
		case c.fault != "" && (rows[0].Damage == nil || !strings.Contains(rows[0].Damage.Error(), c.fault)):
			t.Errorf("%s: got %v, want the fault %q", name, rows, c.fault)
		}
	}
}

func secondTab(f *excelize.File) error {
	must(f.NewSheet("Round 2"))
	return errors.Join(f.SetCellValue("Round 2", "A1", "Title"), f.SetSheetRow("Round 2", "B3", &[]string{"value", "field", "item"}),
		f.SetSheetRow("Round 2", "B5", &[]string{"Cap", "name", "a.zip"}))
}

func TestTheWorksheetIsFoundByItsHeader(t *testing.T) {
	rows, err := read(t, typed(t, func(f *excelize.File) error {
		return errors.Join(secondTab(f), f.SetCellValue("Sheet1", "A1", "Notes"))
	}))
	if want := []Row{{Line: 5, Item: "a.zip", Field: "name", Value: "Cap"}}; err != nil || !slices.Equal(rows, want) {
		t.Errorf("got %v, %v; want %v", rows, err, want)
	}
}

func TestWorkbooksThatAreRefused(t *testing.T) {
	bomb := fixture.Deflated("xl/media/x", "x")
	bomb.UncompressedSize64 = maxUnpackedBytes
	for want, content := range map[string]string{
		`two worksheets, "Sheet1" and "Round 2"`: typed(t, secondTab),
		"merged the values of rows 2 to 3": typed(t, func(f *excelize.File) error {
			return errors.Join(f.SetSheetRow("Sheet1", "A3", &[]string{"b.zip", "name"}), f.MergeCell("Sheet1", "C2", "C3"))
		}),
		"is a damaged workbook":        withRows(t, "<row>"),
		"is larger than 32 MiB":        zipMagic + strings.Repeat(" ", maxWorkbookBytes),
		"unpacks to more than 256 MiB": must(fixture.Unzip(workbookOf(t, nil))).Zip(bomb),
		"has more than 250000 rows":    withRows(t, strings.Repeat("<row><c><v>1</v></c></row>", maxRows)),
		"has more than 4000000 cells":  withRows(t, strings.Repeat(`<row><c r="XFD2"><v>1</v></c></row>`, 250)),
	} {
		if _, err := read(t, content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if err := WriteWorkbook(&strings.Builder{}, make([]Decision, maxRows)); err == nil {
		t.Error("a workbook is written that would not be read")
	}
}

func TestARefusedWorkbookIsStillASheet(t *testing.T) {
	if !IsSheet(saved(t, "fixes.xlsx", typed(t, secondTab))) {
		t.Error("a workbook with fixes in two worksheets is not known as a sheet")
	}
	noHeader := typed(t, func(f *excelize.File) error { return f.RemoveRow("Sheet1", 1) })
	if IsSheet(saved(t, "budget.xlsx", noHeader)) {
		t.Error("a workbook with no header is taken for a sheet")
	}
}

func TestEmptyCellsAtTheEndAreNotLoaded(t *testing.T) {
	const filled = `<row r="1"><c r="A1" s="1"/><c r="B1"><v>1</v></c>`
	for rows, want := range map[string]string{
		filled + `</row>`: filled + `</row>`,
		filled + `<c r="C1" s="1"></c><c r="XFD1" s="1"/></row>`:                     filled + `</row>`,
		filled + `</row><row r="2"><c r="A2" s="1"/></row><row r="1048576" ht="9"/>`: filled + `</row>`,
		`<row ht="9"/><row ht="9"></row><row><c><f>A1</f></c></row>`:                 `<row ht="9"/><row ht="9"></row><row><c><f>A1</f></c></row>`,
	} {
		got := string(trimWorksheet([]byte("<sheetData>" + rows + "</sheetData><mergeCells/>")))
		if got != "<sheetData>"+want+"</sheetData><mergeCells/>" {
			t.Errorf("%s gives %s", rows, got)
		}
	}

	book := must(openWorkbook([]byte(withRows(t, `<row r="9"><c r="XFD9" s="1"/></row>`))))
	defer book.Close()
	if style, _ := book.GetCellStyle(book.GetSheetName(0), "XFD9"); style != 0 {
		t.Error("an empty cell at the end of a row is loaded")
	}
}

func BenchmarkWorkbook(b *testing.B) {
	var decisions []Decision
	for i := range 50_000 {
		decisions = append(decisions, Decision{
			Item: fmt.Sprintf("old/hats/%d.zip", i), Field: []string{"name", "rarity"}[i%2],
			Problem: fmt.Sprintf(`rarity-unknown: asset.json: rarity is "legendry %d"`, i),
			Current: fmt.Sprint("legendry ", i), Value: "legendary", Choices: [][]string{nil, {"rare", "epic"}}[i%2],
		})
	}
	var book bytes.Buffer
	b.Run("write", func(b *testing.B) {
		for b.Loop() {
			book.Reset()
			if err := WriteWorkbook(&book, decisions); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("read", func(b *testing.B) {
		for b.Loop() {
			if rows, err := readWorkbook(book.Bytes()); err != nil || len(rows) != len(decisions) {
				b.Fatal(len(rows), err)
			}
		}
	})
}
