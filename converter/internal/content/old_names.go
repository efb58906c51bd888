package content

import (
	"path"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// oldNames decides whether a file that needs a new name is moved or copied. A model
// can be pointed at the new name, but a script and the icon's field still use the old one.
type oldNames struct {
	script *script       // nil if there is none
	icon   *fileset.File // nil if there is none
	room   int64         // the bytes that copies can take before the importer refuses the item
}

func newOldNames(files *fileset.Set, s *script, icon *fileset.File, category string) *oldNames {
	used := fileset.TotalSize(files.Where((*fileset.File).IsKept))
	return &oldNames{script: s, icon: icon, room: wearable.SizeLimit(category) - used}
}

// takeRoom reports whether copies of so many bytes fit, and counts them if so.
func (o *oldNames) takeRoom(size int64) bool {
	if size > o.room {
		return false
	}
	o.room -= size
	return true
}

// mustStay reports whether a file must be copied rather than moved. A script can
// build any name at run time, so it keeps every file if there is room, and otherwise
// those that it spells out.
func (o *oldNames) mustStay(f *fileset.File, hasRoom bool) bool {
	if f == o.icon {
		return true
	}
	return o.script != nil && (hasRoom || o.script.mayMention(path.Base(f.Key())))
}

// move renames a file, with a warning if a script could still ask for the old name.
func (o *oldNames) move(w workspace, f *fileset.File, name, reason string) {
	w.files.Rename(f, name, reason)
	if o.script != nil {
		w.Report(rule.FileDisplaced.Errorf("%s becomes %s, as the item has no room for a copy under the old name",
			f.Key(), name))
	}
}
