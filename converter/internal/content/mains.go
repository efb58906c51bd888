package content

import (
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// A resolvedRepresentation has its files found. Their names can still change.
type resolvedRepresentation struct {
	fields.Representation
	main   *fileset.File   // nil if there is none
	worn   []*fileset.File // the main file, then what it loads or goes with
	listed []*fileset.File // what else the old contents list
}

// mainsOf returns each representation's main file, or nil where it has none.
func mainsOf(representations []resolvedRepresentation) []*fileset.File {
	mains := make([]*fileset.File, len(representations))
	for i, r := range representations {
		mains[i] = r.main
	}
	return mains
}

// A mainFinder looks for the main files of an item of one category.
type mainFinder struct {
	workspace
	category string
	reserved []*fileset.File // a guess leaves these alone
}

// HasModel reports whether a path, with or without its extension, names a file of the item.
func HasModel(files *fileset.Set, written string) bool {
	return namedModel(files, written) != nil
}

func namedModel(files *fileset.Set, written string) *fileset.File {
	return mainFinder{workspace: workspace{files: files}}.named(written).File
}

// findMains finds and pins each representation's main file. It runs before the other
// files are gathered, so that none of them can take a main file's name.
func findMains(
	w workspace, representations []fields.Representation, category string, hasScript bool, reserved ...*fileset.File,
) []resolvedRepresentation {
	m := mainFinder{w, category, reserved}
	for _, r := range representations {
		m.reserved = append(m.reserved, m.named(r.Old.Model.Text).File)
	}
	resolved := m.inFolders(representations, hasScript)
	if resolved == nil {
		resolved = make([]resolvedRepresentation, 0, len(representations))
		for _, r := range representations {
			resolved = append(resolved, resolvedRepresentation{Representation: r, main: m.find(r.Old)})
		}
	}
	for _, r := range resolved {
		if r.main != nil {
			w.need(r.main)
		} else {
			w.MarkUnknown("model")
		}
	}
	return resolved
}

// named looks for the file that a manifest names, with or without its extension.
func (m mainFinder) named(written string) fileset.Match {
	match := m.files.Find(written)
	if !match.IsAbsent() {
		return match
	}
	var files []*fileset.File
	for _, ext := range []string{".glb", ".gltf", ".png"} {
		f := m.files.Find(strings.TrimSpace(written) + ext).File
		if f != nil {
			files = append(files, f)
		}
	}
	files = m.ofMainKind(files)
	if len(files) == 1 {
		return fileset.Match{File: files[0]}
	}
	return fileset.Match{}
}

// find returns a representation's main file. It guesses only when one file could be it.
func (m mainFinder) find(old legacy.Representation) *fileset.File {
	if old.Model.Malformed {
		m.WellFormed(old.Model, "model")
		return nil
	}
	written := old.Model.Text
	subject := m.files.MainManifest() + " names no model"
	if written != "" {
		match := m.named(written)
		if match.File.IsUsable() {
			m.noteRespelled(old.Model, written, match.File)
			return match.File
		}
		subject = fields.Locate(old.Model) + " is " + text.Quote(written) + ", which " + match.Problem()
		if !match.IsAbsent() {
			m.Report(match.Fault(rule.ModelMissing).Errorf("%s", subject).On("model", written))
			return nil
		}
	}
	candidates := m.candidates(old)
	switch len(candidates) {
	case 0:
		m.Report(rule.ModelMissing.Errorf("%s, and no other file could be it", subject).On("model", written))
	case 1:
		only := candidates[0]
		m.Report(rule.ModelGuessed.Errorf("%s; %s is the only file that could be it", subject, only.Key()).
			On("model", written).Suggest(only.Key()))
		return only
	default:
		names := fileset.Keys(candidates)
		m.Report(rule.ModelAmbiguous.Errorf("%s; it could be %s", subject, text.Enumerate(names)).
			On("model", written).Suggest(text.Nearest(written, names)))
	}
	return nil
}

// candidates narrows the files of the right kind to those of the same name in
// another folder, and then to those that the old contents list.
func (m mainFinder) candidates(old legacy.Representation) []*fileset.File {
	found := m.ofMainKind(m.files.Kept(m.isFree))
	listed := map[*fileset.File]bool{}
	for _, name := range old.Contents.List {
		listed[m.files.Find(name).File] = true
	}
	written, _ := archive.CleanPath(old.Model.Text)
	found = narrow(found, func(f *fileset.File) bool { return hasSameBase(f.Key(), written) })
	return narrow(found, func(f *fileset.File) bool { return listed[f] })
}

func hasSameBase(a, b string) bool { return strings.EqualFold(path.Base(a), path.Base(b)) }

// isFree reports whether a file has no other role, so that a guess may take it.
func (m mainFinder) isFree(f *fileset.File) bool {
	_, isCompanion := wearable.CompanionBase(f.Key())
	hasRole := isCompanion || isThumbnailName(path.Base(f.Key())) || slices.Contains(m.reserved, f)
	return !hasRole && !f.IsUnbuilt() && wearable.SurvivesUpload(f.Key())
}

// narrow returns the files that meet a condition, or all of them if none does.
func narrow(files []*fileset.File, condition func(*fileset.File) bool) []*fileset.File {
	fewer := slices.DeleteFunc(slices.Clone(files), func(f *fileset.File) bool { return !condition(f) })
	if len(fewer) > 0 {
		return fewer
	}
	return files
}

// ofMainKind keeps the files that can be the main one in the item's category.
// If the category is unknown, models are preferred to PNGs.
func (m mainFinder) ofMainKind(files []*fileset.File) []*fileset.File {
	var models, images []*fileset.File
	for _, f := range files {
		if gltf.IsModel(f.Key()) {
			models = append(models, f)
		} else if wearable.IsPNG(f.Key()) {
			images = append(images, f)
		}
	}
	if wearable.IsFacial(m.category) || (len(models) == 0 && !vocabulary.Categories.Has(m.category)) {
		return images
	}
	return models
}
