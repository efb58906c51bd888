package converter

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

var shapeURNs = map[legacy.Shape]string{legacy.Male: wearable.Male, legacy.Female: wearable.Female}

// mapRepresentations writes one for each body shape, as the Builder keeps them.
func (p *planner) mapRepresentations(outfits []outfit) {
	for _, o := range outfits {
		r := wearable.Representation{
			MainFile:         o.old.Model.Text,
			Contents:         p.contents(o),
			OverrideHides:    p.slots(o.old.OverrideHides, "overrideHides"),
			OverrideReplaces: p.slots(o.old.OverrideReplaces, "overrideReplaces"),
		}
		if o.main != nil {
			r.MainFile = o.main.name
		}
		shapes := p.shapes(o.old.BodyShapes)
		for _, shape := range shapes {
			r.BodyShapes = []string{shapeURNs[shape]}
			p.addRepresentation(r, o.old)
		}
		if len(shapes) == 0 { // an error says why
			for _, part := range partsOf(o.old) {
				p.drop(part)
			}
		}
	}
	p.noteUnused()
}

func (p *planner) addRepresentation(r wearable.Representation, old legacy.Representation) {
	list := &p.manifest.Data.Representations
	i := slices.IndexFunc(*list, func(earlier wearable.Representation) bool {
		return earlier.BodyShapes[0] == r.BodyShapes[0] && reflect.DeepEqual(earlier, r)
	})
	if i < 0 {
		i, *list = len(*list), append(*list, r)
	} else {
		p.report(rule.ValueTidied.Errorf("%s gives one representation twice, and one is kept", p.mainManifest().key))
	}
	at := "data.representations." + strconv.Itoa(i)
	p.supply(old.BodyShapes, wearable.ManifestFile, at+".bodyShapes")
	p.supply(old.Model, wearable.ManifestFile, at+".mainFile")
	p.supply(old.Contents, wearable.ManifestFile, at+".contents")
	p.carry(old.OverrideHides, wearable.ManifestFile, at+".overrideHides")
	p.carry(old.OverrideReplaces, wearable.ManifestFile, at+".overrideReplaces")
}

// shapes reads the body shapes of one representation.
func (p *planner) shapes(f legacy.Field) []legacy.Shape {
	words := p.sound(f, "bodyShape").List
	shapes, ok := legacy.ParseShapes(words...)
	switch written := strings.Join(words, ", "); {
	case f.Malformed:
		return nil
	case !ok:
		violation := rule.BodyShapeUnknown.Errorf("%s is %s", place(f), text.Quote(written)).On("bodyShape", written)
		if nearest := text.Nearest(written, plainShapes); nearest != "" {
			violation.Suggest(suggestShapes(p.asset.Representations, nearest)).FixBy("did you mean " + text.Quote(nearest) + "?")
		}
		p.report(violation)
		return nil
	case len(shapes) == 0:
		p.report(rule.BodyShapeMissing.Errorf("%s names no body shape, so both are used", p.mainManifest().key).On("bodyShape", "").Suggest(suggestShapes(p.asset.Representations, "both")))
		return []legacy.Shape{legacy.Male, legacy.Female}
	}
	for _, word := range words {
		if known, ok := text.Match(word, plainShapes); ok {
			p.tidied(f, word, known)
		}
	}
	return shapes
}

// contents lists every file for an item with a script, which can load any.
func (p *planner) contents(o outfit) []string {
	files := o.files
	if p.script != nil {
		rest := p.files.where(func(f *file) bool { return f != p.thumbnail && wearable.Reaches(f.name) })
		slices.SortFunc(rest, func(a, b *file) int { return strings.Compare(a.name, b.name) })
		files = slices.Concat(files, rest)
	}
	names := make([]string, 0, len(files)+1)
	for _, f := range files {
		names = append(names, f.name)
	}
	if p.thumbnail != nil {
		names = append(names, wearable.ThumbnailFile)
	}
	return text.Unique(names)
}

// noteUnused names the files that stay in the archive but never reach the item.
// After an error, what the item needs is not known.
func (p *planner) noteUnused() {
	if slices.ContainsFunc(p.findings, p.isError) {
		return
	}
	listed := map[string]bool{p.manifest.Image: true, wearable.ThumbnailFile: true}
	for _, r := range p.manifest.Data.Representations {
		for _, name := range r.Contents {
			listed[name] = true
		}
	}
	var unused []string
	for _, f := range p.files.where(func(f *file) bool { return !listed[f.name] }) {
		unused = append(unused, f.name)
	}
	if len(unused) > 0 {
		p.report(rule.FileUnused.Errorf("kept, but not listed in contents: %s", text.Enumerate(unused)))
	}
}
