package content

import (
	"cmp"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A linker makes models and the files that they load agree on their names. It
// renames a file where that is safe, and otherwise rewrites the model's URI.
type linker struct {
	workspace
	oldNames *oldNames
	mains    []*fileset.File
	models   []*fileset.File // those that are linked, in order
	loads    map[*fileset.File][]load
	copies   map[*fileset.File]*fileset.File // made by settleName, by their originals
}

// A load ties a model's reference to a file of the item.
type load struct {
	gltf.Reference
	file *fileset.File
}

func newLinker(w workspace, representations []resolvedRepresentation, oldNames *oldNames) *linker {
	return &linker{
		workspace: w,
		oldNames:  oldNames,
		mains:     mainsOf(representations),
		loads:     map[*fileset.File][]load{},
		copies:    map[*fileset.File]*fileset.File{},
	}
}

// link keeps and returns the files that a model loads. Package platform reports the missing ones later.
func (l *linker) link(model *fileset.File) []*fileset.File {
	if gltf.IsModel(model.Key()) && !slices.Contains(l.models, model) {
		l.models = append(l.models, model)
		for _, loaded := range l.findLoads(model) {
			loaded.file = l.settleName(model, loaded)
			l.loads[model] = append(l.loads[model], loaded)
		}
	}
	return l.loadedBy(model)
}

func (l *linker) findLoads(model *fileset.File) (loads []load) {
	read, _ := model.Model()
	for _, ref := range read.References {
		f := l.files.FindLoaded(model, ref).File
		if f != model && f.IsUsable() {
			loads = append(loads, load{ref, f})
		}
	}
	return loads
}

func (l *linker) loadedBy(model *fileset.File) (files []*fileset.File) {
	for _, loaded := range l.loads[model] {
		files = append(files, loaded.file)
	}
	return files
}

// isOpenedBySite reports whether an upload site may load a model, and so must find its files.
func (l *linker) isOpenedBySite(model *fileset.File) bool {
	return !l.isEntity() && slices.Contains(l.mains, model)
}

// canFind reports whether the sites would give a model the file f, if f had this name.
func (l *linker) canFind(model, f *fileset.File, name string) bool {
	if l.oldNames.script.isStored() {
		name = withoutShapeFolder(name) // it is about to move to the root
	}
	if name == wearable.ImageFile && !l.isEntity() { // the Creators site puts a picture of its own there
		return false
	}
	if !l.isOpenedBySite(model) {
		return true
	}
	// The sites ignore a URI's folders, so they cannot tell a/red.png from b/red.png.
	base := path.Base(name)
	hasNamesake := slices.ContainsFunc(l.loads[model], func(earlier load) bool {
		return path.Base(earlier.file.Name()) == base && !fileset.SameContent(earlier.file, f)
	})
	return gltf.IsPlain(base) && !hasNamesake
}

// settleName gives a file that a model loads a name under which the upload sites find it. It tries the
// model's own spelling, then the present name, and last a new plain name. It returns the file, or a
// copy if the script or the icon still needs the old name.
func (l *linker) settleName(model *fileset.File, loaded load) *fileset.File {
	f := loaded.file
	nothingElseNamesIt := l.oldNames.script == nil && !l.files.InOwnersFolder() && !f.IsPinned()
	l.need(f)

	// Giving the file the model's spelling lets the model stay as it is.
	spelled := path.Join(path.Dir(model.Name()), loaded.Path)
	canRespell := nothingElseNamesIt && f.Name() == f.Key() && canBeLoadedAs(spelled)
	if f.Name() != spelled && canRespell && l.canFind(model, f, spelled) {
		l.files.Rename(f, spelled, "as "+model.Key()+" spells it")
		l.Report(rule.PathRespelled.Errorf("%s loads %s, so %s is renamed to match",
			model.Key(), text.Quote(loaded.URI), f.Key()))
		return f
	}
	if l.canFind(model, f, f.Name()) {
		return f
	}
	if made, ok := l.copies[f]; ok && l.canFind(model, made, made.Name()) {
		return made
	}

	// The sites would miss the file under its present name, or take another for it.
	const reason = "a name that the upload dialog finds"
	name := plainName(f.Name())
	if !canBeLoadedAs(name) {
		name = l.files.FreeName(name)
	}
	for l.files.IsTaken(name) || !l.canFind(model, f, name) {
		name = l.files.FreeName(name)
	}
	copyFits := l.oldNames.takeRoom(f.Size())
	if l.oldNames.mustStay(f, copyFits) {
		l.copies[f] = l.files.Copy(f, name, reason)
		return l.copies[f]
	}
	l.oldNames.move(l.workspace, f, name, reason)
	return f
}

// plainName spells the last part of a name without accents, and with _ for whatever else a URL escapes.
func plainName(name string) string {
	dir, base := path.Split(name)
	ext := path.Ext(base)
	stem := strings.Trim(plain(strings.TrimSuffix(base, ext)), "._")
	return dir + cmp.Or(stem, "texture") + plain(ext)
}

func plain(s string) string {
	dropAccent := func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}
	isUnsafe := func(r rune) bool { return r == '*' || !gltf.IsPlain(string(r)) } // Windows refuses a star
	s = strings.Map(dropAccent, norm.NFKD.String(s))
	return strings.Join(strings.FieldsFunc(s, isUnsafe), "_")
}

// canBeLoadedAs reports whether a file of this name stays beside its model when the item is imported.
func canBeLoadedAs(name string) bool {
	return wearable.SurvivesUpload(name) && !isThumbnailName(name) && !strings.Contains(name, `\`) &&
		utf8.ValidString(name) && !strings.EqualFold(name, wearable.SDKFile)
}

// pointModels rewrites the references that do not match their files, once all have their names.
func (l *linker) pointModels() {
	for _, model := range l.models {
		l.point(model, l.loads[model])
	}
}

// followMoves repoints the models that nothing lists, if their files have moved, so that they still work.
func (l *linker) followMoves() {
	for _, model := range l.files.Kept(func(f *fileset.File) bool { return gltf.IsModel(f.Key()) && !f.IsPinned() }) {
		if slices.Contains(l.models, model) {
			continue
		}
		moved := slices.DeleteFunc(l.findLoads(model), func(loaded load) bool {
			return !loaded.file.IsKept() || !loaded.file.IsMoved()
		})
		l.point(model, moved)
	}
}

// point rewrites each of a model's URIs that does not lead to its file.
func (l *linker) point(model *fileset.File, loads []load) {
	dir := path.Dir(model.Name())
	var moved []gltf.Reference
	for _, loaded := range loads {
		ref, name := loaded.Reference, loaded.file.Name()
		leadsThere := path.Join(dir, ref.Path) == name
		siteFindsIt := !l.isOpenedBySite(model) || ref.Requested() == path.Base(name)
		if leadsThere && siteFindsIt {
			continue
		}
		relative, _ := filepath.Rel(dir, name) // both are below the item's root
		ref.Path = filepath.ToSlash(relative)
		moved = append(moved, ref)
		l.Report(rule.PathRespelled.Errorf("%s loads %s, and is pointed at %s",
			model.Key(), text.Quote(ref.URI), text.Quote(ref.Path)))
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
