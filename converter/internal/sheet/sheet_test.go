package sheet

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func TestEveryFormReadsTheSame(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("item\tfield\tvalue\r\na.zip\tname\t-Café, red\r\n")
	for name, c := range map[string]struct {
		sheet string
		line  int
	}{
		"ours":           {"\uFEFFitem,field,problem,current,value\r\na.zip,name,x,y,\"'-Café, red\"\r\n", 2},
		"semicolons":     {"item;field;value\na.zip;name;-Café, red\n", 2},
		"Excel's hint":   {"sep=;\nitem;field;value\na.zip;name;-Café, red\n", 3},
		"UTF-16, tabs":   {utf16, 2},
		"Windows-1252":   {"item;field;value\ra.zip;name;-Caf\xe9, red\r", 2},
		"other columns":  {"Value;Done;ITEM; Field \n-Café, red;yes;a.zip;name", 2},
		"a title":        {"Fixes, second round;;\n;;\nitem;field;value\n\n;;\na.zip;name;-Café, red;;\n;;\n", 6},
		"padded, quoted": {"\"item\", \"field\", \"value\"\n a.zip , name , \"-Café, red\"\n", 2},
	} {
		rows, err := Read([]byte(c.sheet))
		if want := []Row{{c.line, "a.zip", "name", "-Café, red"}}; err != nil || !slices.Equal(rows, want) {
			t.Errorf("%s: got %v, %v; want %v", name, rows, err, want)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for sheet, want := range map[string]string{
		"PK\x03\x04":                             "is a workbook",
		"a.zip,name,Cap":                         "no header row",
		"item,field,value,value":                 "line 1 has two columns named value",
		"item,field,value\n\na.zip,tags,red,hat": "line 3 has more cells",
		"item,field,value\na.zip,name,\"Cap\n":   "line 2",
	} {
		if _, err := Read([]byte(sheet)); err == nil || !strings.Contains(err.Error(), want) {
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
		if rows, err := Read(out.Bytes()); err != nil || rows[0].Value != value {
			t.Errorf("%q comes back as %v, %v", value, rows, err)
		}
	}
}
