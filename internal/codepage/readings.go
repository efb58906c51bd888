package codepage

import (
	"slices"
	"strings"
	"unicode"
)

// A Reading shows what a page makes of the samples.
type Reading struct {
	Page    Page
	Excerpt string // a few words that are not ASCII
}

// readings shows the likeliest candidates that a person can tell apart.
func readings(field []*candidate) (shown []Reading) {
	const most, unlikelyBits = 4, 30
	field = distinct(field)
	field = field[:min(len(field), most)]
	for len(field) > 2 && field[len(field)-1].bits > field[0].bits+unlikelyBits {
		field = field[:len(field)-1]
	}
	for _, c := range field {
		shown = append(shown, Reading{c.page, excerpt(c.text, field)})
	}
	return shown
}

// excerpt prefers the words that no rival has, as readings of a long text can start alike.
func excerpt(text string, field []*candidate) string {
	const mostWords, mostRunes = 200, 32
	var own, shared []string
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r <= ' ' || strings.ContainsRune(`"/\,;:{}[]`, r) }) {
		if len(own) == mostRunes || len(shared) == mostWords {
			break
		}
		switch {
		case IsASCII(word), slices.Contains(own, word), slices.Contains(shared, word):
		case slices.ContainsFunc(field, func(c *candidate) bool { return c.text != text && strings.Contains(c.text, word) }):
			shared = append(shared, word)
		default:
			own = append(own, word)
		}
	}
	shown := []rune(strings.Join(append(own, shared...), " "))
	if len(shown) > mostRunes {
		shown = append(shown[:mostRunes], '…')
	}
	for i, r := range shown {
		if !unicode.IsGraphic(r) {
			shown[i] = '?'
		}
	}
	return string(shown)
}
