package content

import (
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// The upload dialog gives both body shapes the first model, unless the archive
// has male/ and female/. Then it takes each shape's files out of their folder, and
// adds those from outside over them.
//
// What a shape wears moves as a whole, so its references hold and no model changes.

const separateReason = "the upload dialog tells body shapes by their folders"

func folderOf(shape legacy.Shape) string { return wearable.FolderOf(shapeURNs[shape]) }

// separate returns a representation for each body shape, with what it wears in
// that shape's folder, if the dialog needs that. Otherwise it changes nothing.
func separate(w workspace, representations []resolvedRepresentation, l *linker) []resolvedRepresentation {
	if !haveOneMainEach(representations) {
		return representations // the item fails anyway
	}
	uploaded := uploadedFiles(w.files)
	alike := wearAlike(representations)
	if alike && !fileset.HaveShapeFolders(uploaded) {
		return representations
	}
	s := newSeparator(w, uploaded, representations, l)
	s.copyForScript(uploaded, l)
	if alike && !slices.ContainsFunc(uploaded, s.isInTheWay) {
		w.files.PutFirstInFolder(representations[0].main)
		return representations
	}

	var separated []resolvedRepresentation
	for _, r := range representations {
		for _, shape := range r.Shapes {
			r.Shapes = []legacy.Shape{shape}
			separated = append(separated, r)
		}
	}
	named := len(separated)
	if s.oldNames.script != nil {
		separated = withOtherShape(separated)
	}
	s.decideWhatStays(separated, l)
	// All names are chosen before any file moves, as a move changes the names that they start from.
	names := make([][]string, len(separated))
	for i, r := range separated {
		names[i] = s.namesIn(folderOf(r.Shapes[0]), r.worn)
	}
	for i := range separated {
		s.place(&separated[i], names[i])
	}
	for i := range separated {
		r := &separated[i]
		r.listed = slices.DeleteFunc(slices.Clone(r.listed), func(f *fileset.File) bool { return s.moved[f] })
	}
	return separated[:named]
}

// withOtherShape adds a stand-in for the body shape that a smart wearable lacks. The sites give
// one to both shapes, and without a model in its folder the other would wear one of the script's props.
func withOtherShape(separated []resolvedRepresentation) []resolvedRepresentation {
	for _, shape := range []legacy.Shape{legacy.Male, legacy.Female} {
		if !slices.ContainsFunc(separated, func(r resolvedRepresentation) bool { return r.Shapes[0] == shape }) {
			standIn := separated[0]
			standIn.Shapes = []legacy.Shape{shape}
			separated = append(separated, standIn)
		}
	}
	return separated
}

// haveOneMainEach reports whether every representation has a main file and a body shape, and no shape has two.
func haveOneMainEach(representations []resolvedRepresentation) bool {
	mains := map[legacy.Shape]*fileset.File{}
	for _, r := range representations {
		if r.main == nil || len(r.Shapes) == 0 {
			return false
		}
		for _, shape := range r.Shapes {
			if earlier, ok := mains[shape]; ok && earlier != r.main {
				return false
			}
			mains[shape] = r.main
		}
	}
	return true
}

// wearAlike reports whether every body shape would look the same in the first one's files.
func wearAlike(representations []resolvedRepresentation) bool {
	// A PNG's mask and its expressions differ in the length of their endings, which tells them apart.
	endingLength := func(f, main *fileset.File) int {
		if !wearable.IsPNG(main.Name()) {
			return 0
		}
		return len(f.Name()) - len(main.Name())
	}
	first := representations[0]
	for _, r := range representations[1:] {
		same := func(a, b *fileset.File) bool {
			return endingLength(a, first.main) == endingLength(b, r.main) && fileset.SameContent(a, b)
		}
		if !slices.EqualFunc(first.worn, r.worn, same) {
			return false
		}
	}
	return true
}

// A separator moves and copies files into the shapes' folders.
type separator struct {
	workspace
	oldNames *oldNames
	byName   map[string]*fileset.File // by the names before separating, and by those that it gives
	worn     map[*fileset.File]bool   // by any body shape
	stays    map[*fileset.File]bool   // it keeps its present name, so a folder gets a copy
	moved    map[*fileset.File]bool
}

func newSeparator(
	w workspace, uploaded []*fileset.File, representations []resolvedRepresentation, l *linker,
) *separator {
	s := &separator{
		workspace: w,
		oldNames:  l.oldNames,
		byName:    map[string]*fileset.File{},
		worn:      map[*fileset.File]bool{},
		stays:     map[*fileset.File]bool{},
		moved:     map[*fileset.File]bool{},
	}
	for _, f := range uploaded {
		s.byName[f.Name()] = f
	}
	for _, r := range representations {
		for _, f := range r.worn {
			s.worn[f] = true
		}
	}
	return s
}

// isInTheWay reports whether a file keeps the dialog from giving both shapes one
// main file that lies outside their folders.
func (s *separator) isInTheWay(f *fileset.File) bool {
	return wearable.ShapeFolder(f.Name()) != "" && (s.worn[f] || gltf.IsModel(f.Name()) || wearable.IsPNG(f.Name()))
}

// decideWhatStays marks the files that the script, the icon or a model that does not move needs where they are.
func (s *separator) decideWhatStays(separated []resolvedRepresentation, l *linker) {
	var copies int64
	for _, r := range separated {
		copies += fileset.TotalSize(r.worn)
	}
	hasRoom := s.oldNames.takeRoom(copies)
	for f := range s.worn {
		s.stays[f] = s.stays[f] || s.oldNames.mustStay(f, hasRoom)
	}
	for _, model := range l.models {
		if model.IsKept() && (!s.worn[model] || s.stays[model]) {
			for _, f := range l.loadedBy(model) {
				s.stays[f] = true
			}
		}
	}
}

// namesIn chooses names in a shape's folder for a main file and its files. Files that all lie
// there already keep their names. While a name is in use, all go one folder deeper, as in male/male/.
func (s *separator) namesIn(folder string, files []*fileset.File) []string {
	names := fileset.Names(files)
	liesOutside := func(name string) bool { return !hasFolder(name, folder) }
	allInside := !slices.ContainsFunc(names, liesOutside) && !climbsOut(files[0], folder)
	for i, name := range names {
		if allInside {
			name = name[len(folder):] // the folder may be spelled Male/
		}
		names[i] = folder + name
	}
	for !slices.EqualFunc(files, names, s.fits) || s.gainsCompanion(folder, files, names) {
		for i := range names {
			names[i] = folder + names[i]
		}
	}
	for _, name := range names {
		if there, ok := s.byName[name]; ok {
			s.stays[there] = true
		}
	}
	return names
}

// hasFolder reports whether a name starts with a folder in any letter case. The dialog knows only lower case.
func hasFolder(name, folder string) bool {
	return len(name) > len(folder) && strings.EqualFold(name[:len(folder)], folder)
}

// climbsOut reports whether a reference leaves a shape's folder, even if it comes
// back, as in ../male/red.png. That breaks when the dialog removes the folder.
func climbsOut(main *fileset.File, folder string) bool {
	model, _ := main.Model()
	dir := path.Dir(main.Name()[len(folder):])
	return slices.ContainsFunc(model.References, func(ref gltf.Reference) bool {
		return strings.HasPrefix(path.Join(dir, ref.Path), "../")
	})
}

// fits reports whether a name is free for a file, in the archive and after the dialog.
func (s *separator) fits(f *fileset.File, name string) bool {
	if there, ok := s.byName[name]; ok {
		if !fileset.SameContent(f, there) {
			return false
		}
	} else if !strings.EqualFold(f.Name(), name) && s.files.IsTaken(name) {
		return false
	}
	// The dialog lets a file from outside the folders replace one of the same name inside.
	bare := withoutShapeFolder(name)
	return !s.isShared(bare) || fileset.SameContent(f, s.byName[bare])
}

// isShared reports whether a file of this name will lie outside the folders, so that both shapes get it.
func (s *separator) isShared(name string) bool {
	f := s.byName[name]
	return f != nil && wearable.ShapeFolder(name) == "" && (!s.worn[f] || s.stays[f])
}

// gainsCompanion reports whether, under these names, an unrelated file would become the mask of a main PNG.
func (s *separator) gainsCompanion(folder string, files []*fileset.File, names []string) bool {
	for name, f := range s.byName {
		if s.isShared(name) {
			name = folder + name // where the sites put it
		} else if slices.Contains(files, f) {
			continue
		}
		base, isCompanion := wearable.CompanionBase(name)
		if isCompanion && strings.EqualFold(base, names[0]) && !slices.Contains(names, name) {
			return true
		}
	}
	return false
}

// place moves or copies what a body shape wears to the names that were chosen.
func (s *separator) place(r *resolvedRepresentation, names []string) {
	worn := make([]*fileset.File, len(names))
	for i, f := range r.worn {
		name := names[i]
		existing := s.byName[name]
		switch {
		case existing != nil: // it lies there, or a file with the same content does
			f = existing
		case s.stays[f] || s.moved[f]:
			f = s.files.Copy(f, name, separateReason)
		default:
			s.oldNames.move(s.workspace, f, name, separateReason)
			s.moved[f] = true
		}
		if i == 0 && existing == nil {
			s.Report(rule.ShapesSeparated.Errorf("the %s body shape's %s goes to %s, with what it loads",
				r.Shapes[0], f.Key(), f.Name()))
		}
		worn[i] = f
		s.byName[name] = f
	}
	r.main = worn[0]
	r.worn = worn
	s.files.PutFirstInFolder(r.main)
}
