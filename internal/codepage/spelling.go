package codepage

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Text that is read in the wrong code page has letters where no language puts them: the Polish
// "ręka" becomes "rêka" in Windows-1252, and no Western language writes ê before k. The tables in
// spelling_general.go and spelling_western.go list the contexts in which a character is expected.
// Anywhere else it counts as a flaw of that reading.

// A spelling lists the contexts of some characters.
type spelling struct {
	characters string // in lower case
	contexts   []context

	// ambiguous contexts are right in a Western language, but the same bytes are a word of another
	// language too. They do not count against the Western reading, but the user gets a warning.
	ambiguous []context
}

// A context is what may stand on each side of a character. before and after are regular
// expressions over lower-case text, and an empty one matches anything. They may use:
//
//	#            anything but a letter, so the edge of a word
//	{letter}     a letter of any script
//	{vowel}      a Latin vowel
//	{consonant}  a Latin consonant
type context struct {
	example       string // a test checks that it matches
	before, after string
}

var placeholders = strings.NewReplacer(
	"#", `[^\pL\pM]`,
	"{letter}", `[\pL\pM]`,
	"{vowel}", `[aeiouyà-æè-ïò-öø-ýœăąāēėęěīįıőůűūųơư]`,
	"{consonant}", `[bcdfghj-np-tv-xzçñßðþčćďđğģķľļłńňņřśşšţťźżž]`,
)

// compile returns a pattern that matches what position.surroundings gives for any of the contexts.
func compile(contexts []context) *regexp.Regexp {
	var patterns []string
	for _, c := range contexts {
		patterns = append(patterns, "(?:"+c.before+")_(?:"+c.after+")")
	}
	return regexp.MustCompile(placeholders.Replace(strings.Join(patterns, "|")))
}

// spellingRules hold the pattern of each character that has one. A text has few
// of these characters, so a pattern is compiled only when it is first needed.
type spellingRules map[rune]func() *regexp.Regexp

func (rules spellingRules) set(characters string, contexts []context) {
	pattern := sync.OnceValue(func() *regexp.Regexp { return compile(contexts) })
	for _, r := range characters {
		rules[r] = pattern
	}
}

var (
	// generalRules hold in every language.
	generalRules = sync.OnceValue(newGeneralRules)

	// lenientWesternRules score a Western reading against the others.
	lenientWesternRules = sync.OnceValue(func() spellingRules {
		rules := newGeneralRules()
		for _, s := range westernSpellings {
			rules.set(s.characters, slices.Concat(s.contexts, s.ambiguous))
		}
		return rules
	})

	// strictWesternRules decide whether a Western reading needs no warning.
	strictWesternRules = sync.OnceValue(func() spellingRules {
		rules := newGeneralRules()
		for _, s := range westernSpellings {
			rules.set(s.characters, s.contexts)
		}
		return rules
	})
)

func newGeneralRules() spellingRules {
	rules := spellingRules{}
	for _, s := range generalSpellings {
		rules.set(s.characters, s.contexts)
	}
	return rules
}
