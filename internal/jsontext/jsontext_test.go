package jsontext

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/tidwall/gjson"
)

func TestWhatHasOneReadingIsRead(t *testing.T) {
	for written, want := range map[string]string{
		`{"a": 1, /* “b” */ "c": [2,], // it's` + "\n}": `{"a":1,"c":[2]}`,
		`{“name”: “Hat”, „a“: [«b», ‘c’]}`:              `{"name":"Hat","a":["b","c"]}`,
		`{"name": "Hat”, “rarity": "epic"}`:             `{"name":"Hat","rarity":"epic"}`,
		`{“name”: “The “best”, ‘12”’ hat”}`:             `{"name":"The “best”, ‘12”’ hat"}`,
		`{"name": "Say “a”, “b”", “c”: true}`:           `{"name":"Say “a”, “b”","c":true}`,
		"{\u00a0\"a\":\u3000\"b\u00a0c\"\u200b}\ufeff":  "{\"a\":\"b\u00a0c\"}",
		`{"a"：“b”，"c"："d：e"}`:                           `{"a":"b","c":"d：e"}`,
		`{"model": "art\users\top\\hat"}`:               `{"model":"art\\users\\top\\hat"}`,
		`{"contents": ["a\x", "b\y\u00e9"]}`:            `{"contents":["a\\x","b\\y\u00e9"]}`,
		`{"source": "D:\art", "description": "a\nb"}`:   `{"source":"D:\\art","description":"a\nb"}`,
	} {
		if doc, err := Read([]byte(written)); gjson.Get(doc.JSON, "@ugly").Raw != want {
			t.Errorf("%s gives %s, %v", written, doc.JSON, err)
		}
	}
}

func TestAnErrorNamesTheCharacterThatIsThere(t *testing.T) {
	for written, want := range map[string]string{
		"{\n\"a\": “b\n}":               "line 2, column 6: unexpected curly quote “ (U+201C)",
		`{"a": [“b” “c”]}`:              "column 8: unexpected curly quote “",
		`{"a": “12" vinyl”}`:            "curly quote “",
		"{\"a\": \"b” c\n}":             "the line has the curly quote ”",
		`{"model": "a\c", "b": –1}`:     "column 23: unexpected dash – (U+2013)",
		`{"description": "AC\DC.mp3"}`:  "column 21: a single backslash",
		"{\"model\": \"a\\\",\n}":       "a single backslash keeps the quote",
		`{'a': 1}`:                      "single quote",
		"{\"a\": \"b\"\n \"c\": \"d\"}": `line 2, column 2: unexpected character '"'`,
		`{"a": 1`:                       "unexpected end of JSON",
		" // nothing":                   "is empty",
		"[]":                            "holds no JSON object",
	} {
		if _, err := Read([]byte(written)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives the error %v, want %s", written, err, want)
		}
	}
}

func TestOnlyListsOfFilesMayBeLarge(t *testing.T) {
	list := func(key, entry string, n int) string {
		return `{"` + key + `": [` + strings.Repeat(entry+",", n) + entry + "]}"
	}
	for name, c := range map[string]struct {
		doc  string
		over bool
	}{
		"files":          {list("contents", `"a \" b.txt"`, MaxListed-1), false},
		"too many files": {list("contents", `"a"`, MaxListed), true},
		"too long names": {list("contents", `"`+strings.Repeat("a", 1<<20)+`"`, 32), true},
		"numbers":        {list("contents", "1", MaxSize), true},
		"tags":           {list("tags", `"a"`, MaxSize/4), true},
		"deep":           {strings.Repeat("[", MaxDepth+1), true},
	} {
		if _, err := Read([]byte(c.doc)); errors.Is(err, ErrLimit) != c.over || !c.over && err != nil {
			t.Errorf("%s: the error is %v", name, err)
		}
	}
}

func TestEditsKeepTheLayout(t *testing.T) {
	dropped, repeats := DropRepeats(`{"a": 1, "b": {"c": 2, "c": 3}, "a": 4}`)
	for _, c := range [][2]string{
		{Set("{\r\n\t\"a\": 1\r\n}", "b", "2"), "{\r\n\t\"a\": 1,\r\n\t\"b\": 2\r\n}"},
		{Set(`{ "a": 1 }`, "a", "[]"), `{ "a": [] }`},
		{RenameKey(` {"A": {"A": 1}}`, "A", "a"), ` {"a": {"A": 1}}`},
		{dropped, `{"b": {"c": 3}, "a": 4}`},
		{repeats[0].Path + " " + repeats[1].Path, "a b.c"},
		{Encode("<é>", ""), `"<é>"`},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(`{“model”: "a\b\c”, /* d */ "e"：[‘f’,]}`)
	f.Fuzz(func(t *testing.T, written string) {
		if doc, err := Read([]byte(written)); err == nil && !json.Valid([]byte(doc.JSON)) {
			t.Errorf("%q gives %q, which is not JSON", written, doc.JSON)
		}
		if m := fixTypos(written); json.Valid([]byte(written)) && m.out.String() != written {
			t.Errorf("%q is JSON, and is fixed to %q", written, m.out.String())
		}
	})
}
