package platform

import (
	"path"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/thumbnail"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
)

// CheckFiles judges the thumbnail and the contents of an item as it is.
func CheckFiles(files *fileset.Set, item wearable.Item) (found rule.List) {
	if f := exactly(files, wearable.ThumbnailFile); f != nil {
		found = CheckThumbnail(files, f)
	}
	const most = 16 // more can never import
	for _, r := range item.Manifest.Data.Representations[:min(len(item.Manifest.Data.Representations), most)] {
		found.Add(checkContents(files, item, r)...)
	}
	return append(found, CheckCompanions(files, item.Manifest.Data.Category)...)
}

func exactly(files *fileset.Set, name string) *fileset.File {
	if f := files.Find(name).File; f.IsUsable() && f.Name() == name {
		return f
	}
	return nil
}

// CheckThumbnail judges thumbnail.png, or its absence.
func CheckThumbnail(files *fileset.Set, f *fileset.File) (found rule.List) {
	if f == nil {
		return rule.List{rule.ThumbnailMissing.Errorf("the item has no %s", wearable.ThumbnailFile).On("thumbnail", "")}
	}
	switch info, fault := files.Picture(f); {
	case found.Add(fault):
	case !info.IsPNG() || max(info.Width, info.Height) > wearable.MaxThumbnailSide:
		found.Add(rule.ThumbnailRefused.Errorf("%s is %v", wearable.ThumbnailFile, info))
	default:
		found.Add(NoteThumbnailSize(f, info))
	}
	return found
}

// NoteThumbnailSize tells of a thumbnail that is not of ADR-69's size.
func NoteThumbnailSize(f *fileset.File, info thumbnail.Info) *rule.Violation {
	if info.IsStandard() {
		return nil
	}
	return rule.ThumbnailSize.Errorf("%s is %d×%d, not 512×512", f.Key(), info.Width, info.Height)
}

// checkContents looks for the files that a representation needs but would not get.
func checkContents(files *fileset.Set, item wearable.Item, r wearable.Representation) (found rule.List) {
	reaching := map[string]bool{}
	var listed []*fileset.File
	for _, name := range r.Contents {
		if f := exactly(files, name); f != nil && wearable.Reaches(name) {
			reaching[name], listed = name != wearable.ThumbnailFile, append(listed, f)
		} else if f := files.Find(name).File; f != nil && f.Name() == name && name != r.MainFile {
			found.Add(rule.FileMissing.Errorf("%s lists %s, which is empty, a link, or has a name that the importer drops", wearable.ManifestFile, name))
		}
	}
	if !reaching[r.MainFile] {
		return append(found, rule.ModelMissing.Errorf("%s: mainFile is %s, which would not reach the item", wearable.ManifestFile, text.Quote(r.MainFile)))
	}
	main := exactly(files, r.MainFile)
	found.Add(CheckMain(files, main, item.Manifest.Data.Category)...)
	require := func(need, name string) {
		if !reaching[name] {
			found.Add(rule.NeededFileUnlisted.Errorf("%s %s, which contents does not bring to the item", need, text.Quote(name)))
		}
	}
	for _, f := range files.Companions(main) {
		require(main.Name()+" goes with", f.Name())
	}
	if item.HasScript {
		for _, f := range files.Kept(func(f *fileset.File) bool { return f.Name() != wearable.ThumbnailFile && wearable.Reaches(f.Name()) }) {
			require("the script may load", f.Name())
		}
	}
	for _, model := range slices.DeleteFunc(listed, func(f *fileset.File) bool { return !gltf.IsModel(f.Name()) }) {
		loads, faults := Loads(files, model)
		found.Add(faults...)
		for _, load := range loads {
			require(model.Name()+" loads", path.Join(path.Dir(model.Name()), load.Path))
		}
	}
	return found
}

// A Load ties a model's reference to a file of the item.
type Load struct {
	gltf.Reference
	File *fileset.File
}

// Loads returns what a model loads, and warns of what it loads in vain.
func Loads(files *fileset.Set, model *fileset.File) (loads []Load, found rule.List) {
	references, fault := files.References(model)
	found.Add(fault)
	for _, ref := range references {
		switch match := files.FindLoaded(model, ref); {
		case match.File == model:
		case match.File.IsUsable():
			loads = append(loads, Load{ref, match.File})
		default:
			found.Add(match.Fault(rule.TextureMissing).Errorf("%s loads %s, which %s", model.Key(), text.Quote(ref.URI), match.Problem()))
		}
	}
	return loads, found
}

// CheckMain warns of a main file that the avatar will not be able to wear.
func CheckMain(files *fileset.Set, main *fileset.File, category string) (found rule.List) {
	kind, fits := "a .glb or .gltf", gltf.IsModel(main.Key())
	if wearable.IsFacial(category) {
		kind, fits = "a PNG", wearable.IsPNG(main.Key())
	}
	if vocabulary.Categories.Has(category) && !fits {
		found.Add(rule.ModelKind.Errorf("the main file is %s, and the category %s needs %s", main.Key(), category, kind).On("model", main.Key()))
	}
	if wearable.IsPNG(main.Key()) {
		_, fault := files.Picture(main)
		found.Add(fault)
	}
	return found
}

// CheckCompanions warns of a facial item's masks that have no base.
func CheckCompanions(files *fileset.Set, category string) (found rule.List) {
	if !wearable.IsFacial(category) {
		return nil
	}
	for _, f := range files.Kept(func(f *fileset.File) bool { return wearable.IsPNG(f.Key()) }) {
		if base, ok := wearable.CompanionBase(f.Key()); ok && files.Find(base).IsAbsent() {
			found.Add(rule.CompanionOrphaned.Errorf("%s has no %s to go with", f.Key(), base))
		}
	}
	return found
}

// CheckUnused names the files that stay in the archive but that no representation lists.
func CheckUnused(files *fileset.Set, m *wearable.Manifest) *rule.Violation {
	listed := map[string]bool{m.Image: true, wearable.ThumbnailFile: true}
	for _, r := range m.Data.Representations {
		for _, name := range r.Contents {
			listed[name] = true
		}
	}
	var unused []string
	for _, f := range files.Kept(func(f *fileset.File) bool { return !listed[f.Name()] }) {
		unused = append(unused, f.Name())
	}
	if len(unused) == 0 {
		return nil
	}
	return rule.FileUnused.Errorf("kept, but not listed in contents: %s", text.Enumerate(unused))
}
