package content

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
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
func separate(d desk, representations []resolvedRepresentation, l *linker) []resolvedRepresentation {
	sent := d.files.Kept(func(f *fileset.File) bool { return wearable.Reaches(f.Name()) })
	if !isSettled(representations) || !fileset.HaveShapeFolders(sent) && wearAlike(d.files, representations) {
		return representations
	}
	s := newSeparator(d, sent, representations, l)
	forScript := scriptsFilesInFolders(sent, l)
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
	s.copyForScript(forScript)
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
func wearAlike(files *fileset.Set, representations []resolvedRepresentation) bool {
	first := representations[0]
	role := func(f, main *fileset.File) int { // a companion's ending, by its length
		if !wearable.IsPNG(main.Name()) {
			return 0
		}
		return len(f.Name()) - len(main.Name())
	}
	return !slices.ContainsFunc(representations[1:], func(r resolvedRepresentation) bool {
		return !slices.EqualFunc(first.worn, r.worn, func(a, b *fileset.File) bool {
			return role(a, first.main) == role(b, r.main) && files.SameContent(a, b)
		})
	})
}

// A separator moves and copies files into the shapes' folders.
type separator struct {
	desk
	users  nameUsers
	byName map[string]*fileset.File
	worn   map[*fileset.File]bool
	stays  map[*fileset.File]bool // under its present name, whatever copies are made
	moved  map[*fileset.File]bool
}

func newSeparator(d desk, sent []*fileset.File, representations []resolvedRepresentation, l *linker) *separator {
	s := &separator{d, l.users, map[string]*fileset.File{}, map[*fileset.File]bool{}, map[*fileset.File]bool{}, map[*fileset.File]bool{}}
	for _, f := range sent {
		s.byName[f.Name()] = f
	}
	var copies int64
	for _, r := range representations {
		copies += fileset.TotalSize(r.worn) * int64(len(r.Shapes))
	}
	for _, r := range representations {
		for _, f := range r.worn {
			s.worn[f], s.stays[f] = true, l.users.needName(f, copies)
		}
	}
	for _, model := range l.models {
		if !s.worn[model] || s.stays[model] {
			for _, f := range l.loadedBy(model) {
				s.stays[f] = true
			}
		}
	}
	return s
}

// namesIn returns the files' names in a folder: as they are if all lie there, and
// one folder deeper for as long as another file is in the way.
func (s *separator) namesIn(folder string, files []*fileset.File) []string {
	names := fileset.Names(files)
	inside := !slices.ContainsFunc(names, func(name string) bool { return !hasFolder(name, folder) })
	for i, name := range names {
		if inside {
			name = name[len(folder):]
		}
		names[i] = folder + name
	}
	for !slices.EqualFunc(files, names, s.fits) {
		for i := range names {
			names[i] = folder + names[i]
		}
	}
	for i, f := range files {
		s.stays[f] = s.stays[f] || f.Name() == names[i]
	}
	return names
}

// hasFolder ignores letter case, which the dialog does not.
func hasFolder(name, folder string) bool {
	return len(name) > len(folder) && strings.EqualFold(name[:len(folder)], folder)
}

func (s *separator) fits(f *fileset.File, name string) bool {
	if !strings.EqualFold(f.Name(), name) && s.files.IsTaken(name) || s.byName[name] != nil && s.byName[name] != f {
		return false
	}
	bare := name[len(wearable.ShapeFolder(name)):]
	outside := s.byName[bare]
	leaves := s.worn[outside] && !s.stays[outside]
	return outside == nil || leaves || wearable.ShapeFolder(bare) != "" || s.files.SameContent(f, outside)
}

func (s *separator) place(r *resolvedRepresentation, names []string) {
	worn := make([]*fileset.File, len(names))
	for i, f := range r.worn {
		switch name := names[i]; {
		case s.byName[name] != nil: // it lies there, or an earlier reference has brought it
			f = s.byName[name]
		case s.stays[f] || s.moved[f]:
			f = s.files.Copy(f, name, separateReason)
		default:
			s.users.move(s.desk, f, name, separateReason)
			s.moved[f] = true
		}
		if i == 0 && s.byName[names[i]] == nil {
			s.Report(rule.ShapesSeparated.Errorf("the %s body shape's %s goes to %s, with what it loads", r.Shapes[0], f.Key(), f.Name()))
		}
		worn[i], s.byName[names[i]] = f, f
	}
	r.main, r.worn = worn[0], worn
	s.files.Lead(r.main)
}

// scriptsFilesInFolders returns the files that a script asks for by a path that
// starts with a shape's folder, which the dialog would cut off.
func scriptsFilesInFolders(sent []*fileset.File, l *linker) (files []*fileset.File) {
	script := l.users.script
	if script == nil {
		return nil
	}
	for _, f := range sent {
		folder := wearable.ShapeFolder(f.Name())
		rest := "/" + f.Name()[len(folder):]
		if folder != "" && (f == script.main || f == l.users.icon || slices.ContainsFunc([]string{f.Name(), "}" + rest, `"` + rest, "'" + rest}, script.mentions)) {
			files = append(append(files, f), l.loadedBy(f)...)
		}
	}
	return slices.DeleteFunc(files, func(f *fileset.File) bool { return wearable.ShapeFolder(f.Name()) == "" || f.IsUnbuilt() })
}

func (s *separator) copyForScript(files []*fileset.File) {
	for _, f := range files {
		for _, folder := range []string{wearable.MaleFolder, wearable.FemaleFolder} {
			if name := folder + f.Name(); !s.moved[f] && !s.files.IsTaken(name) {
				s.files.Copy(f, name, "the script finds it there after the upload dialog")
			}
		}
	}
}
