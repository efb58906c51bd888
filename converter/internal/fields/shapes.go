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
	ModelIsSet                      bool // the user chose the model, so no other is looked for
}

// Represent reads the body shapes and the overrides of each representation. editing is Apply's record.
func Represent(old *Old, editing *Record) ([]Representation, *Record) {
	r := &Record{}
	all := make([]Representation, len(old.Representations))
	for i, each := range old.Representations {
		all[i] = Representation{
			Old:              each,
			ModelIsSet:       len(editing.replacedBy(each.Model)) > 0,
			OverrideHides:    r.readSlots(each.OverrideHides, "overrideHides"),
			OverrideReplaces: r.readSlots(each.OverrideReplaces, "overrideReplaces"),
			Shapes:           readShapes(r, old, each.BodyShapes),
		}
	}
	return all, r
}

// DropAll drops the fields of a representation, whose loss an error has already explained.
func (r *Record) DropAll(old legacy.Representation) {
	for _, f := range fieldsOf(old) {
		r.Drop(f)
	}
}

// readShapes returns the body shapes that a field names, or both if it names none.
// It reports a value that it cannot read, and returns nil.
func readShapes(r *Record, old *Old, f legacy.Field) []legacy.Shape {
	words := r.WellFormed(f, "bodyShape").List
	shapes, ok := legacy.ParseShapes(words...)
	switch {
	case f.Malformed:
		return nil
	case !ok:
		written := strings.Join(words, ", ")
		violation := rule.BodyShapeUnknown.Errorf("%s is %s", Locate(f), text.Quote(written)).On("bodyShape", written)
		nearest := text.Nearest(written, ShapeWords)
		if nearest != "" {
			violation.Suggest(suggestShapes(old.Representations, nearest))
			violation.FixBy("did you mean " + text.Quote(nearest) + "?")
		}
		r.Report(violation)
		return nil
	case len(shapes) == 0:
		r.Report(rule.BodyShapeMissing.Errorf("%s names no body shape, so both are used", old.MainManifest).
			On("bodyShape", "").Suggest(suggestShapes(old.Representations, "both")))
		return bothShapes
	}
	for _, word := range words {
		if known, ok := text.Match(word, ShapeWords); ok {
			r.noteTidied(f, word, known)
		}
	}
	return shapes
}

// likelyShapes reads a representation's body shapes, allowing for a typo.
func likelyShapes(old legacy.Representation) []legacy.Shape {
	shapes, exact := legacy.ParseShapes(old.BodyShapes.List...)
	if !exact {
		shapes, _ = legacy.ParseShapes(text.Nearest(strings.Join(old.BodyShapes.List, ", "), ShapeWords))
	}
	return shapes
}

// pickFor returns, for each shape, the index of the representation that fits it best.
func pickFor(shapes []legacy.Shape, all []legacy.Representation) []int {
	// How well a representation fits a shape, worst first.
	const (
		noFit = iota
		spare // it has no known shape, and is not picked yet
		forBothShapes
		forThisShapeAlone
	)
	var picks []int
	for _, shape := range shapes {
		best, bestFit := 0, noFit
		for i, each := range all {
			likely := likelyShapes(each)
			fit := noFit
			switch {
			case len(likely) == 1 && likely[0] == shape:
				fit = forThisShapeAlone
			case slices.Contains(likely, shape):
				fit = forBothShapes
			case len(likely) == 0 && !slices.Contains(picks, i):
				fit = spare
			}
			if fit > bestFit {
				best, bestFit = i, fit
			}
		}
		picks = append(picks, best)
	}
	return picks
}

// suggestShapes returns a value for bodyShape that would drop no representation, or "".
// An edit applies to the whole item, so it suggests ifSingle only for a single
// representation, and "both" for two that would each get a shape.
func suggestShapes(all []legacy.Representation, ifSingle string) string {
	if len(all) == 1 {
		return ifSingle
	}
	if len(all) != 2 || slices.Equal(likelyShapes(all[0]), likelyShapes(all[1])) {
		return ""
	}
	picks := pickFor(bothShapes, all)
	if picks[0] == picks[1] {
		return ""
	}
	return "both"
}
