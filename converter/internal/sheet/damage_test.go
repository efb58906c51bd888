package sheet

import (
	"cmp"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
)

func inPage(t *testing.T, label, s string) string {
	page, err := codepage.Lookup(label)
	raw, ok := page.Encode(s)
	if err != nil || !ok {
		t.Fatalf("%q cannot be saved as %s: %v", s, label, err)
	}
	return raw
}

const (
	head    = "item;field;current;value\na.zip;name;"
	withBOM = "\uFEFF" + head
)

func TestDamageIsRefused(t *testing.T) {
	for name, c := range map[string]struct{ sheet, itemHas, want string }{
		"question marks":       {head + "?????: ???????;????? - ???????", "Шляпа: красная", `where the item has "Шляпа: красная"`},
		"then saved as UTF-8":  {withBOM + "?????: ???????;????? - ???????", "Шляпа: красная", "was damaged with current"},
		"one emoji":            {head + "Hat: big??;Hat - big??", "Hat: big🎩", "was damaged with current"},
		"look-alikes":          {head + "Czapka: z\xf3lta;Czapka - z\xf3lta", "Czapka: żółta", "was damaged with current"},
		"shown by another row": {head + "?;\na.zip;description;;Cap ?", "帽", "as line 2 did"},
		"no current":           {head + ";????? - ???????", "Cap", "seems to have lost letters"},
		"within a word":        {head + ";?apka", "Cap", "seems to have lost letters"},
		"UTF-8 as 1252":        {withBOM + ";CafÃ© hat", "Cap", "is garbled"},
		"UTF-8 as 1251":        {withBOM + ";РЁР»СЏРїР°", "Cap", "is garbled"},
		"UTF-8 as Mac Roman":   {withBOM + ";Caf√©", "Cap", "is garbled"},
		"1251 as 1252":         {withBOM + "Øëÿïà: 1;Øëÿïà - 1", "Шляпа: 1", "was damaged with current"},
		"replaced bytes":       {withBOM + ";Caf\uFFFD", "Cap", "is garbled"},
		"a formula's error":    {withBOM + ";#NAME?", "Cap", "what a spreadsheet made"},
		"a number cut short":   {withBOM + ";1.23457E+11", "Cap", "what a spreadsheet made"},
		"a guessed page":       {inPage(t, "windows-1251", head+";Шляпа красная"), "Cap", "line 2 is in a code page"},
	} {
		rows, err := read(t, c.sheet, c.itemHas)
		for _, row := range rows {
			err = cmp.Or(err, row.Fault)
		}
		if err == nil || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), saveAsUnicode) {
			t.Errorf("%s: got %v, want %q and the advice", name, err, c.want)
		}
	}
}

func TestWholeTextIsTaken(t *testing.T) {
	for name, c := range map[string]struct{ sheet, itemHas, want string }{
		"current settles the page": {inPage(t, "windows-1251", head+"Шляпа: 1;Кепка"), "Шляпа: 1", "Кепка"},
		"Shift-JIS":                {inPage(t, "shift_jis", head+"ソフト: 帽子;ソフト帽"), "ソフト: 帽子", "ソフト帽"},
		"Western":                  {head + ";Sombrero peque\xf1o", "Cap", "Sombrero pequeño"},
		"a page in other columns":  {inPage(t, "windows-1251", "item;field;value;кто\na.zip;name;Hat;Маша"), "Cap", "Hat"},
		"questions":                {head + ";Why? Really??", "Cap", "Why? Really??"},
		"a query":                  {head + ";x.io/?ref=1", "Cap", "x.io/?ref=1"},
		"question marks in UTF-8":  {withBOM + ";???", "Cap", "???"},
		"the item's own marks":     {head + "???: hat;??? - hat", "???: hat", "??? - hat"},
		"the item's own garble":    {withBOM + "CafÃ©: 1;CafÃ© - 1", "CafÃ©: 1", "CafÃ© - 1"},
		"UTF-8 by chance":          {withBOM + ";CAFÉ™", "Cap", "CAFÉ™"},
		"typed again":              {withBOM + "?????: 1;Шляпа - 1", "Шляпа: 1", "Шляпа - 1"},
		"a value with no damage":   {head + "?????: 1;Red hat", "Шляпа: 1", "Red hat"},
		"applied before":           {head + "Cafe;Caf\xe9", "Café", "Café"},
		"changed since":            {withBOM + "Кепка;Кепка синяя", "Шляпа", "Кепка синяя"},
	} {
		if rows, err := read(t, c.sheet, c.itemHas); err != nil || rows[0].Fault != nil || rows[0].Value != c.want {
			t.Errorf("%s: got %v, %v; want %q", name, rows, err, c.want)
		}
	}
}
