package platform

import (
	"path"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// An upload is an item as the sites receive it. The checks look a file up by its
// name in the archive (Name), and messages use its name in the source (Key).
type upload struct {
	Item
	opts options.Options

	byName map[string]*fileset.File // every entry of the archive
	sent   []*fileset.File          // the entries that the importer does not drop, in the archive's order

	representations []wearable.Representation // the manifest's, up to wearable.MostRepresentations
	mains           []*fileset.File           // their main files, each once; a missing one is left out
	first           *fileset.File             // the first one's main file, which the dialog opens; may be nil
	hasShapeFolders bool                      // the archive has both male/ and female/
}

func newUpload(item Item, opts options.Options) *upload {
	packed := item.Files.Packed()
	u := &upload{Item: item, opts: opts, byName: make(map[string]*fileset.File, len(packed))}
	for _, f := range packed {
		u.byName[f.Name()] = f
		if isSent(f) {
			u.sent = append(u.sent, f)
		}
	}
	u.hasShapeFolders = fileset.HaveShapeFolders(u.sent)

	all := item.Manifest.Data.Representations
	u.representations = all[:min(len(all), wearable.MostRepresentations)]
	for i, r := range u.representations {
		main := u.usable(r.MainFile)
		if i == 0 {
			u.first = main
		}
		if main != nil && !slices.Contains(u.mains, main) {
			u.mains = append(u.mains, main)
		}
	}
	return u
}

// isEntity reports whether the item is ADR-68's entity, which no site sees.
func (u *upload) isEntity() bool { return u.opts.Target == options.TargetEntity }

// isSent reports whether the importer passes a file on. It drops empty files and some names.
// A script that is not built yet will not be empty when it is uploaded.
func isSent(f *fileset.File) bool {
	return (f.Size() > 0 || f.IsUnbuilt()) && wearable.SurvivesUpload(f.Name())
}

// usable returns the file of exactly this name, or nil if a representation cannot use it.
func (u *upload) usable(name string) *fileset.File {
	f := u.byName[name]
	if f.IsUsable() && isSent(f) && name != wearable.ThumbnailFile {
		return f
	}
	return nil
}

// sentExcept returns the files that are sent, except those with the given names.
func (u *upload) sentExcept(names ...string) []*fileset.File {
	isExcepted := func(f *fileset.File) bool { return slices.Contains(names, f.Name()) }
	return slices.DeleteFunc(slices.Clone(u.sent), isExcepted)
}

// isSmart is the classic Builder's test for a smart wearable: any .js file, with or without a scene.json.
func (u *upload) isSmart() bool {
	return slices.ContainsFunc(u.sent, func(f *fileset.File) bool { return wearable.IsScript(f.Name()) })
}

// videos returns the .mp4 files, in the archive's order.
func (u *upload) videos() []*fileset.File {
	var videos []*fileset.File
	for _, f := range u.sent {
		if wearable.IsVideo(f.Name()) {
			videos = append(videos, f)
		}
	}
	return videos
}

// scriptName is the script that scene.json names, or "".
func (u *upload) scriptName() string { return gjson.Get(u.Scene, "main").Str }

// resolve returns the name in the archive that a model's reference leads to.
// It returns "" for an absolute path or a web address.
func resolve(model string, ref gltf.Reference) string {
	if path.IsAbs(ref.Path) || strings.Contains(ref.Path, "://") {
		return ""
	}
	return path.Join(path.Dir(model), ref.Path)
}

// companionsOf finds a PNG's masks and expressions among some files.
// It maps each one's ending, such as "_mask.png", to its name.
func companionsOf(main string, files map[string]*fileset.File) map[string]string {
	if !wearable.IsPNG(main) {
		return nil
	}
	main = strings.ToLower(main)
	stem := strings.TrimSuffix(main, ".png")
	companions := map[string]string{}
	for name, f := range files {
		base, ok := wearable.CompanionBase(name)
		if !ok || base != main || !isSent(f) {
			continue
		}
		ending := strings.TrimPrefix(strings.ToLower(name), stem)
		// Two names may differ only in letter case. max picks the same one whatever the map's order.
		companions[ending] = max(companions[ending], name)
	}
	return companions
}
