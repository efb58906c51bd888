package text

import (
	"errors"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
)

func TestDecode(t *testing.T) {
	for _, c := range []struct {
		data, want string
		encoding   Encoding
	}{
		{"é", "é", UTF8},
		{"\xef\xbb\xbfé", "é", UTF8BOM},
		{"\xff\xfe\xe9\x00", "é", UTF16LE},
		{"\xfe\xff\x00\xe9", "é", UTF16BE},
		{"{\x00\xe9\x00}\x00", "{é}", UTF16LE},
		{"\x00{\x00\xe9\x00}", "{é}", UTF16BE},
	} {
		if got, encoding, err := Decode([]byte(c.data)); got != c.want || encoding != c.encoding || err != nil || MayBeCodePage([]byte(c.data)) {
			t.Errorf("%q gives %q, %s, %v", c.data, got, encoding, err)
		}
	}
	for data, want := range map[string]string{"\xff\xfe\x00\x00": "UTF-32", "\xff\xfe\x00\xd8a\x00": "damaged UTF-16", "\xef\xbb\xbf\xe9": "marked as UTF-8"} {
		if _, _, err := Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives the error %v, want %s", data, err, want)
		}
	}
	if _, _, err := Decode([]byte("caf\xe9")); !errors.Is(err, ErrCodePage) {
		t.Errorf("a code page gives the error %v", err)
	}
}

func TestDecodePage(t *testing.T) {
	for _, c := range []struct {
		data, requested, want string
		basis                 codepage.Basis
	}{
		{"peque\xf1o", "utf-8", "pequeño", codepage.Western},
		{"\xd8\xeb\xff\xef\xe0", "utf-8", "Шляпа", codepage.Guessed},
		{"\xd8\xeb\xff\xef\xe0", "cp1252", "Øëÿïà", codepage.Requested},
		{"ëձ", "", "ëձ", codepage.Guessed},
		{"ëձ", "utf-8", "ëձ", 0},
		{"ëձ", "gbk", "毛毡", codepage.Requested},
		{"ëձ", "cp1251", "ëձ", codepage.Guessed},
		{"Café\nr\xe9d", "utf-8", "mixes UTF-8 with another encoding (on line 2)", 0},
		{"caf\xe9", "shift_jis", "cannot be read as Shift-JIS, which --encoding names", 0},
	} {
		requested, _ := codepage.Lookup(c.requested)
		got, choice, err := DecodePage([]byte(c.data), codepage.Question{Requested: requested})
		if err != nil {
			got = err.Error()
		}
		if got != c.want || choice.Basis != c.basis {
			t.Errorf("%q as %s gives %q, %v", c.data, c.requested, got, choice)
		}
	}
}

func TestWritingInUTF8IsNotDoubted(t *testing.T) {
	for text := range strings.SplitSeq("Café|Шляпа|«Шляпа»|Я|Ω|Καπέλο|כובע|قبعة|帽子|🎩|żółć|Ðяαgση|à|2×2|É|и\u0306", "|") {
		if MayBeCodePage([]byte(`{"name": "` + text + `"}`)) {
			t.Errorf("%s is doubted", text)
		}
	}
}

func TestSpellingAndDisplay(t *testing.T) {
	known := []string{"upper_body", "legendary", "hat", "hair"}
	matched, _ := Match(" Upper-Body", known)
	for _, c := range [][2]string{
		{matched, "upper_body"},
		{Nearest("legendry", known), "legendary"},
		{Nearest("hait", known), ""},
		{strings.Join(Unique(SplitList("a, b,,a")), "|"), "a|b"},
		{UnixLines("a\r\nb\rc"), "a\nb\nc"},
		{Quote("a\x1b\u202e\xff"), `"a\x1b\u202e` + "\uFFFD\""},
		{Enumerate(strings.Fields("a b c d e f g")), "a, b, c, d, e and 2 more"},
		{Size(3<<20 - 1), "2.99 MiB"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
