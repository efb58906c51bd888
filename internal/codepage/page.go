// Package codepage chooses the code page of text and of ZIP entry names that
// are not Unicode, and says how sure it is. It does no I/O.
//
// [Choose] decodes the bytes in every page that can read them, and scores each
// reading by how common its letters are in that page's languages, and by whether
// they are spelled as those languages spell. It then picks, in this order:
//
//  1. the only reading under which file names and the references to them match;
//  2. the page that the user named with --encoding;
//  3. a Western European reading without a flaw;
//  4. the reading with the best score, as a guess for the user to check.
//
// The costs in this package are estimates. The tests hold the words that they must get right.
package codepage

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// A Page is a code page. The zero Page is none: it reads and writes UTF-8.
type Page struct {
	label string
	codec encoding.Encoding
	upper string // for a page that has no codec: the characters of the bytes from 0x80 on
}

// UTF8 reads as the zero Page does, but as Question.Requested it says that UTF-8 is meant.
var UTF8 = Page{label: "utf-8"}

var (
	windows874  = Page{label: "windows-874", codec: charmap.Windows874}
	windows1250 = Page{label: "windows-1250", codec: charmap.Windows1250}
	windows1251 = Page{label: "windows-1251", codec: charmap.Windows1251}
	windows1252 = Page{label: "windows-1252", codec: charmap.Windows1252}
	windows1253 = Page{label: "windows-1253", codec: charmap.Windows1253}
	windows1254 = Page{label: "windows-1254", codec: charmap.Windows1254}
	windows1255 = Page{label: "windows-1255", codec: charmap.Windows1255}
	windows1256 = Page{label: "windows-1256", codec: charmap.Windows1256}
	windows1257 = Page{label: "windows-1257", codec: charmap.Windows1257}
	windows1258 = Page{label: "windows-1258", codec: charmap.Windows1258}
	macRoman    = Page{label: "macintosh", codec: charmap.Macintosh}
	cp437       = Page{label: "cp437", codec: charmap.CodePage437}
	cp850       = Page{label: "cp850", codec: charmap.CodePage850}
	cp852       = Page{label: "cp852", codec: charmap.CodePage852}
	cp855       = Page{label: "cp855", codec: charmap.CodePage855}
	cp858       = Page{label: "cp858", codec: charmap.CodePage858}
	cp860       = Page{label: "cp860", codec: charmap.CodePage860}
	cp862       = Page{label: "cp862", codec: charmap.CodePage862}
	cp863       = Page{label: "cp863", codec: charmap.CodePage863}
	cp865       = Page{label: "cp865", codec: charmap.CodePage865}
	cp866       = Page{label: "cp866", codec: charmap.CodePage866}
	shiftJIS    = Page{label: "shift_jis", codec: japanese.ShiftJIS}
	gbk         = Page{label: "gbk", codec: simplifiedchinese.GBK}
	eucKR       = Page{label: "euc-kr", codec: korean.EUCKR}
	big5        = Page{label: "big5", codec: traditionalchinese.Big5}
)

var dosPages = []Page{
	cp437, cp720, cp737, cp775, cp850, cp852, cp855, cp857, cp858, cp860, cp862, cp863, cp865, cp866,
}

// Lookup returns the page that a label names: one of WHATWG's, or a Microsoft
// number such as cp850. An empty label gives the zero Page.
func Lookup(label string) (Page, error) {
	name := strings.ToLower(strings.TrimSpace(label))
	switch name {
	case "":
		return Page{}, nil
	case "cp874":
		return windows874, nil
	case "cp932":
		return shiftJIS, nil
	case "cp936":
		return gbk, nil
	case "cp949":
		return eucKR, nil
	case "cp950":
		return big5, nil
	}
	// WHATWG knows only one DOS page, which it calls ibm866.
	codec, err := htmlindex.Get(name)
	for _, page := range dosPages {
		if name == page.label || (err == nil && codec == page.codec) {
			return page, nil
		}
	}
	if err == nil {
		name, err = htmlindex.Name(codec)
	}
	const hint = "name a code page such as windows-1251, shift_jis or cp850"
	switch {
	case err != nil:
		return Page{}, fmt.Errorf("%q is not a known encoding; %s", label, hint)
	case name == "utf-8":
		return UTF8, nil
	case strings.HasPrefix(name, "utf-16"):
		return Page{}, fmt.Errorf("%q is Unicode, which is recognised without being named; leave it out, or %s",
			label, hint)
	case name == "replacement", name == "x-user-defined", name == "iso-2022-jp":
		return Page{}, fmt.Errorf("%q is not an encoding that files are read in; %s", label, hint)
	}
	return Page{label: name, codec: codec}, nil
}

// Label returns the name that Lookup accepts.
func (p Page) Label() string {
	if p.label == "" {
		return "utf-8"
	}
	return p.label
}

// String returns the name that people know.
func (p Page) String() string {
	label := p.Label()
	switch {
	case p == shiftJIS:
		return "Shift-JIS"
	case label == "x-mac-cyrillic":
		return "Mac Cyrillic"
	case p == big5, label == "macintosh", strings.HasPrefix(label, "windows"):
		return strings.ToUpper(label[:1]) + label[1:]
	default:
		return strings.ToUpper(label)
	}
}

// Decode returns raw as UTF-8. It reports false rather than give a replacement
// character or a C1 control, which nobody types.
func (p Page) Decode(raw string) (string, bool) {
	var err error
	if p.codec != nil {
		raw, err = p.codec.NewDecoder().String(raw)
	} else if p.upper != "" {
		raw = p.decodeByTable(raw)
	}
	if err != nil || strings.ContainsFunc(raw, isUnreadable) {
		return "", false
	}
	return raw, true
}

// Encode returns s in the page. It reports false if the page lacks a character.
func (p Page) Encode(s string) (string, bool) {
	if strings.ContainsFunc(s, isUnreadable) {
		return "", false
	}
	if p.upper != "" {
		return p.encodeByTable(s)
	}
	if p.codec == nil {
		return s, true
	}
	raw, err := p.codec.NewEncoder().String(s)
	if err != nil {
		return "", false
	}
	return raw, true
}

func isUnreadable(r rune) bool { return r == utf8.RuneError || (0x80 <= r && r <= 0x9f) }

// IsASCII reports whether s reads the same in every page.
func IsASCII(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf })
}
