package codepage

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

func TestMain(m *testing.M) { os.Exit(testenv.Seed(m)) }

// ask puts text into a manifest or a file's name, and returns the choice and whether it reads the text right.
func ask(t *testing.T, kind Kind, label, text string) (Choice, func(Page) bool) {
	t.Helper()
	whole := text + ".png"
	if kind == Text {
		whole = "{\r\n  \"name\": \"" + text + "\",\r\n  \"category\": \"hat\"\r\n}"
	}
	raw := encode(t, label, whole)
	choice, err := Choose(Question{Kind: kind, Samples: []string{raw}})
	if err != nil || IsMixed(raw) {
		t.Errorf("%s in %s: error %v, mixed %t", text, label, err, IsMixed(raw))
	}
	return choice, func(p Page) bool { got, _ := p.Decode(raw); return got == whole }
}

func TestWesternWritingNeedsNoWarning(t *testing.T) {
	const words = "Sombrero pequeño|Máscara de dragón|Ñandú|Pingüino|Águila|botões|Chapéu de São João|Coração|Óculos|Maçã|Tênis|Lâmpada|" +
		"café|à la mode|Crème brûlée|Île d'été|Château|Fête de Noël|Garçon|Maître|Lumière|Épée|Naïve|" +
		"Größe|Mütze|Weiß|Ärmel|GRÜN|Città|Caffè|Più blu|Così|Questo è mio|Può|België|Geïmporteerd|" +
		"Blå mössa|Det är en hatt|Rød trøje|Hætte|Til å danse|Kypärä|Pöllö|Português|Siècle|Olá|Sabiá|Íslensk húfa"
	const marks = `Café ’24 €|Bob’s “best” hat – new…|Acme™|Acme® hat|© 2024 Acme|360° view|¡Olé!|¿Qué tal?|2×2|1½ size|Nº 5|` +
		`Öl|Él|90’s Cap|Y2K’s best|Fish · Chips|Hat ×2|Rock ’n’ Roll|Cœur|« Été »|„Schön“|L’été|5 £|Red — blue|One\nÉpée|Größe, pequeño, crème` + "|no\u00a0break"
	for _, c := range []struct {
		kind         Kind
		label, texts string
	}{{Text, "cp1252", words + "|" + marks}, {Names, "cp850", words}, {Names, "cp437", "café|niño|Größe"}, {Names, "cp1252", "café|niño|Mütze|Coração"}} {
		for text := range strings.SplitSeq(c.texts, "|") {
			if choice, right := ask(t, c.kind, c.label, text); choice.Basis != Western || !right(choice.Page) {
				t.Errorf("%s in %s: %v", text, c.label, choice)
			}
		}
	}
}

func TestOtherWritingIsGuessedAloud(t *testing.T) {
	for _, c := range []struct{ ansi, dos, first, shown string }{
		{"cp1251", "cp866", "Шляпа|войлок|Красная шапка|Кепка Nike|Очки 3D", "МЕЧ|Я|я|и|а|да|ёж|Ч|Alice и Bob"},
		{"cp1251", "", "Капелюх із пір'ям|Шешир", "їжак"},
		{"cp1250", "cp852", "Czapka żółta|Koszulka męska|Miłość|Słońce|Čepice|Dřevěný meč|Kőmű|Tűzoltó|Pălărie|Kuća", "Koń|ręka|Město|kůň|Cipő|Şapcă|tričko|albă"},
		{"cp1254", "", "Kırmızı şapka|Altın|Yeşil", "şapka|Dağ|İnci"},
		{"cp1257", "", "Kepurė|Zābaki", "Žalias švarkas|Šalmas|batų|kaķis|Cepurīte|vardą|Įrankis"},
		{"cp1253", "", "Καπέλο|Κόκκινο καπέλο", "Ω|το"},
		{"cp1255", "cp862", "שמלה ארוכה", "כובע אדום|א|גן"},
		{"cp1256", "", "قبعة حمراء", "قبعة|يد|و"},
		{"cp874", "cp874", "หมวกสีแดง|เสื้อ", "หมวก|ก|ตา"},
		{"cp932", "cp932", "帽子|ソフト|赤いぼうし|Tシャツ", "男|天|天馬|靴|地|ﾎﾞｳｼ"},
		{"cp936", "cp936", "龙袍|红色的帽子", "毛毡|魔女|皮帽|猫女|雪|鞋|头|站|木|T恤|啊"},
		{"cp950", "cp950", "紅色的帽子|龍袍", "帽|龍|鞋"},
		{"cp949", "cp949", "모자|빨간 모자|왕관", "펠트|옷|검"},
	} {
		for kind, label := range map[Kind]string{Text: c.ansi, Names: c.dos} {
			for text := range strings.SplitSeq(c.first+"|"+c.shown, "|") {
				if label == "" {
					break
				}
				choice, right := ask(t, kind, label, text)
				at := slices.IndexFunc(choice.Readings, func(r Reading) bool { return right(r.Page) })
				if choice.Basis != Guessed || at < 0 || at > 0 && slices.Contains(strings.Split(c.first, "|"), text) {
					t.Errorf("%s in %s: %v", text, label, choice)
				}
			}
		}
	}
}

func TestWesternWritingThatOthersShareIsKept(t *testing.T) {
	for text := range strings.SplitSeq("Maracanã|Iemanjá|Schiavitù|Hawai’i|Asia–Europe", "|") {
		if choice, _ := ask(t, Text, "cp1252", text); choice.Page != windows1252 || choice.Basis == Guessed && !strings.Contains(choice.Advice(), "(windows-1252") {
			t.Errorf("%s: %v", text, choice)
		}
	}
}

func TestWritingThatResemblesWesternIsNotPassed(t *testing.T) {
	for label, texts := range map[string]string{"cp1250": "Křen|Třpyt|Hřmot|Kęs", "cp1257": "Zeķes", "mac": "Piñata|María|Edición"} {
		for text := range strings.SplitSeq(texts, "|") {
			choice, right := ask(t, Text, label, text)
			if !slices.ContainsFunc(choice.Readings, func(r Reading) bool { return right(r.Page) }) {
				t.Errorf("%s in %s: %v", text, label, choice)
			}
		}
	}
}

func TestNoCharacterOfAnotherScriptIsWestern(t *testing.T) {
	for label, alphabet := range map[string][2]rune{
		"cp1251": {'Ё', 'ґ'}, "cp866": {'Ё', 'ё'}, "cp1253": {'Ά', 'ώ'}, "cp1255": {'א', 'ת'}, "cp1256": {'ء', 'ي'}, "cp874": {'ก', '๛'},
		"cp932": {'ぁ', '龠'}, "cp936": {'一', '龠'}, "cp950": {'一', '龠'}, "cp949": {'가', '힣'},
	} {
		page := lookup(t, label)
		for r := alphabet[0]; r <= alphabet[1]; r++ {
			raw, ok := page.Encode(`"` + string(r) + `"`)
			for _, western := range []Page{windows1252, cp850, cp437} {
				if text, read := western.Decode(raw); ok && read && isWestern(text, western) && !isRareLikeAWord(text, western) {
					t.Errorf("%c in %s passes as %s in %s", r, page, text, western)
				}
			}
		}
	}
}

// isRareLikeAWord excepts the rare characters that have the bytes of Él or Öl.
func isRareLikeAWord(text string, page Page) bool {
	return page == windows1252 && position{[]rune(text), 1}.isTwoLetterWord()
}

func TestEvidenceComesFirstAndThenTheUser(t *testing.T) {
	for _, c := range []struct {
		kind                                       Kind
		label, names, requested, mentioned, chosen string
		basis                                      Basis
	}{
		{Names, "cp932", "ソフト.png", "", "ソフト.png", "cp932", Evident},
		{Names, "cp936", "毛毡.png", "", "毛毡.png", "cp936", Evident},
		{Names, "cp866", "тур.mp3", "cp1251", "тур.mp3", "cp866", Evident},
		{Names, "cp850", "café.glb", "cp850", "café.glb", "cp850", Evident},
		{Names, "koi8-r", "шляпа.glb", "koi8-r", "шляпа.glb", "koi8-r", Evident},
		{Names, "cp850", "café.glb botões.mp3", "", "café.glb", "cp850", Western},
		{Names, "cp850", "café.glb botões.mp3", "cp1251", "café.glb", "cp850", Western},
		{Names, "cp866", "войлок.png", "cp1251", "", "cp866", Requested},
		{Names, "cp866", "Шляпа.png", "cp1251", "", "cp866", Requested},
		{Names, "cp1251", "войлок.png", "cp1251", "", "cp1251", Requested},
		{Names, "cp850", "Mütze.png", "cp1252", "", "cp850", Requested},
		{Text, "cp866", "войлок", "cp1251", "", "cp1251", Requested},
		{Text, "cp1251", "Шляпа", "cp866", "", "cp1251", Requested},
		{Text, "cp866", "Шляпа", "cp866", "", "cp866", Requested},
		{Text, "cp1252", "Mütze", "cp437", "", "cp1252", Requested},
		{Text, "cp1250", "Košile", "cp852", "", "cp1250", Requested},
		{Text, "cp1251", "Шляпа", "utf-8", "", "cp1251", Guessed},
		{Text, "cp1252", "pequeño", "cp1250", "", "cp1250", Requested},
	} {
		q := Question{Kind: c.kind, Samples: strings.Split(encode(t, c.label, c.names), " ")}
		if c.requested != "" {
			q.Requested = lookup(t, c.requested)
		}
		mentions := Mentions([]byte(c.mentioned))
		q.Evidence = func(decoded []string) int {
			return len(slices.DeleteFunc(slices.Clone(decoded), func(name string) bool { return !mentions(name) }))
		}
		if choice, err := Choose(q); err != nil || choice.Page != lookup(t, c.chosen) || choice.Basis != c.basis {
			t.Errorf("%+v: %v, %v", c, choice, err)
		}
	}
}

func TestChooseSaysWhyItCannot(t *testing.T) {
	for want, q := range map[string]Question{
		"cannot be read as Shift-JIS, which --encoding names": {Samples: []string{"caf\xe9"}, Requested: shiftJIS},
		"is in an unknown encoding":                           {Samples: []string{"\x00\x81\xff"}},
	} {
		if _, err := Choose(q); err == nil || err.Error() != want {
			t.Errorf("%v, want %s", err, want)
		}
	}
}

func TestOneOddWordAtTheEndOfALongTextIsNoticed(t *testing.T) {
	var text strings.Builder
	for i := range 500 {
		fmt.Fprintf(&text, "%d.zip,name,café\n", i)
	}
	choice, _ := Choose(Question{Samples: []string{encode(t, "cp1250", text.String()+"last.zip,name,żółta")}})
	if choice.Basis != Guessed || !slices.ContainsFunc(choice.Readings, func(r Reading) bool { return strings.HasPrefix(r.Excerpt, "żółta") }) {
		t.Errorf("%v", choice)
	}
}

func TestAnExcerptIsShort(t *testing.T) {
	choice, _ := ask(t, Text, "cp1251", "Шляпа of felt, очень тёплая и мягкая, для долгой зимы")
	if want := (Reading{windows1251, "Шляпа очень тёплая и мягкая для …"}); choice.Readings[0] != want || len(choice.Readings) > 4 {
		t.Errorf("%v, want %v first", choice.Readings, want)
	}
}

func TestAChosenPageDecodesEverySample(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		raw := rapid.Map(rapid.SliceOf(rapid.ByteMin(1)), func(b []byte) string { return string(b) })
		q := Question{Kind: rapid.SampledFrom([]Kind{Text, Names}).Draw(t, "kind"), Samples: rapid.SliceOfN(raw, 1, 3).Draw(t, "samples")}
		choice, err := Choose(q)
		for _, sample := range q.Samples {
			if _, ok := choice.Page.Decode(sample); err != nil || !ok {
				t.Fatalf("%s does not decode %q: %v", choice.Page, sample, err)
			}
		}
	})
}

func BenchmarkAWesternManifest(b *testing.B) {
	q := Question{Samples: []string{encode(b, "cp1252", `{"name": "Sombrero pequeño", "description": "Edición de otoño"}`)}}
	for b.Loop() {
		_, _ = Choose(q)
	}
}
