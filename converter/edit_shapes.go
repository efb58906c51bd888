package converter

import (
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// editModel replaces the models that are missing, or else all of them.
func (p *planner) editModel(by legacy.Field) {
	olds := p.oldRepresentations()
	if p.editModelByShape(by) {
		return
	}
	missing := func(r legacy.Representation) bool { return p.namedModel(r.Model.Text).file == nil }
	onlyMissing := slices.ContainsFunc(olds, missing)
	for i := range olds {
		if !onlyMissing || missing(olds[i]) {
			p.replace(&olds[i].Model, by)
		}
	}
}

// editModelByShape reads "male=a.glb, female=b.glb", if the value has that form.
func (p *planner) editModelByShape(by legacy.Field) bool {
	models := map[legacy.Shape]string{}
	for _, part := range text.SplitList(by.Text) {
		word, model, paired := strings.Cut(part, "=")
		shapes, ok := legacy.ParseShapes(word)
		if !paired || !ok {
			return false
		}
		for _, shape := range shapes {
			models[shape] = strings.TrimSpace(model)
		}
	}
	if len(models) == 0 {
		return false
	}
	p.asset.Representations = splitByShape(p.asset.Representations)
	for _, shape := range []legacy.Shape{legacy.Male, legacy.Female} {
		if model, ok := models[shape]; ok {
			i := slices.IndexFunc(p.asset.Representations, wornBy(shape))
			if i < 0 {
				i = len(p.asset.Representations)
				p.asset.Representations = append(p.asset.Representations, legacy.Representation{BodyShapes: legacy.Field{List: []string{string(shape)}}})
			}
			p.replace(&p.asset.Representations[i].Model, legacy.Field{File: by.File, Path: by.Path + "." + string(shape), Raw: by.Raw, Text: model})
		}
	}
	return true
}

// splitByShape makes two of a representation for both body shapes, or for none.
func splitByShape(olds []legacy.Representation) []legacy.Representation {
	var split []legacy.Representation
	for _, old := range olds {
		if shapes, ok := legacy.ParseShapes(old.BodyShapes.List...); !ok || len(shapes) == 1 {
			split = append(split, old)
			continue
		}
		for _, shape := range []legacy.Shape{legacy.Male, legacy.Female} {
			old.BodyShapes.List = []string{string(shape)}
			split = append(split, old)
		}
	}
	return split
}

func wornBy(shape legacy.Shape) func(legacy.Representation) bool {
	return func(r legacy.Representation) bool {
		shapes, _ := legacy.ParseShapes(r.BodyShapes.List...)
		return slices.Contains(shapes, shape)
	}
}

// editBodyShape keeps, for each shape that is asked for, the representation
// that fits it best. The others are dropped.
func (p *planner) editBodyShape(by legacy.Field) {
	olds := p.oldRepresentations()
	shapes, ok := legacy.ParseShapes(by.List...)
	if !ok || len(shapes) == 0 || len(olds) == 1 {
		for i := range olds {
			p.replace(&olds[i].BodyShapes, by)
		}
		return
	}
	var chosen []legacy.Representation
	picks := pickFor(shapes, olds)
	for i, shape := range shapes {
		old := olds[picks[i]]
		p.replace(&old.BodyShapes, legacy.Field{File: by.File, Path: by.Path + "." + string(shape), Raw: by.Raw, List: []string{string(shape)}})
		chosen = append(chosen, old)
	}
	for i, old := range olds {
		if !slices.Contains(picks, i) {
			p.discard(old, by)
		}
	}
	p.asset.Representations = chosen
}

var plainShapes = []string{"male", "female", "both"}

// likelyShapes reads a representation's body shapes, through a slip of the pen.
func likelyShapes(old legacy.Representation) []legacy.Shape {
	shapes, exact := legacy.ParseShapes(old.BodyShapes.List...)
	if !exact {
		shapes, _ = legacy.ParseShapes(text.Nearest(strings.Join(old.BodyShapes.List, ", "), plainShapes))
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
	picks := pickFor([]legacy.Shape{legacy.Male, legacy.Female}, olds)
	first, second := likelyShapes(olds[0]), likelyShapes(olds[1])
	if len(olds) == 2 && picks[0] != picks[1] && len(first)+len(second) > 0 && !slices.Equal(first, second) {
		return "both"
	}
	return ""
}

// discard drops a whole representation.
func (p *planner) discard(old legacy.Representation, by legacy.Field) {
	p.report(rule.RepresentationDropped.Errorf("%s is %s, so the representation with %s is dropped",
		place(by), text.Quote(valueOf(by)), text.Quote(old.Model.Text)))
	for _, f := range partsOf(old) {
		if f.Present() {
			p.asset.Unused = append(p.asset.Unused, f)
		}
	}
}
