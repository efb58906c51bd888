package codepage

import (
	"cmp"
	"slices"
	"strings"
)

// A candidate is the samples as one page reads them.
type candidate struct {
	page    Page
	decoded []string // one for each sample
	text    string   // decoded, joined by line breaks
	score
}

func (c *candidate) isWesternPage() bool {
	return c.page == windows1252 || c.page == cp850 || c.page == cp437
}

// rank returns a candidate for each page that can decode the samples, likeliest first.
func rank(kind Kind, samples []string, requested Page) []*candidate {
	var candidates []*candidate
	abridged := abridge(samples)
	for _, profile := range profilesToTry(kind, requested) {
		decoded, ok := decodeAll(profile.page, samples)
		if !ok {
			continue
		}
		c := &candidate{page: profile.page, decoded: decoded, text: joinLines(decoded)}
		scored, _ := profile.page.Decode(abridged)
		c.score = scoreText(scored, profile.languages)
		c.cost += profile.costFor(kind)
		candidates = append(candidates, c)
	}

	// Many pages read "café" alike. Give the Western page the best score among those that
	// agree with it, so that it comes first and the user gets no needless warning.
	for _, c := range candidates {
		if !c.isWesternPage() {
			continue
		}
		for _, other := range candidates {
			if other.text == c.text && other.cost < c.cost {
				c.score = other.score
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b *candidate) int { return cmp.Compare(a.cost, b.cost) })
	return candidates
}

// profilesToTry returns the pages in which a Kind of samples is written, and the requested page.
func profilesToTry(kind Kind, requested Page) []profile {
	const unusualCost = 4 // of a page that is tried only because the user asks for it
	var toTry []profile
	needsRequested := requested != (Page{}) && requested != UTF8
	for _, known := range profiles() {
		if known.page == requested {
			needsRequested = false
		}
		if known.costFor(kind) != never {
			toTry = append(toTry, known)
		} else if known.page == requested {
			toTry = append(toTry, profile{requested, unusualCost, unusualCost, known.languages})
		}
	}
	if needsRequested {
		toTry = append(toTry, profile{requested, unusualCost, unusualCost, allLanguages()})
	}
	return toTry
}

func decodeAll(page Page, samples []string) ([]string, bool) {
	all := make([]string, len(samples))
	for i, sample := range samples {
		decoded, ok := page.Decode(sample)
		if !ok {
			return nil, false
		}
		all[i] = decoded
	}
	return all, true
}

func joinLines(lines []string) string { return strings.Join(lines, "\n") }

// find returns the candidate for a page, or nil.
func find(candidates []*candidate, page Page) *candidate {
	for _, c := range candidates {
		if c.page == page {
			return c
		}
	}
	return nil
}

// distinct keeps only the first of the candidates that give the same text.
func distinct(candidates []*candidate) []*candidate {
	var kept []*candidate
	for _, c := range candidates {
		if !slices.ContainsFunc(kept, func(earlier *candidate) bool { return earlier.text == c.text }) {
			kept = append(kept, c)
		}
	}
	return kept
}

// withMostEvidence returns the candidates that have the most evidence, in their order, and whether they have any.
func withMostEvidence(candidates []*candidate, evidence func(decoded []string) int) ([]*candidate, bool) {
	if evidence == nil {
		return candidates, false
	}
	counts := map[string]int{}
	most := 0
	for _, c := range distinct(candidates) {
		counts[c.text] = evidence(c.decoded)
		most = max(most, counts[c.text])
	}
	var best []*candidate
	for _, c := range candidates {
		if counts[c.text] == most {
			best = append(best, c)
		}
	}
	return best, most > 0
}
