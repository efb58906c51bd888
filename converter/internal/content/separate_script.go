package content

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// copyForScript copies the files that a script asks for under male/ or female/ one folder deeper, as
// in male/male/a.mp3, because the dialog cuts the first folder off. Package platform reports those
// that cannot be copied.
func (s *separator) copyForScript(uploaded []*fileset.File, l *linker) {
	script := s.oldNames.script
	if script == nil {
		return
	}
	isWorn := func(name string) bool { return s.worn[s.byName[name]] }
	asked := script.code().InFolders(fileset.Names(uploaded), isWorn)
	for _, f := range []*fileset.File{script.main, s.oldNames.icon} {
		if f != nil && !f.IsUnbuilt() && wearable.ShapeFolder(f.Name()) != "" && slices.Contains(uploaded, f) {
			asked = append(asked, f.Name())
		}
	}
	for _, name := range asked {
		file := s.byName[name]
		for _, f := range append([]*fileset.File{file}, l.loadedBy(file)...) {
			s.stays[f] = true
			s.copyInto(wearable.MaleFolder, f)
			s.copyInto(wearable.FemaleFolder, f)
		}
	}
}

func (s *separator) copyInto(folder string, f *fileset.File) {
	name := folder + f.Name()
	switch {
	case s.byName[name] != nil:
		s.stays[s.byName[name]] = true
	case !s.files.IsTaken(name) && s.oldNames.takeRoom(f.Size()):
		s.byName[name] = s.files.Copy(f, name, "the script finds it there after the upload dialog")
	}
}
