package text

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
)

// Fold puts a word in lower case, and removes its spaces, hyphens and underscores,
// so that "Upper Body", "upper-body" and "upper_body" are equal.
func Fold(word string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, word)
}

// Match returns the known word that equals word, or else the first that does once both are folded.
func Match(word string, known []string) (string, bool) {
	if slices.Contains(known, word) {
		return word, true
	}
	folded := Fold(word)
	for _, candidate := range known {
		if Fold(candidate) == folded {
			return candidate, true
		}
	}
	return "", false
}

// Nearest returns the known word that word is most likely a typo for, or ""
// when none is close or two are equally close.
func Nearest(word string, known []string) string {
	const longest = 64 // no known word is so long, and comparing long ones is slow
	word = Fold(word)
	if word == "" || len(word) > longest {
		return ""
	}
	nearest := ""
	least := longest
	for _, candidate := range known {
		folded := Fold(candidate)
		distance := levenshtein.ComputeDistance(word, folded)
		if !isTypo(word, folded, distance) {
			continue
		}
		switch {
		case distance < least:
			nearest = candidate
			least = distance
		case distance == least:
			nearest = ""
		}
	}
	return nearest
}

// isTypo accepts a few wrong letters, swapped letters and an unfinished word.
func isTypo(word, known string, distance int) bool {
	fewWrong := distance <= max(1, len(word)/3)
	swapped := distance == 2 && sortedLetters(word) == sortedLetters(known)
	unfinished := len(word) >= 3 && strings.HasPrefix(known, word)
	return fewWrong || swapped || unfinished
}

func sortedLetters(word string) string {
	letters := []rune(word)
	slices.Sort(letters)
	return string(letters)
}

// SplitList splits a comma-separated list, trims its entries, and leaves out the empty ones.
func SplitList(list string) []string {
	var entries []string
	for entry := range strings.SplitSeq(list, ",") {
		entry = strings.TrimSpace(entry)
		if entry != "" {
			entries = append(entries, entry)
		}
	}
	return entries
}

// Unique returns the first of each entry, in order. It never returns nil, so that
// an empty list is written to JSON as [] and not as null.
func Unique(list []string) []string {
	unique := make([]string, 0, len(list))
	seen := map[string]bool{}
	for _, entry := range list {
		if !seen[entry] {
			seen[entry] = true
			unique = append(unique, entry)
		}
	}
	return unique
}

// Unknown is the error for a word that is not a known one of its kind. It
// suggests the nearest, or else gives the hint.
func Unknown(kind, word string, known []string, hint string) error {
	nearest := Nearest(word, known)
	if nearest != "" {
		hint = "did you mean " + Quote(nearest) + "?"
	}
	return fmt.Errorf("unknown %s %s; %s", kind, Quote(word), hint)
}
