package converter

import (
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// namedModel looks for the file that a manifest names, with or without its extension.
func (p *planner) namedModel(written string) match {
	found := p.files.find(written)
	if found.file != nil || found.outside || len(found.rivals) > 0 {
		return found
	}
	var files []*file
	for _, ext := range []string{".glb", ".gltf", ".png"} {
		if f := p.files.find(strings.TrimSpace(written) + ext).file; f != nil {
			files = append(files, f)
		}
	}
	if files = p.ofMainKind(files); len(files) == 1 {
		return match{file: files[0]}
	}
	return match{}
}

// findModel returns a representation's main file. It guesses only when one
// file, other than those that are spoken for, could be it.
func (p *planner) findModel(old legacy.Representation, spokenFor []*file) *file {
	if old.Model.Malformed {
		p.sound(old.Model, "model")
		return nil
	}
	written := old.Model.Text
	subject := p.mainManifest().key + " names no model"
	if written != "" {
		found := p.namedModel(written)
		if found.file.usable() {
			p.noteRespelled(old.Model, written, found.file)
			return found.file
		}
		subject = place(old.Model) + " is " + text.Quote(written) + ", which " + found.problem()
		if found.file != nil || found.outside || len(found.rivals) > 0 {
			p.report(found.fault(rule.ModelMissing).Errorf("%s", subject).On("model", written))
			return nil
		}
	}
	switch candidates := p.candidates(old, spokenFor); len(candidates) {
	case 0:
		p.report(rule.ModelMissing.Errorf("%s, and no other file could be it", subject).On("model", written))
	case 1:
		only := candidates[0]
		p.report(rule.ModelGuessed.Errorf("%s; %s is the only file that could be it", subject, only.key).On("model", written).Suggest(only.key))
		return only
	default:
		names := keysOf(candidates)
		p.report(rule.ModelAmbiguous.Errorf("%s; it could be %s", subject, text.Enumerate(names)).
			On("model", written).Suggest(text.Nearest(written, names)))
	}
	return nil
}

// candidates narrows the files of the right kind to those that the old
// contents list, and then to those of the same name in another folder.
func (p *planner) candidates(old legacy.Representation, spokenFor []*file) []*file {
	found := p.ofMainKind(p.files.where(func(f *file) bool {
		_, companion := wearable.CompanionBase(f.key)
		return f.source != nil && wearable.Reaches(f.key) && !companion && !isThumbnailName(f.key) && !slices.Contains(spokenFor, f)
	}))
	narrow := func(keep func(*file) bool) {
		if fewer := slices.DeleteFunc(slices.Clone(found), func(f *file) bool { return !keep(f) }); len(fewer) > 0 {
			found = fewer
		}
	}
	listed := map[*file]bool{}
	for _, name := range old.Contents.List {
		listed[p.files.find(name).file] = true
	}
	narrow(func(f *file) bool { return listed[f] })
	written, _ := archive.CleanPath(old.Model.Text)
	narrow(func(f *file) bool { return strings.EqualFold(path.Base(f.key), path.Base(written)) })
	return found
}

// ofMainKind keeps the files that can be the main one in the item's category.
func (p *planner) ofMainKind(files []*file) []*file {
	var models, images []*file
	for _, f := range files {
		if gltf.IsModel(f.key) {
			models = append(models, f)
		} else if wearable.IsPNG(f.key) {
			images = append(images, f)
		}
	}
	category := p.manifest.Data.Category
	if wearable.IsFacial(category) || len(models) == 0 && !vocabulary.Categories.Has(category) {
		return images
	}
	return models
}

// checkMain warns of a main file that the avatar will not be able to wear.
func (p *planner) checkMain(main *file) {
	category := p.manifest.Data.Category
	if vocabulary.Categories.Has(category) && len(p.ofMainKind([]*file{main})) == 0 {
		kind := "a .glb or .gltf"
		if wearable.IsFacial(category) {
			kind = "a PNG"
		}
		p.report(rule.ModelKind.Errorf("the main file is %s, and the category %s needs %s", main.key, category, kind).On("model", main.key))
	}
	if wearable.IsPNG(main.key) {
		p.inspectImage(main)
	}
}

// noteRespelled tells that a manifest's path is not exactly its file's name.
func (p *planner) noteRespelled(f legacy.Field, written string, found *file) {
	if written != found.key {
		p.report(rule.PathRespelled.Errorf("%s: %s is read as %s", place(f), text.Quote(written), text.Quote(found.key)))
	}
}

// namedFile returns the file that a manifest names, or reports that there is none.
func (p *planner) namedFile(f legacy.Field, written string, missing *rule.Rule, field string) *file {
	found := p.files.find(written)
	if !found.file.usable() {
		p.report(found.fault(missing).Errorf("%s names %s, which %s", place(f), text.Quote(written), found.problem()).On(field, written))
		return nil
	}
	p.noteRespelled(f, written, found.file)
	return found.file
}
