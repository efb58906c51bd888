package converter

import (
	"slices"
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
	case found != nil && found.leftOut == omitNested:
		p.report(rule.FileMissing.Errorf("%s names %s, which is part of another item", place(old.Contents), text.Quote(name)))
	case found != nil && !wearable.Reaches(found.name):
		p.report(rule.FileMissing.Errorf("%s names %s, which the importer drops for its name", place(old.Contents), text.Quote(name)))
	default:
		return p.namedFile(old.Contents, name, rule.FileMissing, "")
	}
	return nil
}
