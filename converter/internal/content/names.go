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

// uploadedFiles returns the kept files that the sites do not drop for their names.
func uploadedFiles(files *fileset.Set) []*fileset.File {
	return files.Kept(func(f *fileset.File) bool { return wearable.SurvivesUpload(f.Name()) })
}

func keptByName(files *fileset.Set) map[string]*fileset.File {
	byName := map[string]*fileset.File{}
	for _, f := range files.Where((*fileset.File).IsKept) {
		byName[f.Name()] = f
	}
	return byName
}

// namedFile returns the file that a manifest names, or reports that there is none.
// field is what the user would set to fix that, or "".
func (w workspace) namedFile(f legacy.Field, written string, missing *rule.Rule, field string) *fileset.File {
	match := w.files.Find(written)
	if !match.File.IsUsable() {
		violation := match.Fault(missing).Errorf("%s names %s, which %s",
			fields.Locate(f), text.Quote(written), match.Problem())
		w.Report(violation.On(field, written))
		return nil
	}
	w.noteRespelled(f, written, match.File)
	return match.File
}

// noteRespelled tells that a manifest's path is not exactly its file's name.
func (w workspace) noteRespelled(f legacy.Field, written string, found *fileset.File) {
	if written != found.Key() {
		w.Report(rule.PathRespelled.Errorf("%s: %s is read as %s",
			fields.Locate(f), text.Quote(written), text.Quote(found.Key())))
	}
}

// need keeps a file that must reach the item beside its model. The importer
// drops some names, and takes thumbnail.png away from the other files.
func (w workspace) need(f *fileset.File) {
	w.files.Pin(f)
	if !wearable.SurvivesUpload(f.Name()) || isThumbnailName(f.Name()) {
		w.displace(f, "the importer would not keep it beside the model")
	}
}

// displace gives a file a numbered name, with a warning that says why.
func (w workspace) displace(f *fileset.File, why string) {
	w.files.Rename(f, w.files.FreeName(f.Name()), why)
	w.Report(rule.FileDisplaced.Errorf("%s becomes %s, as %s", f.Key(), f.Name(), why))
}

// read returns a file's bytes, or nil after reporting why not.
func (w workspace) read(f *fileset.File) []byte {
	data, violation := f.Content()
	w.Report(violation)
	return data
}
