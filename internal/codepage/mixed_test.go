package codepage

import (
	"testing"
	"unicode/utf8"
)

func TestTwoEncodingsAreMixed(t *testing.T) {
	for _, c := range []struct{ unicode, label, other string }{
		{"Café", "cp1252", "réd"},
		{"Bob’s", "cp1252", "Größe"},
		{"Hat 🎩", "cp1252", "niño"},
		{"à la mode", "cp1252", "café"},
		{"Шляпа", "cp1251", "красная"},
		{"Шляпа", "cp1252", "café"},
		{"żółta", "cp1250", "męska"},
		{"ぼうし", "cp932", "帽子"},
		{"红色的帽子", "cp936", "龙袍"},
	} {
		if !IsMixed(c.unicode + "\n" + encode(t, c.label, c.other)) {
			t.Errorf("%+v is not mixed", c)
		}
	}
}

func TestChanceUTF8IsNotMixed(t *testing.T) {
	for _, c := range []struct{ label, chance, rest string }{
		{"cp936", "茅", "帽子"},
		{"cp936", "模", "龙袍"},
		{"cp936", "木", "红色"},
		{"cp949", "치타", "모자"},
		{"cp949", "책", "모자"},
		{"cp950", "簿", "帽子"},
		{"cp932", "ﾃｽ", "帽子"},
		{"cp1251", "Ні", "капелюх"},
		{"cp1251", "Её", "шляпа"},
		{"cp1252", "CAFÉ™", "thé"},
	} {
		chance := encode(t, c.label, c.chance)
		if !utf8.ValidString(chance) || IsMixed(chance+"\n"+encode(t, c.label, c.rest)) {
			t.Errorf("%+v is mixed, or no example (%q)", c, chance)
		}
	}
	if IsMixed("Café") || IsMixed("plain") {
		t.Error("UTF-8 alone is mixed")
	}
}
