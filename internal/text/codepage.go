package text

import (
	"bytes"
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/internal/codepage"
)

// A CodePage is the user's --encoding. Packages that do not decode pass it along
// without looking inside. The zero CodePage means that the user named none.
type CodePage = codepage.Page

// LookupCodePage returns the code page that a label such as "windows-1251" names.
// An empty label gives the zero CodePage.
func LookupCodePage(label string) (CodePage, error) {
	return codepage.Lookup(label)
}

// A CodePageChoice says in which code page a text was read, and how sure that is.
// The zero value stands for Unicode.
type CodePageChoice = codepage.Choice

// A CodePageQuestion holds what a caller of DecodePage knows about a text.
type CodePageQuestion = codepage.Question

// DecodeAny returns data as UTF-8, whether it is Unicode or in a code page. It has only
// the bytes to go by: a caller that knows more, such as --encoding, uses DecodePage.
func DecodeAny(data []byte) (string, Encoding, CodePageChoice, error) {
	decoded, encoding, err := Decode(data)
	if !errors.Is(err, ErrCodePage) {
		return decoded, encoding, CodePageChoice{}, err
	}
	decoded, choice, err := DecodePage(data, codepage.Question{})
	return decoded, Encoding(choice.Page.String()), choice, err
}

// MayBeCodePage reports whether data should go to DecodePage: it is not Unicode,
// or seems to be valid UTF-8 only by accident.
func MayBeCodePage(data []byte) bool {
	if utf8.Valid(data) {
		return codepage.IsOddUTF8(data)
	}
	_, _, err := Decode(data)
	return errors.Is(err, ErrCodePage)
}

// IsAmbiguousUTF8 reports whether data is valid UTF-8, but with so little to show for
// it that --encoding, or the page of the file names around it, may overrule that.
func IsAmbiguousUTF8(data []byte) bool { return utf8.Valid(data) && codepage.IsAmbiguousUTF8(data) }

// DecodePage returns data as UTF-8, in the page that answers q. It fills in q's Kind and Samples.
func DecodePage(data []byte, q codepage.Question) (string, codepage.Choice, error) {
	raw := string(data)
	if codepage.IsMixed(raw) {
		err := fmt.Errorf("mixes UTF-8 with another encoding (on line %d)", firstInvalidLine(data))
		return "", codepage.Choice{}, err
	}
	q.Kind = codepage.Text
	q.Samples = []string{raw}
	choice, err := codepage.Choose(q)
	if err != nil {
		return "", choice, err
	}
	if choice.Page != (codepage.Page{}) {
		raw, _ = choice.Page.Decode(raw) // Choose returns only a page that can decode it
	}
	return raw, choice, nil
}

func firstInvalidLine(data []byte) int {
	number := 1
	for line := range bytes.Lines(data) {
		if !utf8.Valid(line) {
			break
		}
		number++
	}
	return number
}
