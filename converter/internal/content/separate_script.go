package content

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// copyForScript is for the files that a script asks for by a path that starts with
// a shape's folder. The dialog cuts that off, so each shape gets them one deeper.
// What cannot be copied, the dialog's judge names.
func (s *separator) copyForScript(sent []*fileset.File, l *linker) {
	script := s.dependents.script
	if script == nil {
		return
	}
	asked := script.code().InFolders(fileset.Names(sent), func(name string) bool { return s.worn[s.byName[name]] })
	for _, f := range []*fileset.File{script.main, s.dependents.icon} {
		if f != nil && !f.IsUnbuilt() && wearable.ShapeFolder(f.Name()) != "" && slices.Contains(sent, f) {
			asked = append(asked, f.Name())
		}
	}
	for _, name := range asked {
		for _, f := range append([]*fileset.File{s.byName[name]}, l.loadedBy(s.byName[name])...) {
			s.stays[f] = true
			s.copyInto(wearable.MaleFolder, f)
			s.copyInto(wearable.FemaleFolder, f)
		}
	}
}

func (s *separator) copyInto(folder string, f *fileset.File) {
	switch name := folder + f.Name(); {
	case s.byName[name] != nil:
		s.stays[s.byName[name]] = true
	case !s.files.IsTaken(name) && s.dependents.takeRoom(f.Size()):
		s.byName[name] = s.files.Copy(f, name, "the script finds it there after the upload dialog")
	}
}
