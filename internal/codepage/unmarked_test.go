package codepage

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestBytesThatAreValidUTF8(t *testing.T) {
	const text, fromWindows = false, true
	for _, c := range []struct {
		fromWindows        bool
		label, words, told string
		read               string // the page chosen
		basis              Basis
	}{
		{fromWindows, "cp866", "шаг фон сон чай сад рай ток", "", "cp866", Guessed},
		{fromWindows, "cp866", "шаг фон сон чай сад рай ток", "cp866", "cp866", Told},
		{fromWindows, "cp866", "шаг только", "cp1251", "cp866", Told},
		{fromWindows, "gbk", "帽 魔女", "gbk", "gbk", Told},
		{fromWindows, "utf-8", "café войлок 帽子 ぼうし", "", "", 0},
		{fromWindows, "utf-8", "café войлок 帽子", "cp1251", "", 0},
		{text, "gbk", "魔女 皮帽 猫女 雪 鞋 头 谢谢", "", "", Guessed},
		{text, "gbk", "魔女 皮帽 猫女 雪 鞋 头 帽 笑", "gbk", "gbk", Told},
		{text, "cp949", "치킨 책", "cp949", "cp949", Told},
		{text, "cp1251", "Ні дії", "cp1251", "cp1251", Told},
		{text, "cp1252", "NESTLÉ®", "", "", Guessed},
		{text, "utf-8", "ñ é ø Ω Я ÐΞFI μTorrent мода 6×9 🎩", "", "", 0},
		{text, "utf-8", "Café мода 6×9 帽", "gbk", "", 0},
		{text, "utf-8", "è Я ÐΞFI", "cp1251", "", 0},
		{text, "utf-8", "ÐΞFI", "gbk", "", Guessed},
		{text, "utf-8", "ħŮ ͳ", "utf-8", "", 0},
	} {
		for word := range strings.FieldsSeq(c.words) {
			q := Question{Samples: []string{encode(t, c.label, `"`+word+`"`)}, Told: lookup(t, c.told)}
			if c.fromWindows {
				q.Kind, q.FromWindows, q.Samples = Names, true, []string{encode(t, c.label, word+".mp3")}
			}
			choice, err := Choose(q)
			if err != nil || !utf8.ValidString(q.Samples[0]) || choice.Page != lookup(t, c.read) || choice.Basis != c.basis {
				t.Errorf("%s in %s, told %q: %v, %v", word, c.label, c.told, choice, err)
			}
		}
	}
}

func BenchmarkIsChance(b *testing.B) {
	for _, name := range []string{"Hat", "Café", "Красная шапка", "帽子"} {
		raw := []byte(`{"name": "` + name + `", "description": "` + strings.Repeat("A hat. ", 40) + `"}`)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				IsChance(raw)
			}
		})
	}
}
