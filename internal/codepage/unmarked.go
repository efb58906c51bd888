package codepage

import (
	"slices"
	"strings"
)

// chooseBesideUTF8 is for samples that are valid UTF-8. That reading gives way to better
// evidence, and where it may be chance, to a requested page that reads as a language.
func chooseBesideUTF8(q Question) Choice {
	if q.Requested == UTF8 {
		return Choice{}
	}
	asUTF8 := &candidate{decoded: q.Samples, text: joinLines(q.Samples)}
	field, _ := bestSupported(append([]*candidate{asUTF8}, rank(q.Kind, q.Samples, q.Requested)...), q.Evidence)
	if field[0] != asUTF8 {
		choice, _ := chooseAmong(q, field, true) // the field is not empty
		return choice
	}
	asUTF8.score = judge(abridge(q.Samples), allLanguages())
	doubt := doubtOf([]byte(asUTF8.text))
	if q.FromWindows {
		return chooseFromWindows(q, asUTF8, field[1:], doubt)
	}
	if doubt == ordinary {
		return Choice{}
	}
	// A letter in use gives way to one character, but not to two: и is not Рё.
	isOneLetter := doubt == lone || asUTF8.characters == 1 && asUTF8.rarities == 0
	rivals := slices.DeleteFunc(field[1:], func(c *candidate) bool {
		return !c.isPlausible() || isOneLetter && c.characters > asUTF8.characters || doubt == lone && c.rarities > 0
	})
	requested := asTold(q, rivals)
	rivals = slices.DeleteFunc(rivals, func(c *candidate) bool { return c != requested && c.rarities > 0 })
	switch {
	case len(rivals) == 0, doubt == lone && (requested == nil || isInSentence(asUTF8.text)):
		return Choice{}
	case requested != nil && requested.rarities == 0:
		return obey(q, rivals)
	}
	return Choice{Basis: Guessed, Readings: readings(append([]*candidate{asUTF8}, rivals...))}
}

// isInSentence holds for the è of "Questo è mio" and the © of "© Acme".
func isInSentence(text string) bool {
	for at := range places(text) {
		if strings.ContainsAny(string([]rune{at.rune(-1), at.rune(1)}), " '") && (!isLetter(at.rune(0)) || !at.isFlawed(generalRules())) {
			return true
		}
	}
	return false
}

// chooseFromWindows gives UTF-8 no head start, as Explorer never writes it without the mark.
func chooseFromWindows(q Question, asUTF8 *candidate, field []*candidate, doubt doubt) Choice {
	const unmarkedBits, clearlyWorse = 4, 6
	if doubt == odd {
		asUTF8.bits += flawBits
	}
	asUTF8.bits += unmarkedBits
	isRival := func(c *candidate) bool {
		if doubt == ordinary {
			return c.isPlausible() && c.bits < asUTF8.bits+clearlyWorse
		}
		return c.isPlausible() || c.bits < asUTF8.bits
	}
	if requested := asTold(q, field); requested != nil && isRival(requested) && (requested.rarities == 0 || doubt == odd) {
		return obey(q, field)
	}
	field = slices.DeleteFunc(field, func(c *candidate) bool { return !isRival(c) })
	if len(field) == 0 {
		return Choice{}
	}
	place := 0
	if field[0].bits < asUTF8.bits {
		place = 1
	}
	field = slices.Insert(field, place, asUTF8)
	return Choice{Page: field[0].page, Basis: Guessed, Readings: readings(field)}
}
