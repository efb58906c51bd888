package platform

import (
	"maps"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A wornFiles is what one body shape is given: a main file, by its name among some files.
type wornFiles struct {
	main  string // "" if there is none
	files map[string]*fileset.File
}

// checkShapes holds what the dialog saves for each body shape against wearable.json.
func checkShapes(u *upload) (found rule.List) {
	if u.first == nil {
		return nil
	}
	var folders []string // of the shapes that wearable.json names
	for _, r := range u.representations {
		for _, shape := range r.BodyShapes {
			folder := wearable.FolderOf(shape)
			if !slices.Contains(folders, folder) && u.usable(r.MainFile) != nil {
				found.Add(u.compare(folder, wornFiles{r.MainFile, u.byName}), u.checkOrder(folder, r.MainFile))
			}
			folders = append(folders, folder)
		}
	}
	if folders = text.Unique(folders); len(folders) == 1 && u.isSmart() {
		found.Add(rule.SmartUnisex.Errorf("the item is for the %s body shape, but it has a script, so the dialog makes it one for both", shapeOf(folders[0])))
		for _, folder := range []string{wearable.MaleFolder, wearable.FemaleFolder} {
			if folder != folders[0] && u.saved(folder).main == "" {
				found.Add(noMainIn(folder))
			}
		}
	}
	return found
}

func shapeOf(folder string) string { return strings.TrimSuffix(folder, "/") }

func canBeMain(name string) bool { return gltf.IsModel(name) || wearable.IsMainPNG(name) }

func noMainIn(folder string) *rule.Violation {
	return rule.ModelMissing.Errorf("the archive has both male/ and female/, and the dialog finds no main file for %s", folder)
}

// saved is what the dialog gives the shape of a folder. The folder's own files
// come first and lose its name, and one from outside replaces its namesake.
func (u *upload) saved(folder string) wornFiles {
	if !u.hasShapeFolders {
		return wornFiles{u.first.Name(), u.byName}
	}
	a, uploaded := wornFiles{files: map[string]*fileset.File{}}, u.sentExcept(wearable.ThumbnailFile, wearable.VideoFile)
	for _, from := range []string{folder, ""} {
		for _, f := range uploaded {
			if wearable.ShapeFolder(f.Name()) != from {
				continue
			}
			name := f.Name()[len(from):]
			if a.files[name] = f; a.main == "" && canBeMain(name) {
				a.main = name
			}
		}
	}
	return a
}

func (u *upload) compare(folder string, meant wornFiles) *rule.Violation {
	got := u.saved(folder)
	if got.main == "" {
		return noMainIn(folder)
	}
	if main, worn := meant.files[meant.main], got.files[got.main]; !fileset.SameContent(main, worn) {
		return rule.ModelLost.Errorf("the dialog gives the %s body shape %s, so %s is lost to it", shapeOf(folder), worn.Name(), main.Name())
	} else if main == worn && !u.hasShapeFolders {
		return nil
	}
	needed, loaded := u.loadedBy(meant), u.loadedBy(got)
	for _, role := range slices.Sorted(maps.Keys(needed)) {
		if loaded[role] == nil || !fileset.SameContent(needed[role], loaded[role]) {
			return rule.ModelLost.Errorf("after the dialog, the %s body shape's %s does not get %s", shapeOf(folder), meant.main, needed[role].Name())
		}
	}
	for _, role := range slices.Sorted(maps.Keys(loaded)) {
		if needed[role] == nil && wearable.IsPNG(meant.main) {
			return rule.ModelLost.Errorf("after the dialog, the %s body shape's %s gets %s, which is not its own", shapeOf(folder), meant.main, loaded[role].Name())
		}
	}
	return nil
}

// loadedBy returns the files that go with the main one, by a model's URI or a companion's ending.
func (u *upload) loadedBy(a wornFiles) map[string]*fileset.File {
	loaded := map[string]*fileset.File{}
	for ending, name := range companionsOf(a.main, a.files) {
		loaded[ending] = a.files[name]
	}
	model, _ := a.files[a.main].Model()
	for _, ref := range model.References {
		if f := a.files[resolve(a.main, ref)]; f != nil && isSent(f) {
			loaded[ref.URI] = f
		}
	}
	return loaded
}

// checkOrder tells the owner of a folder what its ZIP must be like. A file that
// .dclignore names counts, as a ZIP program knows nothing of that.
func (u *upload) checkOrder(folder, main string) *rule.Violation {
	lies := wearable.ShapeFolder(main)
	if !u.Unordered || !u.hasShapeFolders || lies != folder && lies != "" {
		return nil
	}
	rivals := fileset.Names(u.Files.Where(func(f *fileset.File) bool {
		return f.IsUsable() && isSent(f) && f.Name() != main && wearable.ShapeFolder(f.Name()) == lies && canBeMain(f.Name()[len(lies):])
	}))
	if len(rivals) == 0 {
		return rule.ZipOrder.Errorf("%s must come before any other model or PNG in the ZIP's order, and has none beside it so far", main).AsNote()
	}
	return rule.ZipOrder.Errorf("%s must come first in the ZIP's order, before %s, or the dialog takes the wrong main file", main, text.Enumerate(rivals))
}

// checkScriptPaths looks for what a script asks for under male/ or female/, and would not find.
func checkScriptPaths(u *upload) rule.List {
	script := u.usable(gjson.Get(u.Scene, "main").Str)
	if !u.hasShapeFolders || script == nil {
		return nil
	}
	worn := map[*fileset.File]bool{}
	for _, main := range u.mains {
		worn[main] = true
		for _, f := range u.loadedBy(wornFiles{main.Name(), u.byName}) {
			worn[f] = true
		}
	}
	code, _ := script.Content() // Verify reports one that cannot be read
	asked := wearable.Code(code).InFolders(fileset.Names(u.sent), func(name string) bool { return worn[u.byName[name]] })
	if wearable.ShapeFolder(script.Name()) != "" && !slices.Contains(asked, script.Name()) {
		asked = append(asked, script.Name())
	}
	lost := slices.DeleteFunc(asked, func(name string) bool {
		return !slices.ContainsFunc([]string{wearable.MaleFolder, wearable.FemaleFolder}, func(folder string) bool {
			return u.byName[folder+name] == nil || !fileset.SameContent(u.byName[folder+name], u.byName[name])
		})
	})
	if len(lost) == 0 {
		return nil
	}
	return rule.List{rule.ScriptPathLost.Errorf("the dialog takes the files out of male/ and female/, so the script may not find %s", text.Enumerate(lost))}
}
