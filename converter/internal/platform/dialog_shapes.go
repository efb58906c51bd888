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
)

// The dialog ignores the second mainFile of wearable.json. Without both male/ and female/, it gives
// both body shapes the first model. With them, each gets the first model or PNG in its folder.

// An outfit is what one body shape is given: some files by name, of which one is the main file.
type outfit struct {
	main  string // "" if there is none
	files map[string]*fileset.File
}

// loaded returns the files that go with the main file, by a model's URI or by a companion's ending.
func (o outfit) loaded() map[string]*fileset.File {
	loaded := map[string]*fileset.File{}
	for ending, name := range companionsOf(o.main, o.files) {
		loaded[ending] = o.files[name]
	}
	model, _ := o.files[o.main].Model() // one that cannot be read has a finding already
	for _, ref := range model.References {
		f := o.files[resolve(o.main, ref)]
		if f != nil && isSent(f) {
			loaded[ref.URI] = f
		}
	}
	return loaded
}

// checkShapes compares what the dialog saves for each body shape with what wearable.json says.
func checkShapes(u *upload) (found rule.List) {
	if u.first == nil {
		return nil
	}
	var folders []string // of the body shapes that wearable.json names
	for _, r := range u.representations {
		for _, shape := range r.BodyShapes {
			folder := wearable.FolderOf(shape)
			if slices.Contains(folders, folder) {
				continue
			}
			folders = append(folders, folder)
			if u.usable(r.MainFile) != nil {
				found.Add(u.checkOutfit(folder, outfit{r.MainFile, u.byName}), u.checkOrder(folder, r.MainFile))
			}
		}
	}
	if len(folders) == 1 && u.isSmart() {
		found.Add(rule.SmartUnisex.Errorf(
			"the item is for the %s body shape, but it has a script, so the sites make it one for both",
			shapeOf(folders[0])))
		found.Add(u.checkAddedShape(otherFolder(folders[0])))
	}
	return found
}

func shapeOf(folder string) string { return strings.TrimSuffix(folder, "/") }

func otherFolder(folder string) string {
	if folder == wearable.MaleFolder {
		return wearable.FemaleFolder
	}
	return wearable.MaleFolder
}

func canBeMain(name string) bool { return gltf.IsModel(name) || wearable.IsMainPNG(name) }

func noMainIn(folder string) *rule.Violation {
	return rule.ModelMissing.Errorf("the archive has both male/ and female/, and the sites find no main file for %s",
		folder)
}

// savedOutfit is what the dialog gives the body shape of a folder. The folder's own files come first,
// without the folder in their names. Then come the shared files, which replace any of the same name.
func (u *upload) savedOutfit(folder string) outfit {
	if !u.hasShapeFolders {
		return outfit{u.first.Name(), u.byName}
	}
	saved := outfit{files: map[string]*fileset.File{}}
	uploaded := u.sentExcept(wearable.ThumbnailFile, wearable.VideoFile)
	for _, from := range []string{folder, ""} {
		for _, f := range uploaded {
			if wearable.ShapeFolder(f.Name()) != from {
				continue
			}
			name := strings.TrimPrefix(f.Name(), from)
			saved.files[name] = f
			if saved.main == "" && canBeMain(name) {
				saved.main = name
			}
		}
	}
	return saved
}

// checkOutfit reports the first difference between what a body shape is meant to wear and what is saved.
func (u *upload) checkOutfit(folder string, meant outfit) *rule.Violation {
	saved := u.savedOutfit(folder)
	if saved.main == "" {
		return noMainIn(folder)
	}
	shape := shapeOf(folder)
	meantMain := meant.files[meant.main]
	savedMain := saved.files[saved.main]
	if !fileset.SameContent(meantMain, savedMain) {
		return rule.ModelLost.Errorf("the sites give the %s body shape %s, so %s is lost to it",
			shape, savedMain.Name(), meantMain.Name())
	}
	if meantMain == savedMain && !u.hasShapeFolders {
		return nil // nothing has moved
	}

	needed := meant.loaded()
	given := saved.loaded()
	for _, key := range slices.Sorted(maps.Keys(needed)) {
		if given[key] == nil || !fileset.SameContent(needed[key], given[key]) {
			return rule.ModelLost.Errorf("after the upload, the %s body shape's %s does not get %s",
				shape, meant.main, needed[key].Name())
		}
	}
	// A PNG picks up any mask that has the right name, even another's.
	for _, key := range slices.Sorted(maps.Keys(given)) {
		if needed[key] == nil && wearable.IsPNG(meant.main) {
			return rule.ModelLost.Errorf("after the upload, the %s body shape's %s gets %s, which is not its own",
				shape, meant.main, given[key].Name())
		}
	}
	return nil
}

// checkAddedShape checks what a smart wearable for one body shape gives the other. That
// should be the item's own model, and not one of the script's props.
func (u *upload) checkAddedShape(folder string) *rule.Violation {
	saved := u.savedOutfit(folder)
	if saved.main == "" {
		return noMainIn(folder)
	}
	worn := saved.files[saved.main]
	if fileset.SameContent(worn, u.first) {
		return u.checkOutfit(folder, outfit{u.first.Name(), u.byName}) // a copy needs the textures too
	}
	return rule.ModelLost.Errorf("the sites give the %s body shape %s to wear, in place of %s",
		shapeOf(folder), worn.Name(), u.first.Name())
}

// checkOrder tells the owner of a folder which file must come first in its ZIP.
// A file that .dclignore names counts as a rival, since a ZIP program packs it anyway.
func (u *upload) checkOrder(folder, main string) *rule.Violation {
	if !u.Unordered || !u.hasShapeFolders {
		return nil
	}
	home := wearable.ShapeFolder(main)
	if home == otherFolder(folder) {
		return nil // no order can help, and checkOutfit says what is worn
	}
	rivals := u.Files.Where(func(f *fileset.File) bool {
		isBeside := f.Name() != main && wearable.ShapeFolder(f.Name()) == home
		return isBeside && f.IsUsable() && isSent(f) && canBeMain(strings.TrimPrefix(f.Name(), home))
	})
	if len(rivals) == 0 {
		return rule.ZipOrder.Errorf(
			"%s must come before any other model or PNG in the ZIP's order, and has none beside it so far",
			main).AsNote()
	}
	return rule.ZipOrder.Errorf("%s must come first in the ZIP's order, before %s, or a site picks the wrong main file",
		main, text.Enumerate(fileset.Names(rivals)))
}
