package content

import (
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

func isThumbnailName(name string) bool { return strings.EqualFold(name, wearable.ThumbnailFile) }

// namedFile returns the file that a manifest names, or reports that there is none.
func (d desk) namedFile(f legacy.Field, written string, missing *rule.Rule, field string) *fileset.File {
	match := d.files.Find(written)
	if !match.File.IsUsable() {
		d.Report(match.Fault(missing).Errorf("%s names %s, which %s", fields.Place(f), text.Quote(written), match.Problem()).On(field, written))
		return nil
	}
	d.noteRespelled(f, written, match.File)
	return match.File
}

// noteRespelled tells that a manifest's path is not exactly its file's name.
func (d desk) noteRespelled(f legacy.Field, written string, found *fileset.File) {
	if written != found.Key() {
		d.Report(rule.PathRespelled.Errorf("%s: %s is read as %s", fields.Place(f), text.Quote(written), text.Quote(found.Key())))
	}
}

// need keeps a file that must reach the item beside its model. The importer
// drops some names, and takes thumbnail.png away from the other files.
func (d desk) need(f *fileset.File) {
	d.files.Pin(f)
	if !wearable.Reaches(f.Name()) || isThumbnailName(f.Name()) {
		d.displace(f, "the importer would not keep it beside the model")
	}
}

func (d desk) displace(f *fileset.File, why string) {
	d.files.Rename(f, d.files.FreeName(f.Name()), why)
	d.Report(rule.FileDisplaced.Errorf("%s becomes %s, as %s", f.Key(), f.Name(), why))
}

// read returns a file's bytes, or nil after reporting why not.
func (d desk) read(f *fileset.File) []byte {
	data, violation := d.files.Content(f)
	d.Report(violation)
	return data
}
