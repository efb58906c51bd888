package content

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// gather fills in each representation's files: what its main file loads or goes with,
// and what the old manifest listed. A script can show any model, so then all are linked.
func gather(w workspace, representations []resolvedRepresentation, oldNames *oldNames) *linker {
	l := newLinker(w, representations, oldNames)
	for i := range representations {
		r := &representations[i]
		if r.main != nil {
			companions := companionsOf(w, r.main)
			for _, f := range companions {
				w.need(f)
			}
			r.worn = slices.Concat([]*fileset.File{r.main}, l.link(r.main), companions)
		}
		for _, name := range w.WellFormed(r.Old.Contents, "contents").List {
			f := listedFile(w, r.Old, name, oldNames.script)
			if f != nil {
				w.need(f)
				r.listed = append(r.listed, f)
			}
		}
		// What the listed models load comes last, so that a second migration keeps the order.
		for _, f := range r.listed {
			r.listed = append(r.listed, l.link(f)...)
		}
	}
	if oldNames.script != nil {
		for _, model := range w.files.Kept(func(f *fileset.File) bool { return gltf.IsModel(f.Key()) }) {
			l.link(model)
		}
	}
	l.pointModels()
	return l
}

// listedFile finds an entry of the old contents. It returns nil for one that cannot be
// listed, and for the main file and the thumbnail, which are listed anyway.
func listedFile(w workspace, old legacy.Representation, name string, s *script) *fileset.File {
	found := w.files.Find(name).File
	list := fields.Locate(old.Contents)
	switch {
	case isThumbnailName(name) || (found != nil && isThumbnailName(found.Key())):
	case name == old.Model.Text:
	case found != nil && found.Omission() == fileset.Replaced: // a stored copy of scene.json
	case s != nil && s.main != nil && name == s.mainName():
		return s.main // it may not be built yet
	case w.files.Manifest(name) != nil:
		w.Report(rule.ValueTidied.Errorf("%s lists the manifest %s, which is no content", list, name))
	case found != nil && found.Omission() == fileset.InOtherItem:
		w.Report(rule.FileMissing.Errorf("%s names %s, which is part of another item", list, text.Quote(name)))
	case found != nil && !wearable.SurvivesUpload(found.Name()):
		w.Report(rule.FileMissing.Errorf("%s names %s, which the importer drops for its name",
			list, text.Quote(name)))
	default:
		return w.namedFile(old.Contents, name, rule.FileMissing, "")
	}
	return nil
}
