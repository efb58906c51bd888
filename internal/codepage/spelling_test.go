package codepage

import (
	"slices"
	"strings"
	"testing"
)

func TestEachContextMatchesItsExample(t *testing.T) {
	for _, s := range slices.Concat(generalSpellings, westernSpellings) {
		for _, c := range slices.Concat(s.contexts, s.ambiguous) {
			if !matchesAnywhere(c.example, s.characters, c) {
				t.Errorf("%s: %q does not match %+v", s.characters, c.example, c)
			}
		}
	}
}

func TestAnAmbiguousExampleNeedsItsContext(t *testing.T) {
	for _, s := range westernSpellings {
		for _, c := range s.ambiguous {
			if matchesAnywhere(c.example, s.characters, s.contexts...) {
				t.Errorf("%s: %q is accepted without %+v", s.characters, c.example, c)
			}
		}
	}
}

func matchesAnywhere(word, characters string, contexts ...context) bool {
	pattern := compile(contexts)
	for p := range positions(word) {
		if strings.ContainsRune(characters, p.at(0)) && pattern.MatchString(p.surroundings()) {
			return true
		}
	}
	return false
}
