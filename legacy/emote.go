package legacy

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// emoteCategories mark an emote on their own. The platform's emotes can also be "fun",
// "horror" or "miscellaneous", but someone may well have called a hat that.
var emoteCategories = []string{"emote", "emotes", "dance", "stunt", "greetings", "poses", "reactions"}

// emoteSign returns what shows a manifest to be an emote's, or "". Emotes share their
// file names and most of their keys with wearables.
func emoteSign(top *object) string {
	// The first emotes were stored as wearables, so these keys count whatever the category.
	for _, key := range []string{"emoteDataADR74", "emoteDataV0"} {
		if top.has(key) {
			return "it has " + key
		}
	}

	data := top.peek("data")
	category := top.peek("category").String()
	if data.Get("category").Exists() {
		category = data.Get("category").String()
	}
	switch {
	case isWearableCategory(category):
		return ""
	case top.has("loop") || data.Get("loop").Exists():
		return "it has loop and no wearable's category"
	case top.has("playMode"):
		return "it has play_mode and no wearable's category"
	case slices.Contains(emoteCategories, text.Fold(category)):
		return "its category is " + text.Quote(category)
	case text.Fold(top.peek("type").Str) == "emote":
		return `its type is "emote"`
	case category == "" && hasEmoteTag(top):
		return `it has the tag "emote" and no category`
	}
	return ""
}

func hasEmoteTag(top *object) bool {
	for _, tag := range top.peek("tags").Array() {
		if text.Fold(tag.Str) == "emote" {
			return true
		}
	}
	return false
}
