package converter_test

import (
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

var cafe = hat("name", `"Café ’24 €"`)

func savedAs(codec encoding.Encoding) fixture.Files {
	saved, err := codec.NewEncoder().String(cafe["asset.json"])
	if err != nil {
		panic(err)
	}
	return with("asset.json", saved)
}

// retyped returns the cap with parts of its manifest's text replaced.
func retyped(pairs ...string) fixture.Files {
	return with("asset.json", strings.NewReplacer(pairs...).Replace(fixture.CapManifest))
}

var manifestCases = []testCase{
	{name: "UTF-8 with a BOM", files: savedAs(unicode.UTF8BOM), like: cafe, codes: "manifest-tidied"},
	{name: "UTF-16LE with a BOM", files: savedAs(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)), like: cafe, codes: "manifest-tidied"},
	{name: "UTF-16BE with a BOM", files: savedAs(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)), like: cafe, codes: "manifest-tidied"},
	{name: "UTF-16LE", files: savedAs(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)), like: cafe, codes: "manifest-tidied"},
	{name: "UTF-16BE", files: savedAs(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)), like: cafe, codes: "manifest-tidied"},
	{name: "Windows-1252", files: savedAs(charmap.Windows1252), like: cafe, codes: "manifest-tidied", says: []string{"Windows-1252"}},
	{name: "two encodings", files: retyped(`"Cap"`, `"Café"`, "red", "r\xe9d"), codes: "manifest-unreadable", says: []string{"mixes UTF-8"}},
	{name: "CRLF", files: retyped("\n", "\r\n"), like: hat()},
	{name: "CR, with a comment", files: retyped("{\n", "{ // mine\r", "\n", "\r"), like: hat(), codes: "manifest-tidied"},
	{name: "comments and a trailing comma", files: retyped("{", "/* a */ { // b", `"both"`, `"both",`), like: hat(), codes: "manifest-tidied"},
	{name: "slashes in a text are no comment", files: hat("description", `"a // b /* c */"`), json: values{"wearable.json:description": `"a // b /* c */"`}},
	{name: "keys in another case", files: retyped(`"name"`, `"NAME"`, `"bodyShape"`, `" Body Shape "`, `"model"`, `"Model"`), like: hat(), codes: "manifest-tidied"},
	{name: "values in another case", files: hat("rarity", `" EPIC "`, "bodyShape", `"Both"`, "category", `"Hat"`), like: hat(), codes: "value-tidied"},
	{
		name: "spaces and dashes", files: hat("category", `"Upper Body"`, "hides", `["lower-body","earrings"]`), codes: "set-after-upload value-tidied",
		like: hat("category", `"upper_body"`, "hides", `["lower_body","earring"]`),
	},
	{name: "nulls", files: hat("id", "null", "tags", "null", "representations", "null", "menuBarIcon", "null"), like: hat(), codes: "field-dropped"},
	{name: "tags as one text", files: hat("tags", `"red, cap,,red"`), like: hat("tags", `["red","cap"]`), codes: "value-tidied"},
	{name: "empty and repeated entries", files: hat("tags", `["red","",null,"red"]`, "hides", `["hair","Hair"]`), like: hat("tags", `["red"]`, "hides", `["hair"]`), codes: "set-after-upload value-tidied"},
	{name: "a repeated key", files: retyped("{", `{"rarity":"common",`), like: hat(), codes: "key-repeated field-dropped", says: []string{`"common"`}},
	{name: "broken JSON", files: retyped(`"hat",`, `"hat"`), codes: "manifest-unreadable", says: []string{"asset.json", "line 5, column 3"}},
	{name: "text after the JSON", files: with("asset.json", fixture.CapManifest+"}"), codes: "manifest-unreadable", says: []string{"line 10, column 1"}},
	{name: "an empty manifest", files: with("asset.json", ""), codes: "manifest-unreadable", says: []string{"is empty"}},
	{name: "a list in place of an object", files: with("asset.json", "[]"), codes: "manifest-unreadable"},
	{
		name: "Unicode stays as it is", files: hat("name", `"帽子 e\u0301 \ud83c\udfa9 <b>&"`),
		json: values{"wearable.json:name": "\"帽子 e\u0301 🎩 <b>&\""},
	},
}
