package legacy

import (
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
			male = true
			female = true
		default:
			return nil, false
		}
	}
	shapes := []Shape{}
	if male {
		shapes = append(shapes, Male)
	}
	if female {
		shapes = append(shapes, Female)
	}
	return shapes, true
}

// readBodyShapes reads one word or a list, under the key of any dialect. An empty list counts as absent.
func readBodyShapes(o *object) Field {
	keys := []string{"bodyShapes", "bodyShape"}
	if o.prefix != "" {
		keys = append(keys, "type") // it means a body shape only inside a representation
	}
	f := o.asList(o.read(o.firstKey(keys...)))
	if f.Present() && !f.Malformed && len(f.List) == 0 {
		o.discard(f)
		return Field{}
	}
	return f
}
