package converter

import (
	"io"
	"path"
	"path/filepath"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A reference ties a model to a file of the item that it loads.
type reference struct {
	gltf.Reference
	file *file
}

// wants is the exact name that the platform will look for.
func (r reference) wants(model *file) string { return path.Join(path.Dir(model.name), r.Path) }

// references reads a model once, and warns of what it loads in vain.
func (p *planner) references(model *file) []reference {
	if known, ok := p.loads[model]; ok || !gltf.IsModel(model.key) {
		return known
	}
	var written []gltf.Reference
	var err error
	if p.scan(model, func(r io.Reader) { written, err = gltf.References(r, model.source.Size) }) && err != nil {
		p.report(rule.ModelUnreadable.Errorf("%s cannot be parsed: %v", model.key, err))
	}
	var found []reference
	for _, ref := range written {
		m := p.findBeside(model, ref.Path)
		if m.file == nil && ref.URI != ref.Path {
			if literal := p.findBeside(model, ref.URI); literal.file != nil {
				m = literal
			}
		}
		if m.file.usable() && m.file != model {
			found = append(found, reference{ref, m.file})
		} else if m.file != model {
			p.report(m.fault(rule.TextureMissing).Errorf("%s loads %s, which %s", model.key, text.Quote(ref.URI), m.problem()))
		}
	}
	p.loads[model] = found
	return found
}

func (p *planner) findBeside(model *file, relative string) match {
	clean, inside := archive.CleanPath(relative)
	if !inside && !strings.HasPrefix(clean, "..") || strings.Contains(relative, "://") {
		return match{outside: true}
	}
	return p.files.find(path.Join(path.Dir(model.key), clean))
}

// link makes each of a model's references match its file exactly. It renames the
// file where nothing else can know its name, so that the model stays as it is.
func (p *planner) link(model *file) {
	if _, done := p.loads[model]; done {
		return
	}
	var moved []gltf.Reference
	for _, ref := range p.references(model) {
		f, wanted := ref.file, ref.wants(model)
		free := !f.used && p.script == nil && !p.inPlace
		p.need(f)
		switch {
		case f.name == wanted:
		case free && f.name == f.key && canName(wanted):
			f.name, f.reason = wanted, "as "+model.key+" spells it"
			p.report(rule.PathRespelled.Errorf("%s loads %s, so %s is renamed to match", model.key, text.Quote(ref.URI), f.key))
		default:
			relative, _ := filepath.Rel(path.Dir(model.name), f.name) // both are below the item's root
			ref.Path = filepath.ToSlash(relative)
			moved = append(moved, ref.Reference)
			p.report(rule.PathRespelled.Errorf("%s loads %s, and is pointed at %s", model.key, text.Quote(ref.URI), text.Quote(ref.Path)))
		}
	}
	if len(moved) > 0 {
		p.rewrite(model, moved)
	}
}

// canName reports whether a file that a model loads may have this name.
func canName(name string) bool {
	return wearable.Reaches(name) && !isThumbnailName(name) && !strings.Contains(name, `\`) &&
		strings.ToValidUTF8(name, "") == name && !strings.EqualFold(name, wearable.SDKFile)
}

func (p *planner) rewrite(model *file, moved []gltf.Reference) {
	data := p.content(model)
	if data == nil {
		return
	}
	rewritten, err := gltf.Rewrite(data, moved)
	if err != nil {
		p.report(rule.ModelUnreadable.Errorf("%s cannot be pointed at its files: %v", model.key, err))
		return
	}
	model.data, model.reason = rewritten, "its references match its files"
}

// need keeps a file that must reach the item beside its model. The importer
// drops some names, and takes thumbnail.png away from the other files.
func (p *planner) need(f *file) {
	f.use()
	if !wearable.Reaches(f.name) || isThumbnailName(f.name) {
		p.displace(f, "the importer would not keep it beside the model")
	}
}

func (p *planner) displace(f *file, why string) {
	f.name, f.reason = p.files.freeName(f.name), why
	p.report(rule.FileDisplaced.Errorf("%s becomes %s, as %s", f.key, f.name, why))
}

// companions returns the masks and expressions that go with a PNG.
func (p *planner) companions(main *file) []*file {
	if !wearable.IsPNG(main.key) {
		return nil
	}
	var found []*file
	for _, f := range p.files.all {
		if base, ok := wearable.CompanionBase(f.key); ok && f.usable() && base == strings.ToLower(main.key) {
			found = append(found, f)
		}
	}
	return found
}

// checkCompanions warns of a facial item's masks that have no base.
func (p *planner) checkCompanions() {
	if !wearable.IsFacial(p.manifest.Data.Category) {
		return
	}
	for _, f := range p.files.all {
		if base, ok := wearable.CompanionBase(f.key); ok && f.kept() && len(p.files.folded(base)) == 0 {
			p.report(rule.CompanionOrphaned.Errorf("%s has no %s to go with", f.key, base))
		}
	}
}
