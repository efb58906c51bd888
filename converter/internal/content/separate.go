package content

import (
	"cmp"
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
	sent := w.files.Kept(func(f *fileset.File) bool { return wearable.Reaches(f.Name()) })
	alike := isSettled(representations) && wearAlike(representations)
	if !isSettled(representations) || alike && !fileset.HaveShapeFolders(sent) {
		return representations
	}
	s := newSeparator(w, sent, representations, l)
	s.copyForScript(sent, l)
	if alike && !slices.ContainsFunc(sent, s.isInTheWay) {
		w.files.PutFirst(representations[0].main)
		return representations
	}
	s.decideWhatStays(representations, l)
	var separated []resolvedRepresentation
	for _, r := range representations {
		for _, shape := range r.Shapes {
			r.Shapes = []legacy.Shape{shape}
			separated = append(separated, r)
		}
	}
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
	return separated
}

// isSettled reports whether each body shape has one main file. If not, the item fails anyway.
func isSettled(representations []resolvedRepresentation) bool {
	mains := map[legacy.Shape]*fileset.File{}
	for _, r := range representations {
		if r.main == nil || len(r.Shapes) == 0 {
			return false
		}
		for _, shape := range r.Shapes {
			if mains[shape] = cmp.Or(mains[shape], r.main); mains[shape] != r.main {
				return false
			}
		}
	}
	return true
}

// wearAlike reports whether every body shape would look the same in the first one's files.
func wearAlike(representations []resolvedRepresentation) bool {
	first := representations[0]
	role := func(f, main *fileset.File) int { // a companion's ending, by its length
		if !wearable.IsPNG(main.Name()) {
			return 0
		}
		return len(f.Name()) - len(main.Name())
	}
	return !slices.ContainsFunc(representations[1:], func(r resolvedRepresentation) bool {
		return !slices.EqualFunc(first.worn, r.worn, func(a, b *fileset.File) bool {
			return role(a, first.main) == role(b, r.main) && fileset.SameContent(a, b)
		})
	})
}

// A separator moves and copies files into the shapes' folders.
type separator struct {
	workspace
	dependents *dependents
	byName     map[string]*fileset.File
	worn       map[*fileset.File]bool
	stays      map[*fileset.File]bool // under its present name, whatever copies are made
	moved      map[*fileset.File]bool
}

func newSeparator(w workspace, sent []*fileset.File, representations []resolvedRepresentation, l *linker) *separator {
	s := &separator{w, l.dependents, map[string]*fileset.File{}, map[*fileset.File]bool{}, map[*fileset.File]bool{}, map[*fileset.File]bool{}}
	for _, f := range sent {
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

func (s *separator) decideWhatStays(representations []resolvedRepresentation, l *linker) {
	var copies int64
	for _, r := range representations {
		copies += fileset.TotalSize(r.worn) * int64(len(r.Shapes))
	}
	hasRoom := s.dependents.takeRoom(copies)
	for f := range s.worn {
		s.stays[f] = s.stays[f] || s.dependents.wantOldName(f, hasRoom)
	}
	for _, model := range l.models {
		if !s.worn[model] || s.stays[model] {
			for _, f := range l.loadedBy(model) {
				s.stays[f] = true
			}
		}
	}
}

// namesIn returns the files' names in a folder: as they are if all lie there, and
// one folder deeper for as long as another file is in the way.
func (s *separator) namesIn(folder string, files []*fileset.File) []string {
	names := fileset.Names(files)
	inside := !slices.ContainsFunc(names, func(name string) bool { return !hasFolder(name, folder) }) && !climbsOut(files[0], folder)
	for i, name := range names {
		if inside {
			name = name[len(folder):]
		}
		names[i] = folder + name
	}
	for !slices.EqualFunc(files, names, s.fits) || s.gainsCompanion(folder, files, names) {
		for i := range names {
			names[i] = folder + names[i]
		}
	}
	for _, name := range names {
		if there := s.byName[name]; there != nil {
			s.stays[there] = true
		}
	}
	return names
}

// hasFolder ignores letter case, which the dialog does not.
func hasFolder(name, folder string) bool {
	return len(name) > len(folder) && strings.EqualFold(name[:len(folder)], folder)
}

// climbsOut reports whether a reference leaves a model's folder, if only to come back.
func climbsOut(main *fileset.File, folder string) bool {
	model, _ := main.Model()
	return slices.ContainsFunc(model.References, func(ref gltf.Reference) bool {
		return strings.HasPrefix(path.Join(path.Dir(main.Name()[len(folder):]), ref.Path), "../")
	})
}

// fits reports whether a name is free for a file, in the archive and after the dialog.
func (s *separator) fits(f *fileset.File, name string) bool {
	if there := s.byName[name]; there != nil && !fileset.SameContent(f, there) ||
		there == nil && !strings.EqualFold(f.Name(), name) && s.files.IsTaken(name) {
		return false
	}
	bare := name[len(wearable.ShapeFolder(name)):]
	return !s.isShared(bare) || fileset.SameContent(f, s.byName[bare])
}

// isShared reports whether a file of this name will lie outside the folders, so that both shapes get it.
func (s *separator) isShared(name string) bool {
	f := s.byName[name]
	return f != nil && wearable.ShapeFolder(name) == "" && (!s.worn[f] || s.stays[f])
}

// gainsCompanion reports whether another file would become the mask of a main PNG.
func (s *separator) gainsCompanion(folder string, files []*fileset.File, names []string) bool {
	for name, f := range s.byName {
		if s.isShared(name) {
			name = folder + name
		} else if slices.Contains(files, f) {
			continue
		}
		if base, isCompanion := wearable.CompanionBase(name); isCompanion && strings.EqualFold(base, names[0]) && !slices.Contains(names, name) {
			return true
		}
	}
	return false
}

func (s *separator) place(r *resolvedRepresentation, names []string) {
	worn := make([]*fileset.File, len(names))
	for i, f := range r.worn {
		switch name := names[i]; {
		case s.byName[name] != nil: // it lies there, or a copy does
			f = s.byName[name]
		case s.stays[f] || s.moved[f]:
			f = s.files.Copy(f, name, separateReason)
		default:
			s.dependents.move(s.workspace, f, name, separateReason)
			s.moved[f] = true
		}
		if i == 0 && s.byName[names[i]] == nil {
			s.Report(rule.ShapesSeparated.Errorf("the %s body shape's %s goes to %s, with what it loads", r.Shapes[0], f.Key(), f.Name()))
		}
		worn[i], s.byName[names[i]] = f, f
	}
	r.main, r.worn = worn[0], worn
	s.files.PutFirst(r.main)
}
