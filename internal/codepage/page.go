// Package codepage settles the code page of text and of ZIP entry names that
// are not Unicode, and says how sure it is. It does no I/O.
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
}

// Windows1252 is the ANSI page of Western Europe and the Americas.
var Windows1252 = Page{"windows-1252", charmap.Windows1252}

var (
	windows874  = Page{"windows-874", charmap.Windows874}
	windows1250 = Page{"windows-1250", charmap.Windows1250}
	windows1251 = Page{"windows-1251", charmap.Windows1251}
	windows1253 = Page{"windows-1253", charmap.Windows1253}
	windows1254 = Page{"windows-1254", charmap.Windows1254}
	windows1255 = Page{"windows-1255", charmap.Windows1255}
	windows1256 = Page{"windows-1256", charmap.Windows1256}
	windows1257 = Page{"windows-1257", charmap.Windows1257}
	windows1258 = Page{"windows-1258", charmap.Windows1258}
	cp437       = Page{"cp437", charmap.CodePage437}
	cp850       = Page{"cp850", charmap.CodePage850}
	cp852       = Page{"cp852", charmap.CodePage852}
	cp855       = Page{"cp855", charmap.CodePage855}
	cp858       = Page{"cp858", charmap.CodePage858}
	cp860       = Page{"cp860", charmap.CodePage860}
	cp862       = Page{"cp862", charmap.CodePage862}
	cp863       = Page{"cp863", charmap.CodePage863}
	cp865       = Page{"cp865", charmap.CodePage865}
	cp866       = Page{"cp866", charmap.CodePage866}
	shiftJIS    = Page{"shift_jis", japanese.ShiftJIS}
	gbk         = Page{"gbk", simplifiedchinese.GBK}
	eucKR       = Page{"euc-kr", korean.EUCKR}
	big5        = Page{"big5", traditionalchinese.Big5}
)

// Lookup returns the page that a label names: one of WHATWG's, or a Microsoft
// number such as cp850. UTF-8 gives the zero Page.
func Lookup(label string) (Page, error) {
	name := strings.ToLower(strings.TrimSpace(label))
	switch name {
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
	codec, err := htmlindex.Get(name)
	for _, page := range []Page{cp437, cp850, cp852, cp855, cp858, cp860, cp862, cp863, cp865, cp866} {
		if name == page.label || codec == page.codec {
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
		return Page{}, nil
	case strings.HasPrefix(name, "utf-16"):
		return Page{}, fmt.Errorf("%q is Unicode, which is recognised without being named; leave it out, or %s", label, hint)
	case name == "replacement", name == "x-user-defined", name == "iso-2022-jp":
		return Page{}, fmt.Errorf("%q is not an encoding that files are read in; %s", label, hint)
	}
	return Page{name, codec}, nil
}

// Label returns the name that Lookup takes.
func (p Page) Label() string {
	if p.codec == nil {
		return "utf-8"
	}
	return p.label
}

// String returns the name that people know.
func (p Page) String() string {
	switch label := p.Label(); {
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
	if p.codec == nil {
		return s, true
	}
	raw, err := p.codec.NewEncoder().String(s)
	if err != nil {
		return "", false
	}
	return raw, true
}

func isUnreadable(r rune) bool { return r == utf8.RuneError || 0x80 <= r && r <= 0x9f }

func isASCII(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf })
}
