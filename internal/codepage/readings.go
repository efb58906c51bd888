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

// guess chooses the first candidate. It lists the likeliest different readings, for the user to pick from.
func guess(candidates []*candidate) Choice {
	const (
		maxShown  = 4
		minShown  = 2
		farBehind = 30 // a reading that costs this much more than the first is not worth showing
	)
	shown := distinct(candidates)
	shown = shown[:min(len(shown), maxShown)]
	for len(shown) > minShown && shown[len(shown)-1].cost > shown[0].cost+farBehind {
		shown = shown[:len(shown)-1]
	}
	choice := Choice{Page: shown[0].page, Basis: Guessed}
	for _, c := range shown {
		choice.Readings = append(choice.Readings, Reading{Page: c.page, Excerpt: excerpt(c.text, shown)})
	}
	return choice
}

// excerpt returns a few of a text's words that are not ASCII. The words that no other
// reading has come first, because two readings of a long text may differ in one word.
func excerpt(text string, readings []*candidate) string {
	const (
		maxRunes       = 32
		maxSharedWords = 200 // give up the search for a word of its own after these
	)
	isSeparator := func(r rune) bool { return r <= ' ' || strings.ContainsRune(`"/\,;:{}[]`, r) }
	var own, shared []string
	for word := range strings.FieldsFuncSeq(text, isSeparator) {
		if len(own) == maxRunes || len(shared) == maxSharedWords {
			break
		}
		if IsASCII(word) || slices.Contains(own, word) || slices.Contains(shared, word) {
			continue
		}
		isShared := slices.ContainsFunc(readings, func(other *candidate) bool {
			return other.text != text && strings.Contains(other.text, word)
		})
		if isShared {
			shared = append(shared, word)
		} else {
			own = append(own, word)
		}
	}

	shown := []rune(strings.Join(slices.Concat(own, shared), " "))
	if len(shown) > maxRunes {
		shown = append(shown[:maxRunes], '…')
	}
	for i, r := range shown {
		if !unicode.IsGraphic(r) {
			shown[i] = '?'
		}
	}
	return string(shown)
}
