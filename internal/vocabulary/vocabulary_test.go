package vocabulary

import "testing"

func TestSpellAndHas(t *testing.T) {
	for _, c := range []struct {
		words         Words
		written, want string
		known         bool // as it is wanted
	}{
		{Categories, "hat", "hat", true},
		{Categories, " Upper Body ", "upper_body", true},
		{Categories, "top-head", "top_head", true},
		{Categories, "Earrings", "earring", true},
		{Categories, "Hats", "Hats", false},
		{Categories, "Head", "Head", false},
		{Categories, "swanky", "swanky", false},
		{Categories, "", "", false},
		{Slots, "Head", "head", true},
		{Slots, "HANDS", "hands", true},
		{Slots, "handsWear", "hands_wear", true},
		{Slots, "earrings", "earring", true},
		{Rarities, "Swanky", "rare", true},
		{Rarities, "legendry", "legendry", false},
		{Locales, "ES", "es", true},
		{Locales, "fr", "fr", false},
		{Permissions, "use web3 api", "USE_WEB3_API", true},
	} {
		if got := c.words.Spell(c.written); got != c.want || c.words.Has(got) != c.known {
			t.Errorf("Spell(%q) = %q, known: %t; want %q, %t", c.written, got, c.words.Has(got), c.want, c.known)
		}
		if c.written != c.want && c.words.Has(c.written) {
			t.Errorf("Has(%q) holds, though the platform takes only %q", c.written, c.want)
		}
	}
}

// Two words that fold alike would have Spell turn one into the other.
func TestEveryWordIsItsOwnSpelling(t *testing.T) {
	for _, words := range []Words{Categories, Slots, Rarities, Locales, Permissions} {
		for _, word := range words {
			if got := words.Spell(word); got != word {
				t.Errorf("Spell(%q) = %q", word, got)
			}
		}
	}
}
