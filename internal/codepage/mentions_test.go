package codepage

import (
	"fmt"
	"testing"
)

func TestMentionsFindsANameHoweverItIsWritten(t *testing.T) {
	for _, c := range []struct {
		text, name string
		want       bool
	}{
		{`play("sounds/Шум.mp3")`, "hat/sounds/шум.MP3", true},
		{`play('шум' + ext)`, "шум.mp3", true},
		{`"звуки/a.mp3"`, `звуки\a.mp3`, true},
		{`"uri":"red%20caf%C3%a9.png"`, "red café.png", true},
		{`"caf\u00E9.png"`, "cafe\u0301.png", true},
		{`"cafe\u0301.png"`, "CAFÉ.png", true},
		{`"caf\xE9.png"`, "café.png", true},
		{`"\ud842\udfb7.png"`, "𠮷.png", true},
		{`"\u{20bb7}.png"`, "𠮷.png", true},
		{`100% \u12 \u{ "帽.png" %`, "帽.png", true},
		{`"шумный.mp3"`, "шум.mp3", false},
		{`{"é": "e"}`, "é.png", false},
		{`"hat.glb é"`, "hat.glb", false},
		{"", "é.png", false},
	} {
		if got := Mentions([]byte("other"), []byte(c.text))(c.name); got != c.want {
			t.Errorf("%s mentions %s: %t", c.text, c.name, got)
		}
	}
}

func BenchmarkTenThousandNamesAgainstALargeScript(b *testing.B) {
	var script []byte
	var names []string
	for i := range 10_000 {
		name := fmt.Sprintf("sounds/шаг-%d.mp3", i)
		names = append(names, encode(b, "cp866", name))
		script = fmt.Appendf(script, "play(%q);%300s\n", name, "var x = y % 2")
	}
	for b.Loop() {
		mentions := Mentions(script)
		_, _ = Choose(Question{Kind: Names, Samples: names, Evidence: func(decoded []string) (count int) {
			for _, name := range decoded {
				if mentions(name) {
					count++
				}
			}
			return count
		}})
	}
}
