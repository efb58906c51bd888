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
		"a guessed page":       {inPage(t, "windows-1251", head+";Шляпа красная"), "Cap", "line 2 depends on the encoding"},

		"no current, a last letter":  {head + ";Ko? - czarny", "Koń: czarny", `of the item's "Koń: czarny"`},
		"no current, then UTF-8":     {withBOM + ";Ko? - czarny", "Koń: czarny", `of the item's "Koń: czarny"`},
		"no current, an emoji":       {head + ";Hat - ?", "Hat: 🎩", `of the item's "Hat: 🎩"`},
		"no current, look-alikes":    {head + ";Z\xf3lta czapka", "Czapka: żółta", `of the item's "Czapka: żółta"`},
		"look-alikes in capitals":    {head + "Czapka: z\xf3lta;Z\xf3lta czapka", "Czapka: żółta", "was damaged with current"},
		"look-alikes in a new word":  {head + "Czapka: z\xf3lta;Czapka meska", "Czapka: żółta", "as line 2 did"},
		"look-alikes on another row": {head + "Czapka: z\xf3lta;\na.zip;description;;Meska", "Czapka: żółta", "as line 2 did"},
		"look-alikes, then UTF-8":    {withBOM + "Czapka: zólta;Czapka - zólta", "Czapka: żółta", "was damaged with current"},
		"another row, then UTF-8":    {withBOM + "Czapka: zólta;Czapka\na.zip;description;;Zólta czapka", "Czapka: żółta", "as line 2 did"},
		"a sign's look-alike":        {head + "Luk: 8 Edition;Luk - 8 Edition", "Łuk: ∞ Edition", "was damaged with current"},
		"Greek look-alikes":          {head + "Zeta: a O;Zeta - a O", "Zeta: α Ω", "was damaged with current"},
		"a full-width look-alike":    {head + "Sapka: x;Sapka - x", "Şapka： x", "was damaged with current"},
		"a lone mark":                {head + "Hat: x;?", "Hat: x", "to question marks"},
		"a mark for a word":          {head + "Hat: x;Hat - ?", "Hat: x", "to question marks"},
		"more marks than the item's": {head + "???: hat;??? - ??", "???: hat", "to question marks"},
		"an emoji as 1252":           {withBOM + ";HatðŸŽ©", "Cap", "is garbled"},
		"Russian as Mac Roman":       {withBOM + ";–®–ª—è–ø–∞", "Cap", "is garbled"},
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
		"current settles the page":     {inPage(t, "windows-1251", head+"Шляпа: 1;Кепка"), "Шляпа: 1", "Кепка"},
		"Shift-JIS":                    {inPage(t, "shift_jis", head+"ソフト: 帽子;ソフト帽"), "ソフト: 帽子", "ソフト帽"},
		"Western":                      {head + ";Sombrero peque\xf1o", "Cap", "Sombrero pequeño"},
		"a page in other columns":      {inPage(t, "windows-1251", "item;field;value;кто\na.zip;name;Hat;Маша"), "Cap", "Hat"},
		"questions":                    {head + ";Why? Really??", "Cap", "Why? Really??"},
		"a query":                      {head + ";x.io/?ref=1", "Cap", "x.io/?ref=1"},
		"question marks in UTF-8":      {withBOM + ";???", "Cap", "???"},
		"the item's own marks":         {head + "???: hat;??? - hat", "???: hat", "??? - hat"},
		"the item's own garble":        {withBOM + "CafÃ©: 1;CafÃ© - 1", "CafÃ©: 1", "CafÃ© - 1"},
		"UTF-8 by chance":              {withBOM + ";CAFÉ™", "Cap", "CAFÉ™"},
		"typed again":                  {withBOM + "?????: 1;Шляпа - 1", "Шляпа: 1", "Шляпа - 1"},
		"typed again in English":       {withBOM + "?????: 1;Red hat", "Шляпа: 1", "Red hat"},
		"a lone mark in UTF-8":         {withBOM + "Hat: x;?", "Hat: x", "?"},
		"accents left out in UTF-8":    {withBOM + ";Czapka zolta", "Czapka: żółta", "Czapka zolta"},
		"accents that the page has":    {head + "Caf\xe9: x;Cafe - x", "Café: x", "Cafe - x"},
		"the item's marks, no current": {head + ";??? - hat", "???: hat", "??? - hat"},
		"applied, then edited":         {head + "Cafe;Caf\xe9 noir", "Café", "Café noir"},
		"French":                       {withBOM + ";L’étoile, l’écharpe et l’écu", "Cap", "L’étoile, l’écharpe et l’écu"},
		"a no-break space":             {withBOM + ";Café\u00a0– noir", "Cap", "Café\u00a0– noir"},
		"Ukrainian":                    {withBOM + ";Ні, Ні, Ні", "Cap", "Ні, Ні, Ні"},
		"applied before":               {head + "Cafe;Caf\xe9", "Café", "Café"},
		"changed since":                {withBOM + "Кепка;Кепка синяя", "Шляпа", "Кепка синяя"},
	} {
		if rows, err := read(t, c.sheet, c.itemHas); err != nil || rows[0].Fault != nil || rows[0].Value != c.want {
			t.Errorf("%s: got %v, %v; want %q", name, rows, err, c.want)
		}
	}
}

func TestUTF8WithNoMarkMayBeChance(t *testing.T) {
	gbk := func(s string) string { return inPage(t, "gbk", s) }
	for name, c := range map[string]struct{ row, itemHas, told, want string }{ // no want: refused
		"as told":                  {gbk(";毛毡"), "Cap", "gbk", "毛毡"},
		"as told, all Latin":       {gbk(";魔女"), "Cap", "gbk", "魔女"},
		"as told, one character":   {gbk(";帽"), "Cap", "gbk", "帽"},
		"by current":               {gbk("毛毡: x;毛毡帽"), "毛毡: x", "", "毛毡帽"},
		"not told":                 {gbk(";毛毡"), "Cap", "", ""},
		"not told, all Latin":      {gbk(";魔女"), "Cap", "", ""},
		"told, and both read well": {";Шляпа", "Cap", "gbk", ""},
		"current proves UTF-8":     {"Шляпа: x;Шляпа", "Шляпа: x", "gbk", "Шляпа"},
		"Russian":                  {";Шляпа", "Cap", "", "Шляпа"},
		"a page for the manifests": {";Шляпа", "Cap", "windows-1251", "Шляпа"},
		"an accent within a word":  {";Café", "Cap", "gbk", "Café"},
		"Chinese in UTF-8":         {";毛毡", "Cap", "gbk", "毛毡"},
	} {
		told, _ := codepage.Lookup(c.told)
		rows, err := readAs(t, told, head+c.row, c.itemHas)
		if c.want == "" && (err == nil || !strings.Contains(err.Error(), "in gbk")) || c.want != "" && (err != nil || rows[0].Fault != nil || rows[0].Value != c.want) {
			t.Errorf("%s: got %v, %v; want %q", name, rows, err, c.want)
		}
	}
	told, _ := codepage.Lookup("gbk")
	if rows, err := readAs(t, told, withBOM+";ëձ"); err != nil || rows[0].Value != "ëձ" {
		t.Errorf("with a byte-order mark: got %v, %v", rows, err)
	}
}

func TestASlugIsNoExcuseForALookAlike(t *testing.T) {
	if rows, err := read(t, head+"Cma: nocna;Cma - nocna", "Ćma: nocna", "cma_nocna"); err != nil || rows[0].Fault == nil {
		t.Errorf("got %v, %v", rows, err)
	}
}
