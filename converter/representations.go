package converter

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// An outfit is an old representation with its files found. Their names can
// still change, until the thumbnail has its place.
type outfit struct {
	old   legacy.Representation
	main  *file // nil if there is none
	files []*file
}

// mostRepresentations bounds the work on a manifest that can never import.
const mostRepresentations = 16

var shapeURNs = map[legacy.Shape]string{legacy.Male: wearable.Male, legacy.Female: wearable.Female}

// oldRepresentations returns at least one, as every field was optional.
func (p *planner) oldRepresentations() []legacy.Representation {
	a := p.asset
	if len(a.Representations) == 0 {
		a.Representations = []legacy.Representation{{}}
	}
	if n := len(a.Representations); n > mostRepresentations {
		p.report(rule.BodyShapeRepeated.Errorf("%s has %d representations for two body shapes", p.mainManifest().key, n))
		a.Representations = a.Representations[:mostRepresentations]
	}
	return a.Representations
}

// findOutfits finds the main files first, since a guess must leave the named
// ones alone, and a texture may be renamed but a main file may not.
func (p *planner) findOutfits(spokenFor ...*file) []outfit {
	olds := p.oldRepresentations()
	for _, old := range olds {
		spokenFor = append(spokenFor, p.namedModel(old.Model.Text).file)
	}
	outfits := make([]outfit, len(olds))
	for i, old := range olds {
		outfits[i] = outfit{old: old, main: p.findModel(old, spokenFor)}
		if main := outfits[i].main; main != nil && !slices.ContainsFunc(outfits[:i], func(o outfit) bool { return o.main == main }) {
			p.need(main)
			p.checkMain(main)
		}
	}
	for i := range outfits {
		p.gather(&outfits[i])
	}
	if p.script != nil {
		for _, model := range p.files.where(func(f *file) bool { return gltf.IsModel(f.key) }) {
			p.link(model)
		}
	}
	p.checkCompanions()
	return outfits
}

// gather adds the main file, what the old manifest listed, and all that those load.
func (p *planner) gather(o *outfit) {
	add := func(f *file) {
		p.need(f)
		p.link(f)
		o.files = append(o.files, f)
		for _, ref := range p.loads[f] {
			o.files = append(o.files, ref.file)
		}
	}
	if o.main != nil {
		add(o.main)
		for _, companion := range p.companions(o.main) {
			add(companion)
		}
	}
	for _, name := range p.sound(o.old.Contents, "contents").List {
		if f := p.listedFile(o.old, name); f != nil {
			add(f)
		}
	}
}

// listedFile finds an entry of the old contents, unless it is listed anyway or never.
func (p *planner) listedFile(old legacy.Representation, name string) *file {
	found := p.files.find(name).file
	switch {
	case isThumbnailName(name) || found != nil && isThumbnailName(found.key):
	case name == old.Model.Text:
	case p.script != nil && p.script.main != nil && name == p.script.main.name:
		return p.script.main // it may not be built yet
	case p.files.manifests[strings.ToLower(name)] != nil:
		p.report(rule.ValueTidied.Errorf("%s lists the manifest %s, which is no content", place(old.Contents), name))
	case found != nil && !wearable.Reaches(found.name):
		p.report(rule.FileMissing.Errorf("%s names %s, which the importer drops for its name", place(old.Contents), text.Quote(name)))
	default:
		return p.namedFile(old.Contents, name, rule.FileMissing, "")
	}
	return nil
}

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
	plain := []string{"male", "female", "both"}
	words := p.sound(f, "bodyShape").List
	shapes, ok := legacy.ParseShapes(words...)
	switch written := strings.Join(words, ", "); {
	case f.Malformed:
		return nil
	case !ok:
		violation := rule.BodyShapeUnknown.Errorf("%s is %s", place(f), text.Quote(written)).On("bodyShape", written)
		if nearest := text.Nearest(written, plain); nearest != "" {
			violation.Suggest(nearest).FixBy("did you mean " + text.Quote(nearest) + "?")
		}
		p.report(violation)
		return nil
	case len(shapes) == 0:
		p.report(rule.BodyShapeMissing.Errorf("%s names no body shape, so both are used", p.mainManifest().key).On("bodyShape", "").Suggest("both"))
		return []legacy.Shape{legacy.Male, legacy.Female}
	}
	for _, word := range words {
		if known, ok := text.Match(word, plain); ok {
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
