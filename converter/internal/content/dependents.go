package content

import (
	"path"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

// dependents are what knows files by their old names, and cannot be pointed at new ones.
type dependents struct {
	script *script       // nil if there is none
	icon   *fileset.File // likewise
	room   int64         // the bytes that copies can take before the importer refuses the item
}

// takeRoom reports whether copies of so many bytes fit, and counts them if so.
func (ds *dependents) takeRoom(size int64) bool {
	if size > ds.room {
		return false
	}
	ds.room -= size
	return true
}

// wantOldName reports whether a file must be copied rather than moved. A script can
// put any name together, so it gets every file if there is room, and otherwise
// those that it spells out.
func (ds *dependents) wantOldName(f *fileset.File, hasRoom bool) bool {
	return f == ds.icon || ds.script != nil && (hasRoom || ds.script.mayMention(path.Base(f.Key())))
}

// move renames a file whose old name is not needed, as far as can be told.
func (ds *dependents) move(w workspace, f *fileset.File, name, reason string) {
	w.files.Rename(f, name, reason)
	if ds.script != nil {
		w.Report(rule.FileDisplaced.Errorf("%s becomes %s, as the item has no room for a copy under the old name", f.Key(), name))
	}
}
