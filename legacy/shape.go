package legacy

import (
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Shape is an avatar's body shape.
type Shape string

// The body shapes.
const (
	Male   Shape = "male"
	Female Shape = "female"
)

// ParseShapes reads "male", "female" and "both", and "BaseMale" and "BaseFemale"
// alone or ending a dcl:// or urn: name. Male comes first. It reports false when
// one of the words is none of these.
func ParseShapes(words ...string) ([]Shape, bool) {
	var male, female bool
	for _, word := range words {
		if strings.Contains(word, ":") {
			word = word[strings.LastIndexAny(word, ":/")+1:]
		}
		switch text.Fold(word) {
		case "male", "basemale":
			male = true
		case "female", "basefemale":
			female = true
		case "both":
			male, female = true, true
		default:
			return nil, false
		}
	}
	return slices.DeleteFunc([]Shape{Male, Female}, func(s Shape) bool {
		return s == Male && !male || s == Female && !female
	}), true
}

// readBodyShapes reads one word or a list, under the key of any dialect.
func readBodyShapes(o *object) Field {
	keys := []string{"bodyShapes", "bodyShape", "type"}
	if o.prefix == "" {
		keys = keys[:2] // "type" is a body shape only inside a representation
	}
	f := o.asList(o.take(o.firstKey(keys...)))
	if f.Present() && !f.Malformed && len(f.List) == 0 {
		o.discard(f)
		return Field{}
	}
	return f
}
