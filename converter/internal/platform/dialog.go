package platform

import (
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// dialog judges as the web Builder's single-item dialog does, and a linked
// wearable as the bulk dialog does too. docs/uploading.md has the rules.
func dialog(u *upload) rule.List {
	found := slices.Concat(checkFirstModel(u), checkFormats(u), checkDialogSize(u), checkShapes(u), checkScriptPaths(u))
	if kind, _ := wearable.ParseURN(u.Manifest.ID); kind == wearable.LinkedURN {
		return append(found, checkBulk(u)...)
	}
	return append(found, forgotten(u)...)
}

// checkFirstModel is for the one model that the dialog opens.
func checkFirstModel(u *upload) (found rule.List) {
	if u.first == nil || wearable.IsPNG(u.first.Name()) {
		return nil
	}
	if !gltf.IsModel(u.first.Name()) {
		return rule.List{rule.ModelUnreadable.Errorf("%s is no .glb, .gltf or PNG, so the dialog cannot load it", u.first.Key())}
	}
	model, fault := u.first.Model()
	found.Add(fault)
	for _, ref := range model.References {
		if !u.dialogFinds(ref) && !found.Add(u.missing(u.first, ref)) {
			found.Add(rule.NameRefused.Errorf("%s loads %s, and the dialog finds no file whose name ends in %s",
				u.first.Key(), text.Quote(ref.URI), text.Quote(ref.Requested())))
		}
	}
	if model.Animated {
		found.Add(rule.ModelAnimated.Errorf("%s has an animation, so the dialog would make an emote of the item", u.first.Key()))
	}
	return found
}

// dialogFinds ignores folders, as the dialog does.
func (u *upload) dialogFinds(ref gltf.Reference) bool {
	ending := ref.Requested()
	if f := u.byName[resolve(u.first.Name(), ref)]; f != nil && isSent(f) && path.Base(f.Name()) == ending {
		return true
	}
	return slices.ContainsFunc(u.sent, func(f *fileset.File) bool { return strings.HasSuffix(f.Name(), ending) })
}

func checkFormats(u *upload) (found rule.List) {
	for _, main := range u.mains {
		var problem string
		switch model, fault := main.Model(); {
		case fault != nil || !gltf.IsModel(main.Name()):
			continue
		case model.Version == "":
			problem = "does not say that it is glTF 2.0"
		case !strings.HasPrefix(model.Version, "2"):
			problem = "is glTF " + text.Excerpt(model.Version) + ", not 2.0"
		case model.Draco:
			problem = "needs Draco compression"
		default:
			continue
		}
		violation := rule.ModelUnsupported.Errorf("%s %s, so the Builder cannot load it", main.Key(), problem)
		if main != u.first {
			violation = violation.AsWarning()
		}
		found.Add(violation)
	}
	return found
}

// checkDialogSize is silent where the importer has refused the size already.
func checkDialogSize(u *upload) rule.List {
	limit := wearable.SizeLimit(u.Manifest.Data.Category)
	if fileset.TotalSize(u.sent) < limit || fileset.TotalSize(u.sentExcept(wearable.ThumbnailFile)) > u.importerLimit() {
		return nil
	}
	counted := fileset.Distinct(u.sentExcept(wearable.ThumbnailFile, wearable.ImageFile, wearable.VideoFile))
	if thumbnail := u.byName[wearable.ThumbnailFile]; thumbnail != nil {
		counted = append(counted, thumbnail)
	}
	if total := fileset.TotalSize(counted); total >= limit {
		return rule.List{rule.TooLarge.Errorf("with the thumbnail, the files add up to %s (%d bytes), and the dialog takes less than %s; the largest are %s",
			text.Size(total), total, text.Size(limit), fileset.Largest(counted))}
	}
	return nil
}

func checkBulk(u *upload) rule.List {
	var reasons []string
	if u.isSmart() {
		reasons = append(reasons, "it has a script")
	}
	for _, main := range u.mains {
		if model, _ := main.Model(); len(model.References) > 0 {
			reasons = append(reasons, main.Key()+" loads the external file "+text.Quote(model.References[0].URI))
		} else if wearable.IsPNG(main.Name()) {
			reasons = append(reasons, "its main file is a PNG")
		}
	}
	var found rule.List
	if len(reasons) > 0 {
		violation := rule.BulkRefused.Errorf("the bulk dialog refuses this linked wearable, as %s", strings.Join(text.Unique(reasons), ", and "))
		for _, lost := range forgotten(u) {
			violation.Message += "; the single-item dialog would forget " + lost.Field + " (" + lost.Current + ")"
		}
		found.Add(violation)
	}
	if len(u.Manifest.Mapping) == 0 {
		found.Add(rule.BulkRefused.Errorf("this linked wearable has no mapping, so the bulk dialog refuses it if its collection has a contract").
			FixBy(`add a mapping to the manifest, such as {"type": "any"}`))
	}
	return found
}
