package codepage

import (
	"slices"
	"strings"
)

// chooseForValidUTF8 answers a Question whose samples are valid UTF-8, which short text in a code page
// can be by accident. UTF-8 wins unless another page has more evidence, or UTF-8 is doubtful and the
// requested page reads well.
func chooseForValidUTF8(q Question) Choice {
	if q.Requested == UTF8 {
		return Choice{}
	}
	asUTF8 := &candidate{decoded: q.Samples, text: joinLines(q.Samples)}
	all := slices.Concat([]*candidate{asUTF8}, rank(q.Kind, q.Samples, q.Requested))
	best, _ := withMostEvidence(all, q.Evidence)
	if best[0] != asUTF8 {
		choice, _ := chooseAmong(q, best, true)
		return choice
	}
	pages := best[1:]

	asUTF8.score = scoreText(abridge(q.Samples), allLanguages())
	level := doubtOf([]byte(asUTF8.text))
	if q.FromWindows {
		return chooseFromWindows(q, asUTF8, pages, level)
	}
	if level == noDoubt {
		return Choice{}
	}

	// A single letter that some language uses may really be one Chinese
	// character, but hardly two characters: "и" is not a misread "Рё".
	isOneLetter := level == someDoubt || (asUTF8.characters == 1 && asUTF8.rareLetters == 0)
	rivals := slices.DeleteFunc(pages, func(c *candidate) bool {
		splitsLetter := isOneLetter && c.characters > asUTF8.characters
		tooRare := level == someDoubt && c.rareLetters > 0
		return !c.isPlausible() || splitsLetter || tooRare
	})
	// Only the user's page may have rare letters and still be offered.
	requested := findRequested(q, rivals)
	rivals = slices.DeleteFunc(rivals, func(c *candidate) bool { return c != requested && c.rareLetters > 0 })

	switch {
	case len(rivals) == 0:
		return Choice{}
	case level == someDoubt && (requested == nil || isInSentence(asUTF8.text)):
		return Choice{}
	case requested != nil && requested.rareLetters == 0:
		return useRequested(q, rivals)
	}
	return guess(slices.Concat([]*candidate{asUTF8}, rivals))
}

// isInSentence reports whether a character beyond ASCII is used as a word or a
// sign among other words, as in "Questo è mio" and "© Acme".
func isInSentence(text string) bool {
	for p := range positions(text) {
		besideGap := strings.ContainsRune(" '", p.at(-1)) || strings.ContainsRune(" '", p.at(1))
		if besideGap && (!isLetter(p.at(0)) || !p.isFlawed(generalRules())) {
			return true
		}
	}
	return false
}

// chooseFromWindows picks the reading of names that a Windows zipper did not mark as UTF-8. Explorer
// always marks UTF-8, so here it is only one reading among the others, and not the likeliest.
func chooseFromWindows(q Question, asUTF8 *candidate, pages []*candidate, level doubt) Choice {
	const (
		unmarkedCost = 4
		clearlyWorse = 6
	)
	if level == strongDoubt {
		asUTF8.cost += flawCost
	}
	asUTF8.cost += unmarkedCost
	isRival := func(c *candidate) bool {
		if level == noDoubt {
			return c.isPlausible() && c.cost < asUTF8.cost+clearlyWorse
		}
		return c.isPlausible() || c.cost < asUTF8.cost
	}

	requested := findRequested(q, pages)
	if requested != nil && isRival(requested) && (requested.rareLetters == 0 || level == strongDoubt) {
		return useRequested(q, pages)
	}
	rivals := slices.DeleteFunc(pages, func(c *candidate) bool { return !isRival(c) })
	if len(rivals) == 0 {
		return Choice{}
	}
	// UTF-8 is first or second, so that the warning always shows it.
	if rivals[0].cost < asUTF8.cost {
		return guess(slices.Insert(rivals, 1, asUTF8))
	}
	return guess(slices.Insert(rivals, 0, asUTF8))
}
