package fields

import (
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

var (
	bothShapes = []legacy.Shape{legacy.Male, legacy.Female}

	// ShapeWords are the plain values of bodyShape.
	ShapeWords = []string{"male", "female", "both"}
)

// A Representation is an old one with its values read. Its files are yet to be found.
type Representation struct {
	Old                             legacy.Representation
	Shapes                          []legacy.Shape // none if they cannot be read
	OverrideHides, OverrideReplaces []string
	ModelIsSet                      bool // by an edit, so it is not to be second-guessed
}

// Represent reads the body shapes and the overrides of each representation.
func Represent(old *Old, editing *Record) ([]Representation, *Record) {
	r := &Record{}
	all := make([]Representation, len(old.Representations))
	for i, each := range old.Representations {
		all[i] = Representation{
			Old:              each,
			ModelIsSet:       len(editing.replacedBy(each.Model)) > 0,
			OverrideHides:    r.slots(each.OverrideHides, "overrideHides"),
			OverrideReplaces: r.slots(each.OverrideReplaces, "overrideReplaces"),
			Shapes:           readShapes(r, old, each.BodyShapes),
		}
	}
	return all, r
}

// DropAll records a representation that an error has explained.
func (r *Record) DropAll(old legacy.Representation) {
	for _, part := range partsOf(&old) {
		r.Drop(*part)
	}
}

func readShapes(r *Record, old *Old, f legacy.Field) []legacy.Shape {
	words := r.WellFormed(f, "bodyShape").List
	shapes, ok := legacy.ParseShapes(words...)
	switch {
	case f.Malformed:
		return nil
	case !ok:
		written := strings.Join(words, ", ")
		violation := rule.BodyShapeUnknown.Errorf("%s is %s", Locate(f), text.Quote(written)).On("bodyShape", written)
		if nearest := text.Nearest(written, ShapeWords); nearest != "" {
			violation.Suggest(suggestShapes(old.Representations, nearest)).FixBy("did you mean " + text.Quote(nearest) + "?")
		}
		r.Report(violation)
		return nil
	case len(shapes) == 0:
		r.Report(rule.BodyShapeMissing.Errorf("%s names no body shape, so both are used", old.MainManifest).
			On("bodyShape", "").Suggest(suggestShapes(old.Representations, "both")))
		return bothShapes
	}
	for _, word := range words {
		if strings.Contains(word, ":") { // a URN, as most are
			continue
		}
		if known, ok := text.Match(word, ShapeWords); ok {
			r.tidied(f, word, known)
		}
	}
	return shapes
}

// likelyShapes reads a representation's body shapes, through a slip of the pen.
func likelyShapes(old legacy.Representation) []legacy.Shape {
	shapes, exact := legacy.ParseShapes(old.BodyShapes.List...)
	if !exact {
		shapes, _ = legacy.ParseShapes(text.Nearest(strings.Join(old.BodyShapes.List, ", "), ShapeWords))
	}
	return shapes
}

// pickFor returns, for each shape, the index of the representation that fits
// it best: one for that shape alone, then one that includes it, then a spare one
// with no known shape.
func pickFor(shapes []legacy.Shape, olds []legacy.Representation) []int {
	var picks []int
	for _, shape := range shapes {
		best, bestScore := 0, 0
		for i, old := range olds {
			score := 0
			switch likely := likelyShapes(old); {
			case slices.Contains(likely, shape):
				score = 4 - len(likely)
			case len(likely) == 0 && !slices.Contains(picks, i):
				score = 1
			}
			if score > bestScore {
				best, bestScore = i, score
			}
		}
		picks = append(picks, best)
	}
	return picks
}

// suggestShapes returns a value for bodyShape that keeps every representation, or "".
// The field is set for the whole item, so with two of them it can only be "both".
func suggestShapes(olds []legacy.Representation, forOne string) string {
	if len(olds) == 1 {
		return forOne
	}
	picks := pickFor(bothShapes, olds)
	if len(olds) == 2 && picks[0] != picks[1] && !slices.Equal(likelyShapes(olds[0]), likelyShapes(olds[1])) {
		return "both"
	}
	return ""
}
