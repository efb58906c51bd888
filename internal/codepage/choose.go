package codepage

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Kind says what wrote the bytes, which makes some pages likelier than others.
type Kind int

// The kinds of samples.
const (
	Text  Kind = iota // saved by Notepad or a spreadsheet
	Names             // written into a ZIP by Explorer or another zipper
)

// A Question asks for the one page of some samples.
type Question struct {
	Kind      Kind
	Samples   []string // a whole text, or each entry name that may not be UTF-8
	Requested Page     // the user's --encoding, if any

	// FromWindows says that a Windows zipper wrote the samples, and did not mark them as UTF-8.
	FromWindows bool

	// Parses, if set, rules out the readings that break the samples' syntax, unless all do.
	Parses func(decoded []string) bool

	// Evidence, if set, counts the names or references that match something
	// when the samples are read as decoded.
	Evidence func(decoded []string) int

	// NamesRead is the choice that was made for the file names around a text. How sure
	// that choice is affects how sure this one can be.
	NamesRead Choice
}

// A Basis is the reason for a Choice.
type Basis int

// The reasons, strongest first. Only Guessed calls for a warning.
const (
	Evident   Basis = iota + 1 // the evidence singles out one reading
	Requested                  // the user's page, or the same machine's other one
	Western                    // it plainly reads as Western European
	Guessed                    // the likeliest reading
)

// A Choice answers a Question. Its Page decodes every sample. The zero Choice
// is UTF-8 beyond doubt.
type Choice struct {
	Page     Page
	Basis    Basis
	Readings []Reading // when Guessed: up to four, the chosen one first
}

// Choose answers a Question. An error reads as the rest of a sentence that
// starts with a file's name.
func Choose(q Question) (Choice, error) {
	var choice Choice
	if utf8.ValidString(joinLines(q.Samples)) {
		choice = chooseForValidUTF8(q)
	} else {
		var err error
		choice, err = chooseCodePage(q)
		if err != nil {
			return Choice{}, err
		}
	}

	names := q.NamesRead
	// A match with file names that were themselves guessed proves nothing.
	if choice.Basis == Evident && names.Basis == Guessed {
		return Choice{Page: choice.Page, Basis: Guessed, Readings: names.Readings}, nil
	}
	// A guess is confirmed if the file names are known to come from a machine that uses this page.
	guessedAPage := choice.Basis == Guessed && choice.Page != (Page{})
	if guessedAPage && names.Basis == Evident && readAlike(q.Samples, choice.Page, names.Page.usualFor(Text)) {
		return Choice{Page: choice.Page, Basis: Evident}, nil
	}
	return choice, nil
}

// readAlike reports whether two pages give the same text for the samples.
func readAlike(samples []string, a, b Page) bool {
	inA, _ := a.Decode(joinLines(samples))
	inB, _ := b.Decode(joinLines(samples))
	return inA == inB
}

// chooseCodePage answers a Question whose samples are not valid UTF-8.
func chooseCodePage(q Question) (Choice, error) {
	if q.Requested == UTF8 {
		q.Requested = Page{} // it says nothing about which code page these samples are in
	}
	all := thoseThatParse(q, rank(q.Kind, q.Samples, q.Requested))
	best, hasEvidence := withMostEvidence(all, q.Evidence)
	choice, ok := chooseAmong(q, best, hasEvidence)

	// Only evidence may overrule --encoding. Without it, do not quietly use another page.
	evidenceDecided := choice.Basis == Evident || (hasEvidence && len(best) < len(all))
	if q.Requested != (Page{}) && findRequested(q, best) == nil && !evidenceDecided {
		return Choice{}, fmt.Errorf("cannot be read as %s, which --encoding names", q.Requested)
	}
	if !ok {
		return Choice{}, errors.New("is in an unknown encoding")
	}
	return choice, nil
}

// thoseThatParse drops the candidates that break the samples' syntax, unless all do.
// The requested one always stays, so that the user sees its syntax error.
func thoseThatParse(q Question, candidates []*candidate) []*candidate {
	if q.Parses == nil {
		return candidates
	}
	parses := map[string]bool{}
	for _, c := range distinct(candidates) {
		if q.Parses(c.decoded) {
			parses[c.text] = true
		}
	}
	if len(parses) == 0 {
		return candidates
	}
	requested := findRequested(q, candidates)
	return slices.DeleteFunc(candidates, func(c *candidate) bool { return !parses[c.text] && c != requested })
}

// chooseAmong picks one of the candidates, which have equal evidence and come likeliest
// first. It tries each Basis in turn, and reports false if the samples are not text at all.
func chooseAmong(q Question, candidates []*candidate, hasEvidence bool) (Choice, bool) {
	if len(candidates) == 0 {
		return Choice{}, false
	}
	likeliest := candidates[0]
	requested := findRequested(q, candidates)
	if hasEvidence && len(distinct(candidates)) == 1 {
		return Choice{Page: cmp.Or(requested, likeliest).page, Basis: Evident}, true
	}
	if requested != nil {
		return useRequested(q, candidates), true
	}
	// Some page can decode any bytes, but no editor saves a zero byte.
	if strings.Contains(likeliest.text, "\x00") {
		return Choice{}, false
	}

	// Punctuation costs more than the letter that Mac Roman or an Asian page has at its byte,
	// so "90’s" scores worse than "90痴". Prefer Windows-1252 if it is spelled without a flaw.
	isAsian := func(r rune) bool { return isCJK(r) || unicode.Is(unicode.Thai, r) }
	mayBePunctuation := likeliest.page == macRoman || strings.ContainsFunc(likeliest.text, isAsian)
	western := find(candidates, windows1252)
	if q.Kind == Text && mayBePunctuation && western != nil && isWestern(western.text, western.page) {
		return Choice{Page: western.page, Basis: Western}, true
	}
	if likeliest.isWesternPage() && isWestern(likeliest.text, likeliest.page) {
		return Choice{Page: likeliest.page, Basis: Western}, true
	}
	return guess(candidates), true
}

// AllReadings returns a text as UTF-8 and as each page that an editor may have used.
// A caller that has yet to choose the text's page can search them all for file names.
func AllReadings(raw string, requested Page) [][]byte {
	var texts [][]byte
	if utf8.ValidString(raw) {
		texts = append(texts, []byte(raw))
	}
	for _, c := range distinct(rank(Text, []string{raw}, requested)) {
		texts = append(texts, []byte(c.text))
	}
	return texts
}
