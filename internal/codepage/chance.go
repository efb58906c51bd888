package codepage

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// IsChance reports whether valid UTF-8 may well be Chinese or Korean in a code
// page: in GBK, 毛毡 has the bytes of ëձ, and 帽 those of ñ. It is cheap enough to ask of any text.
func IsChance(raw []byte) (odd bool) {
	for end := 0; end < len(raw); end++ {
		start := end
		for end < len(raw) && raw[end] >= utf8.RuneSelf {
			end++
		}
		if start == end {
			continue
		}
		before, after := byte('"'), byte('"')
		if start > 0 {
			before = raw[start-1]
		}
		if end < len(raw) {
			after = raw[end]
		}
		run := []rune(string(raw[start:end]))
		if slices.Max(run) >= 0x800 || unicode.IsLower(rune(before)) || unicode.IsLower(rune(after)) {
			return false
		}
		isWhole := (before == '"' || before == '\n') && (after == '"' || after == '.')
		odd = odd || mixesAlphabets(run) || isWhole && len(run) == 1 && run[0] > 'à' && alphabetOf(run[0]) == 0
	}
	return odd
}

func mixesAlphabets(run []rune) bool {
	letters := slices.DeleteFunc(slices.Clone(run), func(r rune) bool { return r < 'À' || unicode.Is(unicode.Inherited, r) })
	return len(letters) > 1 && alphabetOf(slices.Min(letters)) != alphabetOf(slices.Max(letters))
}

// alphabetOf numbers the blocks from Latin by way of Greek, Cyrillic, Armenian and Hebrew to Arabic.
func alphabetOf(r rune) int {
	block, _ := slices.BinarySearch([]rune{0x36f, 0x3ff, 0x52f, 0x58f, 0x5ff}, r)
	return block
}

// chooseBesideUTF8 is for samples that are valid UTF-8. That reading gives way
// only to better evidence, or to the user when it looks like chance.
func chooseBesideUTF8(q Question) Choice {
	asUTF8 := &candidate{decoded: q.Samples, text: joinLines(q.Samples)}
	field, _ := bestSupported(append([]*candidate{asUTF8}, rank(q.Kind, q.Samples, q.Told)...), q.Evidence)
	if field[0] != asUTF8 {
		choice, _ := chooseAmong(q, field, true) // the field is not empty
		return choice
	}
	rivals := slices.DeleteFunc(field[1:], func(c *candidate) bool {
		return !c.isPlausible() || !slices.ContainsFunc([]rune(c.text), isWide)
	})
	switch {
	case len(rivals) == 0 || !IsChance([]byte(asUTF8.text)):
		return Choice{}
	case find(rivals, q.Told) != nil:
		return Choice{Page: q.Told, Basis: Told}
	}
	return Choice{Basis: Guessed, Readings: readings(append([]*candidate{asUTF8}, rivals...))}
}
