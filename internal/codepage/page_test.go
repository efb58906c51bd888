package codepage

import (
	"strings"
	"testing"
)

func lookup(t testing.TB, label string) Page {
	t.Helper()
	page, err := Lookup(label)
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func encode(t testing.TB, label, text string) string {
	t.Helper()
	raw, ok := lookup(t, label).Encode(text)
	if !ok {
		t.Fatalf("%s cannot hold %q", label, text)
	}
	return raw
}

func TestLookupTakesTheUsualLabels(t *testing.T) {
	for name, labels := range map[string]string{
		"UTF-8": "utf-8 UTF8", "Windows-1252": "latin1 CP1252 iso-8859-1", "Windows-1251": "Windows-1251 cp1251",
		"Windows-874": "cp874 tis-620", "Shift-JIS": "sjis Shift-JIS cp932", "GBK": "gb2312 cp936", "EUC-KR": "cp949",
		"Big5": "cp950", "CP866": "ibm866 cp866", "CP437": "CP437", "CP850": "cp850", "CP865": "cp865",
		"KOI8-R": "koi8", "ISO-8859-2": "latin2", "Macintosh": "mac", "Mac Cyrillic": "x-mac-cyrillic",
	} {
		for label := range strings.FieldsSeq(labels) {
			if page := lookup(t, label); page.String() != name || lookup(t, page.Label()) != page {
				t.Errorf("%s is %s, labelled %s; want %s", label, page, page.Label(), name)
			}
		}
	}
	if lookup(t, "utf-8") != UTF8 || lookup(t, "") != (Page{}) {
		t.Error("a requested UTF-8 and no page at all are not told apart")
	}
	for _, p := range profiles() {
		if lookup(t, p.page.Label()) != p.page {
			t.Errorf("%s is not found by its label", p.page)
		}
	}
}

func TestLookupRefusesWithAHint(t *testing.T) {
	for _, label := range []string{"klingon", "utf-16", "UTF-16BE", "replacement", "iso-2022-kr", "iso-2022-jp", "x-user-defined"} {
		if _, err := Lookup(label); err == nil || !strings.Contains(err.Error(), "such as windows-1251") {
			t.Errorf("%q: %v", label, err)
		}
	}
}

func TestPagesNeverReplaceACharacter(t *testing.T) {
	for label, raw := range map[string]string{"cp1252": "a\x81", "cp932": "\x83", "sjis": "\x80", "latin2": "\x85", "utf-8": "\xe9"} {
		if text, ok := lookup(t, label).Decode(raw); ok {
			t.Errorf("%s reads %q as %q", label, raw, text)
		}
	}
	if raw, ok := windows1252.Encode("Шляпа"); ok {
		t.Errorf("Windows-1252 holds Russian as %q", raw)
	}
}
