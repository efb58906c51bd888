// Package vocabulary lists the words that the platform accepts in a manifest.
package vocabulary

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// None stands for an empty value, in an edit and in a finding.
const None = "(none)"

// Words is a closed set of values.
type Words []string

var (
	// Categories are what a wearable can be.
	Categories = Words{
		"body_shape", "earring", "eyebrows", "eyes", "eyewear", "facial_hair", "feet", "hair", "hands_wear",
		"hat", "helmet", "lower_body", "mask", "mouth", "skin", "tiara", "top_head", "upper_body",
	}
	// Slots are what a wearable can hide or replace.
	Slots = slices.Concat(Categories, Words{"head", "hands"})
	// Rarities run from the most plentiful to the scarcest.
	Rarities = Words{"common", "uncommon", "rare", "epic", "legendary", "exotic", "mythic", "unique"}
	// Locales are the codes that an entity's i18n list can hold.
	Locales = Words{"en", "es"}
	// Permissions are what scene.json can ask for.
	Permissions = Words{
		"ALLOW_MEDIA_HOSTNAMES", "ALLOW_TO_MOVE_PLAYER_INSIDE_SCENE", "ALLOW_TO_TRIGGER_AVATAR_EMOTE",
		"OPEN_EXTERNAL_LINK", "USE_FETCH", "USE_WEB3_API", "USE_WEBSOCKET",
	}
)

// Has reports whether word is in the set exactly as it is spelled.
func (w Words) Has(word string) bool { return slices.Contains(w, word) }

// Spell returns word as the platform spells it, or as it is when it is not in the set.
func (w Words) Spell(word string) string {
	if known, ok := text.Match(word, w); ok {
		return known
	}
	known := oldSpellings[text.Fold(word)]
	if w.Has(known) {
		return known
	}
	return word
}

// oldSpellings occur in real catalogues, and differ from today's words by more than
// case and spacing: one is a misspelling, and the other a rarity that was renamed.
var oldSpellings = map[string]string{"earrings": "earring", "swanky": "rare"}
