package codepage

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestBytesThatAreValidUTF8(t *testing.T) {
	const text, fromWindows = false, true
	for _, c := range []struct {
		fromWindows             bool
		label, words, requested string
		read                    string // the page chosen
		basis                   Basis
	}{
		{fromWindows, "cp866", "шаг фон сон чай сад рай ток", "", "cp866", Guessed},
		{fromWindows, "cp866", "шаг фон сон чай сад рай ток", "cp866", "cp866", Requested},
		{fromWindows, "cp866", "шаг только", "cp1251", "cp866", Requested},
		{fromWindows, "gbk", "帽 魔女", "gbk", "gbk", Requested},
		{fromWindows, "utf-8", "café войлок 帽子 ぼうし", "", "", 0},
		{fromWindows, "utf-8", "café войлок 帽子", "cp1251", "", 0},
		{text, "gbk", "魔女 皮帽 猫女 雪 鞋 头 谢谢", "", "", Guessed},
		{text, "gbk", "魔女 皮帽 猫女 雪 鞋 头 帽 笑", "gbk", "gbk", Requested},
		{text, "cp949", "치킨 책", "cp949", "cp949", Requested},
		{text, "cp1251", "Ні дії", "cp1251", "cp1251", Requested},
		{text, "cp1252", "NESTLÉ®", "", "", Guessed},
		{text, "utf-8", "ñ é ø Ω Я ÐΞFI μTorrent мода 6×9 🎩", "", "", 0},
		{text, "utf-8", "Café мода 6×9 帽", "gbk", "", 0},
		{text, "utf-8", "è Я ÐΞFI", "cp1251", "", 0},
		{text, "utf-8", "ÐΞFI", "gbk", "", Guessed},
		{text, "utf-8", "ħŮ ͳ", "utf-8", "", 0},
	} {
		for word := range strings.FieldsSeq(c.words) {
			q := Question{Samples: []string{encode(t, c.label, `"`+word+`"`)}, Requested: lookup(t, c.requested)}
			if c.fromWindows {
				q.Kind, q.FromWindows, q.Samples = Names, true, []string{encode(t, c.label, word+".mp3")}
			}
			choice, err := Choose(q)
			if err != nil || !utf8.ValidString(q.Samples[0]) || choice.Page != lookup(t, c.read) || choice.Basis != c.basis {
				t.Errorf("%s in %s, requested %q: %v, %v", word, c.label, c.requested, choice, err)
			}
		}
	}
}

func BenchmarkIsOddUTF8(b *testing.B) {
	for _, name := range []string{"Hat", "Café", "Красная шапка", "帽子"} {
		raw := []byte(`{"name": "` + name + `", "description": "` + strings.Repeat("A hat. ", 40) + `"}`)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				IsOddUTF8(raw)
			}
		})
	}
}
