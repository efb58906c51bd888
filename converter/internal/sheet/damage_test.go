package sheet

import (
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

func inPage(t *testing.T, label, s string) string {
	t.Helper()
	raw, ok := must(text.LookupCodePage(label)).Encode(s)
	if !ok {
		t.Fatalf("%q cannot be saved as %s", s, label)
	}
	return raw
}

// The start of a sheet, up to the current cell of its one row.
const (
	head    = "item;field;current;value\na.zip;name;"
	withBOM = "\uFEFF" + head
)

func TestADamagedValueIsRefused(t *testing.T) {
	for _, c := range []struct {
		head, want string
		values     []string
	}{
		{head, "lost letters", []string{"????? - ???????", "?apka", "Ko? - czarny", "Hat - ?", "?", "ko? czarny", "??"}},
		{withBOM, "lost letters", []string{"????? - ???????", "?apka", "Cz?pka"}},
		{withBOM, "is garbled", []string{"CafÃ© hat", "РЁР»СЏРїР°", "Caf√©", "Øëÿïà - 1", "Caf\uFFFD", "HatðŸŽ©", "–®–ª—è–ø–∞"}},
		{withBOM, "is garbled", []string{"CafĂ©", "Kapelusz MichaĹ‚", "CafΓ©", "GÃ¶mleÄŸi", "å¸½", "Hat å¸½"}},
		{withBOM, "what a spreadsheet made", []string{"#NAME?", "1.23457E+11", "Err:509"}},
	} {
		for _, value := range c.values {
			rows, err := read(t, c.head+";"+value)
			if err != nil || rows[0].Damage == nil {
				t.Errorf("%q gives %v, %v", value, rows, err)
				continue
			}
			if got := rows[0].Damage.Error(); !strings.Contains(got, c.want) || !strings.Contains(got, saveAsUnicode) {
				t.Errorf("%q gives %q, want %q and the advice", value, got, c.want)
			}
		}
	}
}

func TestAWholeValueIsAccepted(t *testing.T) {
	for start, values := range map[string][]string{
		head + ";":               {"Why? Really??", "What!?", "Hat (why not?)", "x.io/?ref=1", "Prêt ?"},
		head + "?????: ???????;": {"Blue cap"},
		withBOM + ";": {
			"?", "why? because", "CAFÉ™", "Coração", "L’étoile, l’écharpe et l’écu", "Café\u00a0– noir", "Ні, Ні, Ні", "帽子 🎩",
			"Żółta czapka", "ŻÓŁTA", "RŮŽE", "Căciulă", "Καπέλο", "ΚΑΠΕΛΟ", "Şapka", "ÇİÇEĞİ",
		},
	} {
		for _, value := range values {
			if rows, err := read(t, start+value); err != nil || rows[0].Damage != nil || rows[0].Value != value {
				t.Errorf("%q gives %v, %v", value, rows, err)
			}
		}
	}
}

func TestOurOwnCSVIsNeverRefused(t *testing.T) {
	var out strings.Builder
	if err := WriteCSV(&out, []Decision{{Item: "a.zip", Field: "name", Current: "???: hat", Value: "??? - hat"}}); err != nil {
		t.Fatal(err)
	}
	if rows, err := read(t, out.String()); err != nil || rows[0].Damage != nil {
		t.Errorf("got %v, %v", rows, err)
	}
}

func TestTheCodePageIsFoundOrTheSheetIsRefused(t *testing.T) {
	for name, c := range map[string]struct{ page, row, current, encoding, want string }{ // no want: refused
		"by current":               {"windows-1251", "Шляпа: 1;Кепка", "Шляпа: 1", "", "Кепка"},
		"Shift-JIS":                {"shift_jis", "ソフト: 帽子;ソフト帽", "ソフト: 帽子", "", "ソフト帽"},
		"Western":                  {"windows-1252", ";Sombrero pequeño", "Cap", "", "Sombrero pequeño"},
		"as requested":             {"windows-1251", ";Кепка", "Cap", "windows-1251", "Кепка"},
		"a guess":                  {"windows-1251", ";Шляпа красная", "Cap", "", ""},
		"a guess that is not used": {"windows-1251", "Шляпа красная;Hat", "Cap", "", "Hat"},

		"UTF-8 by chance, requested":  {"gbk", ";毛毡", "Cap", "gbk", "毛毡"},
		"UTF-8 by chance, all Latin":  {"gbk", ";魔女", "Cap", "gbk", "魔女"},
		"UTF-8 by chance, by current": {"gbk", "毛毡: x;毛毡帽", "毛毡: x", "", "毛毡帽"},
		"UTF-8 by chance, no hint":    {"gbk", ";毛毡", "Cap", "", ""},
		"Russian in UTF-8":            {"", ";Шляпа", "Cap", "", "Шляпа"},
		"a page for the manifests":    {"", ";Шляпа", "Cap", "windows-1251", "Шляпа"},
		"an accent in UTF-8":          {"", ";Café", "Cap", "gbk", "Café"},
		"Chinese in UTF-8":            {"", ";毛毡", "Cap", "gbk", "毛毡"},
	} {
		rows, err := readAs(t, c.encoding, inPage(t, c.page, head+c.row), c.current)
		if c.want == "" {
			if err == nil || !strings.Contains(err.Error(), "line 2 depends on the encoding") {
				t.Errorf("%s: got %v, %v; want a refusal", name, rows, err)
			}
		} else if err != nil || rows[0].Damage != nil || rows[0].Value != c.want {
			t.Errorf("%s: got %v, %v; want %q", name, rows, err, c.want)
		}
	}
}
