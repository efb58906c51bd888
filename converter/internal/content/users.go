package content

import (
	"path"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

// nameUsers are what knows files by their old names, and cannot be pointed at new ones.
type nameUsers struct {
	script *script       // nil if there is none
	icon   *fileset.File // likewise
	room   int64         // the bytes that copies can take before the importer refuses the item
}

// takeRoom reports whether copies of so many bytes fit, and counts them if so.
func (u *nameUsers) takeRoom(size int64) bool {
	if size > u.room {
		return false
	}
	u.room -= size
	return true
}

// needName reports whether a file must be copied rather than moved. A script can
// put any name together, so it gets every file if there is room, and otherwise
// those that it spells out.
func (u *nameUsers) needName(f *fileset.File, hasRoom bool) bool {
	return f == u.icon || u.script != nil && (hasRoom || u.script.mayMention(path.Base(f.Key())))
}

// move renames a file whose old name is not needed, as far as can be told.
func (u *nameUsers) move(d desk, f *fileset.File, name, reason string) {
	d.files.Rename(f, name, reason)
	if u.script != nil {
		d.Report(rule.FileDisplaced.Errorf("%s becomes %s, as the item has no room for a copy under the old name", f.Key(), name))
	}
}
