package content

import (
	"path"
	"path/filepath"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/platform"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// gather gives each representation its main file, what the old manifest listed,
// and all that those load. Beside a script, every model is linked to its files.
func gather(d desk, representations []resolvedRepresentation, s *script) {
	linked := map[*fileset.File]bool{}
	loaded := map[*fileset.File][]*fileset.File{}
	linkOnce := func(f *fileset.File) []*fileset.File {
		if !linked[f] {
			linked[f], loaded[f] = true, link(d, f, s == nil && !d.InPlace)
		}
		return loaded[f]
	}
	for i := range representations {
		r := &representations[i]
		add := func(f *fileset.File) {
			d.need(f)
			r.files = append(append(r.files, f), linkOnce(f)...)
		}
		if r.main != nil {
			add(r.main)
			for _, companion := range d.files.Companions(r.main) {
				add(companion)
			}
		}
		for _, name := range d.WellFormed(r.Old.Contents, "contents").List {
			if f := listedFile(d, r.Old, name, s); f != nil {
				add(f)
			}
		}
	}
	if s != nil {
		for _, model := range d.files.Kept(func(f *fileset.File) bool { return gltf.IsModel(f.Key()) }) {
			linkOnce(model)
		}
	}
}

// listedFile finds an entry of the old contents, unless it is listed anyway or never.
func listedFile(d desk, old legacy.Representation, name string, s *script) *fileset.File {
	found, list := d.files.Find(name).File, fields.Place(old.Contents)
	switch {
	case isThumbnailName(name) || found != nil && isThumbnailName(found.Key()):
	case name == old.Model.Text:
	case s != nil && s.main != nil && name == s.main.Name():
		return s.main // it may not be built yet
	case d.files.Manifest(name) != nil:
		d.Report(rule.ValueTidied.Errorf("%s lists the manifest %s, which is no content", list, name))
	case found != nil && found.Omission() == fileset.InOtherItem:
		d.Report(rule.FileMissing.Errorf("%s names %s, which is part of another item", list, text.Quote(name)))
	case found != nil && !wearable.Reaches(found.Name()):
		d.Report(rule.FileMissing.Errorf("%s names %s, which the importer drops for its name", list, text.Quote(name)))
	default:
		return d.namedFile(old.Contents, name, rule.FileMissing, "")
	}
	return nil
}

// link makes each of a model's references match its file exactly, and returns
// those files. It renames a file where nothing else can know its name, so that
// the model stays as it is.
func link(d desk, model *fileset.File, mayRename bool) (loaded []*fileset.File) {
	loads, found := platform.Loads(d.files, model)
	d.Report(found...)
	var moved []gltf.Reference
	for _, load := range loads {
		f, ref, wanted := load.File, load.Reference, path.Join(path.Dir(model.Name()), load.Path)
		free := mayRename && !f.IsPinned()
		d.need(f)
		switch loaded = append(loaded, f); {
		case f.Name() == wanted:
		case free && f.Name() == f.Key() && canBeLoadedAs(wanted):
			d.files.Rename(f, wanted, "as "+model.Key()+" spells it")
			d.Report(rule.PathRespelled.Errorf("%s loads %s, so %s is renamed to match", model.Key(), text.Quote(ref.URI), f.Key()))
		default:
			relative, _ := filepath.Rel(path.Dir(model.Name()), f.Name()) // both are below the item's root
			ref.Path = filepath.ToSlash(relative)
			moved = append(moved, ref)
			d.Report(rule.PathRespelled.Errorf("%s loads %s, and is pointed at %s", model.Key(), text.Quote(ref.URI), text.Quote(ref.Path)))
		}
	}
	if len(moved) > 0 {
		rewrite(d, model, moved)
	}
	return loaded
}

func canBeLoadedAs(name string) bool {
	return wearable.Reaches(name) && !isThumbnailName(name) && !strings.Contains(name, `\`) &&
		strings.ToValidUTF8(name, "") == name && !strings.EqualFold(name, wearable.SDKFile)
}

func rewrite(d desk, model *fileset.File, moved []gltf.Reference) {
	data := d.read(model)
	if data == nil {
		return
	}
	rewritten, err := gltf.Rewrite(data, moved)
	if err != nil {
		d.Report(rule.ModelUnreadable.Errorf("%s cannot be pointed at its files: %v", model.Key(), err))
		return
	}
	d.files.Rewrite(model, rewritten, "its references match its files")
}
