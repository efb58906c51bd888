package platform

import (
	"maps"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
)

// The checks of this file look into the item's pictures and models.

func checkThumbnail(u *upload) rule.List {
	f := u.byName[wearable.ThumbnailFile]
	if !f.IsUsable() {
		if slices.Contains(u.Unknown, "thumbnail") {
			return nil
		}
		return rule.List{rule.ThumbnailMissing.Errorf("the item has no %s", wearable.ThumbnailFile).On("thumbnail", "")}
	}
	info, fault := f.Picture()
	if fault != nil {
		return rule.List{fault}
	}
	// An entity's schema has no limit on a thumbnail's sides. Only publishing adds one.
	sidesAreLimited := !u.isEntity() || u.opts.Publish
	tooLarge := sidesAreLimited && max(info.Width, info.Height) > wearable.MaxThumbnailSide
	if !info.IsPNG() || tooLarge {
		return rule.List{rule.ThumbnailRefused.Errorf("%s is %v, and the content server takes a PNG of at most 1024 px",
			wearable.ThumbnailFile, info)}
	}
	if !info.IsStandard() {
		return rule.List{rule.ThumbnailSize.Errorf("%s is %d×%d, not 512×512", f.Key(), info.Width, info.Height)}
	}
	return nil
}

// checkMains looks for main files that the avatar will not be able to wear.
func checkMains(u *upload) (found rule.List) {
	for _, r := range u.representations {
		if u.usable(r.MainFile) == nil && !slices.Contains(u.Unknown, "model") {
			found.Add(rule.ModelMissing.Errorf("%s: mainFile is %s, which would not reach the item",
				wearable.ManifestFile, text.Quote(r.MainFile)))
		}
	}
	category := u.Manifest.Data.Category
	for _, main := range u.mains {
		kind := "a .glb or .gltf"
		fits := gltf.IsModel(main.Name())
		if wearable.IsFacial(category) {
			kind = "a PNG"
			fits = wearable.IsPNG(main.Name())
		}
		if vocabulary.Categories.Has(category) && !fits {
			found.Add(rule.ModelKind.Errorf("the main file is %s, and the category %s needs %s",
				main.Key(), category, kind).On("model", main.Key()))
		}
		if wearable.IsPNG(main.Name()) {
			_, fault := main.Picture()
			found.Add(fault)
		}
	}
	return found
}

// checkModels warns of the listed models that cannot be read or lack a file.
// Where that makes the sites refuse the item, checkFirstModel reports an error instead.
func checkModels(u *upload) (found rule.List) {
	for _, f := range u.listedModels() {
		isOpened := f == u.first && !u.isEntity()
		model, fault := f.Model()
		if fault != nil && !isOpened {
			found.Add(atMostWarning(fault))
		}
		for _, ref := range model.References {
			missing := u.missing(f, ref)
			if missing == nil {
				continue
			}
			if ref.Unused {
				missing.Message += ", but nothing in the model uses it"
			}
			isRefused := isOpened && !ref.Unused && !u.hasNameEnding(ref.Requested())
			if !isRefused {
				found.Add(atMostWarning(missing))
			}
		}
	}
	return found
}

func (u *upload) hasNameEnding(ending string) bool {
	return slices.ContainsFunc(u.sent, func(f *fileset.File) bool { return strings.HasSuffix(f.Name(), ending) })
}

// atMostWarning lowers an error that is only a site's refusal. One such as a damaged archive stays an error.
func atMostWarning(v *rule.Violation) *rule.Violation {
	if v.Rule.Has(rule.AllowableError) {
		return v.AsWarning()
	}
	return v
}

// listedModels returns the models that any representation lists, each once.
func (u *upload) listedModels() (models []*fileset.File) {
	seen := map[string]bool{}
	for _, r := range u.representations {
		for _, name := range r.Contents {
			f := u.usable(name)
			if f != nil && gltf.IsModel(name) && !seen[name] {
				seen[name] = true
				models = append(models, f)
			}
		}
	}
	return models
}

// missing reports a file that a model loads, if the item does not have it under any spelling.
func (u *upload) missing(model *fileset.File, ref gltf.Reference) *rule.Violation {
	if u.usable(resolve(model.Name(), ref)) != nil {
		return nil
	}
	match := u.Files.FindLoaded(model, ref)
	if match.File.IsUsable() {
		return nil
	}
	return match.Fault(rule.TextureMissing).Errorf("%s loads %s, which %s",
		model.Key(), text.Quote(ref.URI), match.Problem())
}

// checkCompanions looks for masks and expressions that have no base image.
// The sites refuse them if the main file is a PNG. In another facial item they are just useless.
func checkCompanions(u *upload) (found rule.List) {
	var broken *rule.Rule
	switch {
	case !u.isEntity() && u.first != nil && wearable.IsPNG(u.first.Name()):
		broken = rule.CompanionRefused
	case wearable.IsFacial(u.Manifest.Data.Category):
		broken = rule.CompanionOrphaned
	default:
		return nil
	}
	orphans := wearable.Orphans(fileset.Names(u.sent))
	for _, name := range slices.Sorted(maps.Keys(orphans)) {
		found.Add(broken.Errorf("%s has no %s to go with", name, orphans[name]))
	}
	return found
}
