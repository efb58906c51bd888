package platform

import (
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// An upload is an item with its archive laid out. The judges know a file by its
// name in the archive, and name it as the source does.
type upload struct {
	Item
	byName map[string]*fileset.File // every entry
	sent   []*fileset.File          // those that the importer hands on, in the archive's order

	representations []wearable.Representation
	mains           []*fileset.File // each once; those that are missing are left out
	first           *fileset.File   // the one that the dialog opens, or nil
	hasShapeFolders bool
}

func newUpload(item Item) *upload {
	packed := item.Files.Packed()
	u := &upload{Item: item, byName: make(map[string]*fileset.File, len(packed)), representations: item.Manifest.Data.Representations}
	for _, f := range packed {
		if u.byName[f.Name()] = f; isSent(f) {
			u.sent = append(u.sent, f)
		}
	}
	u.representations = u.representations[:min(len(u.representations), wearable.MostRepresentations)]
	for i, r := range u.representations {
		if main := u.usable(r.MainFile); main != nil && !slices.Contains(u.mains, main) {
			if u.mains = append(u.mains, main); i == 0 {
				u.first = main
			}
		}
	}
	u.hasShapeFolders = fileset.HaveShapeFolders(u.sent)
	return u
}

func isSent(f *fileset.File) bool {
	return (f.Size() > 0 || f.IsUnbuilt()) && wearable.Reaches(f.Name())
}

// usable returns the file of just this name, if a representation can have it.
func (u *upload) usable(name string) *fileset.File {
	if f := u.byName[name]; f.IsUsable() && isSent(f) && name != wearable.ThumbnailFile {
		return f
	}
	return nil
}

// sentBut returns the files that are sent, less those of some names.
func (u *upload) sentBut(names ...string) []*fileset.File {
	return slices.DeleteFunc(slices.Clone(u.sent), func(f *fileset.File) bool { return slices.Contains(names, f.Name()) })
}

// isSmart is the Builder's test, which knows nothing of scene.json.
func (u *upload) isSmart() bool {
	return slices.ContainsFunc(u.sent, func(f *fileset.File) bool { return wearable.IsScript(f.Name()) })
}

// resolve returns the name that a model's reference leads to, or "" if that is no file's.
func resolve(model string, ref gltf.Reference) string {
	if path.IsAbs(ref.Path) || strings.Contains(ref.Path, "://") {
		return ""
	}
	return path.Join(path.Dir(model), ref.Path)
}

// companionsOf returns the names of a PNG's masks and expressions, by their endings.
func companionsOf(main string, files map[string]*fileset.File) map[string]string {
	if !wearable.IsPNG(main) {
		return nil
	}
	main, companions := strings.ToLower(main), map[string]string{}
	for name, f := range files {
		if base, ok := wearable.CompanionBase(name); ok && base == main && isSent(f) {
			ending := strings.ToLower(name)[len(main)-len(".png"):]
			companions[ending] = max(companions[ending], name) // of two case variants, always the same one
		}
	}
	return companions
}
