package content

import (
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A linker makes models and the files that they load agree on their names.
type linker struct {
	workspace
	dependents *dependents
	mains      []*fileset.File
	models     []*fileset.File // those that are linked, in order
	loads      map[*fileset.File][]load
	copies     map[*fileset.File]*fileset.File // under a plain name
}

// A load ties a model's reference to a file of the item.
type load struct {
	gltf.Reference
	file *fileset.File
}

func newLinker(w workspace, representations []resolvedRepresentation, dependents *dependents) *linker {
	l := &linker{workspace: w, dependents: dependents, loads: map[*fileset.File][]load{}, copies: map[*fileset.File]*fileset.File{}}
	for _, r := range representations {
		l.mains = append(l.mains, r.main)
	}
	return l
}

// link returns the files that a model loads. What it loads in vain is for the judges.
func (l *linker) link(model *fileset.File) []*fileset.File {
	if gltf.IsModel(model.Key()) && !slices.Contains(l.models, model) {
		loads := l.loadsOf(model)
		for i, each := range loads {
			loads[i].file = l.name(model, each.Reference, each.file)
		}
		l.models, l.loads[model] = append(l.models, model), loads
	}
	return l.loadedBy(model)
}

func (l *linker) loadsOf(model *fileset.File) (loads []load) {
	read, _ := model.Model()
	for _, ref := range read.References {
		if f := l.files.FindLoaded(model, ref).File; f != model && f.IsUsable() {
			loads = append(loads, load{ref, f})
		}
	}
	return loads
}

func (l *linker) loadedBy(model *fileset.File) (files []*fileset.File) {
	for _, each := range l.loads[model] {
		files = append(files, each.file)
	}
	return files
}

// isForDialog reports whether the upload dialog must find the files of a model.
func (l *linker) isForDialog(model *fileset.File) bool {
	return !l.isEntity() && slices.Contains(l.mains, model)
}

// name settles the name of a file that a model loads. It gives the file the
// model's spelling where nothing else can know its name, so that the model stays as it is.
func (l *linker) name(model *fileset.File, ref gltf.Reference, f *fileset.File) *fileset.File {
	wanted := path.Join(path.Dir(model.Name()), ref.Path)
	free := l.dependents.script == nil && !l.files.InOwnersFolder() && !f.IsPinned()
	l.need(f)
	findable := func(name string) bool { return !l.isForDialog(model) || gltf.IsPlain(path.Base(name)) }
	switch {
	case free && f.Name() == f.Key() && f.Name() != wanted && canBeLoadedAs(wanted) && findable(wanted):
		l.files.Rename(f, wanted, "as "+model.Key()+" spells it")
		l.Report(rule.PathRespelled.Errorf("%s loads %s, so %s is renamed to match", model.Key(), text.Quote(ref.URI), f.Key()))
	case findable(f.Name()):
	case l.copies[f] != nil:
		return l.copies[f]
	case l.dependents.wantOldName(f, l.dependents.takeRoom(f.Size())):
		l.copies[f] = l.files.Copy(f, l.plainName(f), plainReason)
		return l.copies[f]
	default:
		l.dependents.move(l.workspace, f, l.plainName(f), plainReason)
	}
	return f
}

const plainReason = "a name that the upload dialog finds"

// plainName spells a file's name without accents, and with _ for whatever else a URL escapes.
func (l *linker) plainName(f *fileset.File) string {
	dir, base := path.Split(f.Name())
	plain := func(s string) string {
		s = strings.Map(func(r rune) rune {
			if unicode.Is(unicode.Mn, r) {
				return -1
			}
			return r
		}, norm.NFKD.String(s))
		return strings.Join(strings.FieldsFunc(s, func(r rune) bool { return r == '*' || !gltf.IsPlain(string(r)) }), "_")
	}
	stem := strings.Trim(plain(strings.TrimSuffix(base, path.Ext(base))), "._")
	if stem == "" {
		stem = "texture"
	}
	name := dir + stem + plain(path.Ext(base))
	if l.files.IsTaken(name) || !canBeLoadedAs(name) || name == wearable.ImageFile {
		return l.files.FreeName(name)
	}
	return name
}

func canBeLoadedAs(name string) bool {
	return wearable.Reaches(name) && !isThumbnailName(name) && !strings.Contains(name, `\`) &&
		strings.ToValidUTF8(name, "") == name && !strings.EqualFold(name, wearable.SDKFile)
}

// pointModels rewrites the references that do not match their files, once all have their names.
func (l *linker) pointModels() {
	for _, model := range l.models {
		l.point(model, l.loads[model])
	}
}

// followMoves keeps the models that nothing lists working, where their files have moved.
func (l *linker) followMoves() {
	for _, model := range l.files.Kept(func(f *fileset.File) bool { return gltf.IsModel(f.Key()) && !f.IsPinned() }) {
		if !slices.Contains(l.models, model) {
			l.point(model, slices.DeleteFunc(l.loadsOf(model), func(each load) bool { return !each.file.IsKept() || !each.file.IsMoved() }))
		}
	}
}

func (l *linker) point(model *fileset.File, loads []load) {
	var moved []gltf.Reference
	for _, each := range loads {
		ref, dir, name := each.Reference, path.Dir(model.Name()), each.file.Name()
		if path.Join(dir, ref.Path) == name && (!l.isForDialog(model) || ref.Requested() == path.Base(name)) {
			continue
		}
		relative, _ := filepath.Rel(dir, name) // both are below the item's root
		ref.Path = filepath.ToSlash(relative)
		moved = append(moved, ref)
		l.Report(rule.PathRespelled.Errorf("%s loads %s, and is pointed at %s", model.Key(), text.Quote(ref.URI), text.Quote(ref.Path)))
	}
	if len(moved) > 0 {
		l.rewrite(model, moved)
	}
}

func (l *linker) rewrite(model *fileset.File, moved []gltf.Reference) {
	data := l.read(model)
	if data == nil {
		return
	}
	rewritten, err := gltf.Rewrite(data, moved)
	if err != nil {
		l.Report(rule.ModelUnreadable.Errorf("%s cannot be pointed at its files: %v", model.Key(), err))
		return
	}
	l.files.Rewrite(model, rewritten, "its references match its files")
}
