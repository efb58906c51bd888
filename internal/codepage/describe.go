package codepage

import (
	"fmt"
	"strings"
)

// IsGuess reports whether a person should check the choice.
func (c Choice) IsGuess() bool { return c.Basis == Guessed }

// Describe says how the samples are read, and why. It follows their name in a message.
func (c Choice) Describe() string {
	how := "read as " + c.Page.String()
	switch c.Basis {
	case Evident:
		return how + ", under which the item's file names and references match"
	case Requested:
		return how + ", going by --encoding"
	case Guessed:
		how += " by a guess"
		for i, r := range c.Readings {
			if i == 0 {
				how += fmt.Sprintf(", which gives %q", r.Excerpt)
			} else {
				how += fmt.Sprintf("; %s gives %q", r.Page, r.Excerpt)
			}
		}
	}
	return how
}

// Advice tells how to replace a guess with the right page.
func (c Choice) Advice() string {
	var labels []string
	for _, r := range c.Readings {
		labels = append(labels, r.Page.Label())
	}
	return "name the code page that reads right with --encoding (" + strings.Join(labels, ", ") + "); " +
		"restore an item first that was migrated in place"
}
