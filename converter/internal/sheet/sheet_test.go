package sheet

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

func read(t *testing.T, content string) ([]Row, error) {
	t.Helper()
	return readAs(t, "", content)
}

// readAs reads a sheet for a run whose items hold the given current values.
func readAs(t *testing.T, encoding, content string, currents ...string) ([]Row, error) {
	t.Helper()
	countMatches := func(rows []Row) int {
		return len(slices.DeleteFunc(rows, func(row Row) bool { return !slices.Contains(currents, row.Current) }))
	}
	hints := EncodingHints{Requested: must(text.LookupCodePage(encoding)), CountMatches: countMatches}
	s, err := Read(saved(t, "sheet", content), hints)
	return s.Rows, err
}

func saved(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestEveryFormReadsTheSame(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("item\tfield\tvalue\r\na.zip\tname\t-Café, red\r\n")
	for name, c := range map[string]struct {
		sheet string
		line  int
	}{
		"ours":           {"\uFEFFitem,field,problem,current,value\r\na.zip,name,x,,\"'-Café, red\"\r\n", 2},
		"semicolons":     {"item;field;value\na.zip;name;-Café, red\n", 2},
		"Excel's hint":   {"sep=;\nitem;field;value\na.zip;name;-Café, red\n", 3},
		"UTF-16, tabs":   {utf16, 2},
		"Windows-1252":   {"item;field;value\ra.zip;name;-Caf\xe9, red\r", 2},
		"other columns":  {"Value;Done;ITEM; Field \n-Café, red;yes;a.zip;name", 2},
		"a title":        {"Fixes, second round;;\n;;\nitem;field;value\n\n;;\na.zip;name;-Café, red;;\n;;\n", 6},
		"padded, quoted": {"\"item\", \"field\", \"value\"\n a.zip, name , \"-Café, red\"\n", 2},
	} {
		rows, err := read(t, c.sheet)
		if want := []Row{{Line: c.line, Item: "a.zip", Field: "name", Value: "-Café, red"}}; err != nil || !slices.Equal(rows, want) {
			t.Errorf("%s: got %v, %v; want %v", name, rows, err, want)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for sheet, want := range map[string]string{
		"PK\x03\x04":              "is a damaged workbook",
		oleMagic + "rest":         "is an Excel 97 workbook (.xls)",
		"<?xml version=\"1.0\"?>": "is XML or HTML",
		"item,field,value\na,name,Café crème\nb,name,Caf\xe9 cr\xe8me": "mixes UTF-8 with another encoding (on line 3)",
		fixture.Files{"mimetype": "", "content.xml": ""}.Zip():         "is an OpenDocument file (.ods); save it as",
		fixture.Cap().Zip():                      "is a ZIP, but no Excel workbook",
		"a.zip,name,Cap":                         "no header row",
		"item,field,value,value":                 "line 1 has two columns named value",
		"item,field,value\n\na.zip,tags,red,hat": "line 3 has more cells",
		"item,field,value\na.zip,name,\"Cap\n":   "line 2",
	} {
		if _, err := read(t, sheet); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", sheet, err, want)
		}
	}
}

func TestTheFormulaGuardComesOff(t *testing.T) {
	for _, value := range []string{"=1+1", "+1", "-1", "@SUM(A1)", "'=1", "''-", "'tis", `12" vinyl`, "＝1"} {
		var out bytes.Buffer
		w := NewWriter(&out, "item", "field", "value")
		w.Row("a", "name", value)
		if err := w.Close(); err != nil {
			t.Fatal(err)
		}
		if cell := strings.SplitAfter(out.String(), "name,")[1]; strings.ContainsRune("=+-@＝", []rune(cell)[0]) {
			t.Errorf("%q is written as a formula", value)
		}
		if rows, err := read(t, out.String()); err != nil || rows[0].Value != value {
			t.Errorf("%q comes back as %v, %v", value, rows, err)
		}
	}
}

func TestWhatASpreadsheetWouldRetypeIsGuarded(t *testing.T) {
	for guard, values := range map[string][]string{
		"'": {"007", "1e5", "1/2", "TRUE", "false", "2024-01-02", "1.50", "50%", "$5", "(5)", "9 am", "Mar 3", "3-Mar", "123456789012", "'007"},
		"":  {"7", "2077", "'69", "Agent 007", "3D", "Mayhem 2", "May", "true love"},
	} {
		for _, value := range values {
			var out strings.Builder
			if err := WriteCSV(&out, []Decision{{Item: "a.zip", Field: "name", Value: value}}); err != nil {
				t.Fatal(err)
			}
			if !strings.HasSuffix(out.String(), ","+guard+value+"\r\n") {
				t.Errorf("%q is written as %q, want the guard %q", value, out.String(), guard)
			}
			if rows, err := read(t, out.String()); err != nil || rows[0].Value != value {
				t.Errorf("%q comes back as %v, %v", value, rows, err)
			}
		}
	}
}

func TestNoSpreadsheetSplitsOrTrimsACell(t *testing.T) {
	for _, cell := range []string{"red; blue", "a;=1+1", "a\t=1+1", "a|b", "a,b", "hat ", " hat"} {
		var fixes, report strings.Builder
		w := NewWriter(&report, "source")
		w.Row(cell)
		if err := errors.Join(w.Close(), WriteCSV(&fixes, []Decision{{Item: cell, Field: "name"}})); err != nil {
			t.Fatal(err)
		}
		for _, got := range []string{fixes.String(), report.String()} {
			if !strings.Contains(got, "\r\n\""+cell+`"`) {
				t.Errorf("%q is not quoted in %q", cell, got)
			}
		}
		if rows, err := read(t, fixes.String()); err != nil || rows[0].Item != cell {
			t.Errorf("%q comes back as %v, %v", cell, rows, err)
		}
	}
}
