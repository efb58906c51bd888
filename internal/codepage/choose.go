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
	Requested Page     // by the user, if any

	// FromWindows says that a Windows zipper wrote the samples, and did not mark them as UTF-8.
	FromWindows bool

	// Parses, if set, rules out the readings that break the samples' syntax, unless all do.
	Parses func(decoded []string) bool

	// Evidence, if set, counts the names or references that match something
	// when the samples are read as decoded.
	Evidence func(decoded []string) int

	// NamesRead is the choice that was made for the names beside a text. Evidence that
	// rests on a guess is a guess, and a page that they prove bears a guess out.
	NamesRead Choice

	Told   Page   // the former name of Requested
	Beside Choice // the former name of NamesRead
}

// A Basis is the ground for a Choice.
type Basis int

// The grounds, strongest first. Only Guessed calls for a warning.
const (
	Evident   Basis = iota + 1 // the evidence singles out one reading
	Requested                  // the user's page, or the one that goes with it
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

// Choose settles a Question. An error reads as the rest of a sentence that
// starts with a file's name.
func Choose(q Question) (choice Choice, err error) {
	q = q.withFormerNames()
	if utf8.ValidString(joinLines(q.Samples)) {
		choice = chooseBesideUTF8(q)
	} else if choice, err = chooseCodePage(q); err != nil {
		return Choice{}, err
	}
	switch beside := q.NamesRead; {
	case choice.Basis == Evident && beside.Basis == Guessed:
		choice.Basis, choice.Readings = Guessed, beside.Readings
	case choice.Basis == Guessed && beside.Basis == Evident && choice.Page != (Page{}) &&
		readAlike(q.Samples, choice.Page, beside.Page.usualFor(Text)):
		choice.Basis, choice.Readings = Evident, nil
	}
	return choice, nil
}

func readAlike(samples []string, a, b Page) bool {
	one, _ := a.Decode(joinLines(samples))
	other, _ := b.Decode(joinLines(samples))
	return one == other
}

func chooseCodePage(q Question) (Choice, error) {
	if q.Requested == UTF8 { // which settles only what is valid UTF-8
		q.Requested = Page{}
	}
	all := parsing(q, rank(q.Kind, q.Samples, q.Requested))
	field, favoured := bestSupported(all, q.Evidence)
	choice, ok := chooseAmong(q, field, favoured)
	overruled := favoured && len(field) < len(all)
	switch {
	case q.Requested != (Page{}) && choice.Basis != Evident && asTold(q, field) == nil && !overruled:
		return Choice{}, fmt.Errorf("cannot be read as %s, which --encoding names", q.Requested)
	case !ok:
		return Choice{}, errors.New("is in an unknown encoding")
	}
	return choice, nil
}

// parsing keeps the readings that parse, and the requested one, whose error the user should see.
func parsing(q Question, field []*candidate) []*candidate {
	if q.Parses == nil {
		return field
	}
	parses, requested := map[string]bool{}, asTold(q, field)
	for _, c := range distinct(field) {
		if q.Parses(c.decoded) {
			parses[c.text] = true
		}
	}
	return slices.DeleteFunc(field, func(c *candidate) bool { return len(parses) > 0 && !parses[c.text] && c != requested })
}

// chooseAmong takes the candidates with the most evidence, and whether they have any.
func chooseAmong(q Question, field []*candidate, favoured bool) (Choice, bool) {
	if favoured && len(distinct(field)) == 1 {
		return Choice{Page: cmp.Or(asTold(q, field), field[0]).page, Basis: Evident}, true
	}
	if asTold(q, field) != nil {
		return obey(q, field), true
	}
	// No editor saves a zero byte, though some page has a character for any other.
	if len(field) == 0 || strings.Contains(field[0].text, "\x00") {
		return Choice{}, false
	}
	// Marks make cheap characters in Mac Roman, Thai and the double-byte pages: 90’s is 90痴.
	isAsian := func(r rune) bool { return isWide(r) || unicode.Is(unicode.Thai, r) }
	if c := find(field, Windows1252); c != nil && q.Kind == Text && (field[0].page == macRoman || strings.ContainsFunc(field[0].text, isAsian)) && isWestern(c.text, c.page) {
		return Choice{Page: c.page, Basis: Western}, true
	}
	if field[0].isWesternPage() && isWestern(field[0].text, field[0].page) {
		return Choice{Page: field[0].page, Basis: Western}, true
	}
	return Choice{Page: field[0].page, Basis: Guessed, Readings: readings(field)}, true
}

// AllReadings returns what UTF-8, and each page that an editor may have used, makes
// of a text, as evidence about names while the text's own page is open.
func AllReadings(raw string, requested Page) (texts [][]byte) {
	if utf8.ValidString(raw) {
		texts = append(texts, []byte(raw))
	}
	for _, c := range distinct(rank(Text, []string{raw}, requested)) {
		texts = append(texts, []byte(c.text))
	}
	return texts
}

// A candidate is the samples under one page.
type candidate struct {
	page    Page
	decoded []string
	text    string // decoded, a line each
	score
}

func (c *candidate) isWesternPage() bool {
	return c.page == Windows1252 || c.page == cp850 || c.page == cp437
}

// rank returns the pages that decode the samples, likeliest first. Of those that
// give the same text, a Western one leads.
func rank(kind Kind, samples []string, requested Page) []*candidate {
	const unusualBits = 4 // for a requested page in which such samples are seldom written
	var field []*candidate
	abridged := abridge(samples)
	add := func(page Page, prior float64, languages []*language) {
		c := &candidate{page: page, decoded: make([]string, len(samples))}
		for i, sample := range samples {
			var ok bool
			if c.decoded[i], ok = page.Decode(sample); !ok {
				return
			}
		}
		c.text = joinLines(c.decoded)
		short, _ := page.Decode(abridged)
		c.score = judge(short, languages)
		c.bits += prior
		field = append(field, c)
	}
	for _, use := range uses() {
		if prior := use.prior[kind]; prior != never {
			add(use.page, prior, use.languages)
		} else if use.page == requested {
			add(requested, unusualBits, use.languages)
		}
	}
	if requested != (Page{}) && requested != UTF8 && find(field, requested) == nil {
		add(requested, unusualBits, allLanguages())
	}
	for _, c := range field {
		for _, twin := range field {
			if c.isWesternPage() && twin.bits < c.bits && twin.text == c.text {
				c.score = twin.score
			}
		}
	}
	slices.SortStableFunc(field, func(a, b *candidate) int { return cmp.Compare(a.bits, b.bits) })
	return field
}

func joinLines(lines []string) string { return strings.Join(lines, "\n") }

func find(field []*candidate, page Page) *candidate {
	if i := slices.IndexFunc(field, func(c *candidate) bool { return c.page == page }); i >= 0 {
		return field[i]
	}
	return nil
}

// distinct keeps the first of the candidates that give the same text.
func distinct(field []*candidate) (kept []*candidate) {
	for _, c := range field {
		if !slices.ContainsFunc(kept, func(k *candidate) bool { return k.text == c.text }) {
			kept = append(kept, c)
		}
	}
	return kept
}

// bestSupported returns the candidates with the most evidence, and whether they have any.
func bestSupported(field []*candidate, evidence func([]string) int) ([]*candidate, bool) {
	if evidence == nil {
		return field, false
	}
	counts, most := map[string]int{}, 0
	for _, c := range distinct(field) {
		counts[c.text] = evidence(c.decoded)
		most = max(most, counts[c.text])
	}
	return slices.DeleteFunc(slices.Clone(field), func(c *candidate) bool { return counts[c.text] < most }), most > 0
}
