package converter

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A file is one file of the item, on its way from the source to the output.
type file struct {
	source *archive.File // nil for a file that we make
	key    string        // its clean name in the item, which references are matched with
	was    string        // its name in the source; "" for a file that we make
	name   string        // its name in the output
	data   []byte        // new content, or nil to copy the source

	leftOut  omission // why it is not in the output
	reason   string   // why it is renamed or changed
	isCopy   bool     // of another file, which stays
	used     bool     // something refers to it, so its name must stay
	manifest bool
	unbuilt  bool // a script that a build will make
}

func (f *file) size() int64 {
	if f.data != nil || f.source == nil {
		return int64(len(f.data))
	}
	return f.source.Size
}

func (f *file) kept() bool { return f.leftOut == "" }

// An omission is a reason to leave a file out.
type omission string

const (
	// These stand, whatever refers to the file.
	omitReplaced omission = "replaced by the new manifests"
	omitEmpty    omission = "empty"
	omitLink     omission = "a link"
	omitTool     omission = "a tool's folder"
	omitOutside  omission = "outside the item's folder"
	omitItem     omission = "another item"
	omitEditor   omission = "the scene editor's project file"

	// These give way when a manifest or a model needs the file.
	omitLitter   omission = "operating-system litter"
	omitLeftover omission = "a build leftover"
	omitIgnored  omission = "named in .dclignore"
	omitNested   omission = "part of another item"
)

// usable reports whether a reference to the file can be met.
func (f *file) usable() bool {
	return f != nil && !slices.Contains([]omission{omitReplaced, omitEmpty, omitLink, omitTool, omitOutside, omitItem, omitEditor}, f.leftOut)
}

// use keeps the file in the output, under the name that it has now.
func (f *file) use() { f.leftOut, f.used = "", true }

// An inventory is all the files of an item.
type inventory struct {
	all       []*file
	manifests map[string]*file   // at the root, by lower-case name
	byKey     map[string]*file   // the other files
	byFold    map[string][]*file // the same by lower-case key, once a lookup needs it
}

// takeInventory lists the item's files and decides, by their names and sizes
// alone, which are left out. With exact, they keep the names that they have.
func (p *planner) takeInventory(exact bool) {
	it := p.item
	sources := it.origin().Archive.Under(it.origin().Root)
	p.files = &inventory{manifests: map[string]*file{}, byKey: make(map[string]*file, len(sources))}
	_, violation := it.origin().Ignored()
	p.report(violation, it.origin().Recovery)
	for _, source := range sources {
		key := source.Name[len(it.origin().Root):]
		if folder := ignore.ToolFolder(key); folder != "" {
			p.files.dropFolder(folder)
			continue
		}
		f := &file{source: source, key: key, was: key, name: key, leftOut: p.omission(source, key)}
		if source.Stored != source.Name && utf8.ValidString(source.Stored) {
			f.was = source.Stored
		}
		if exact {
			f.name = source.Stored
		}
		p.report(p.files.add(f))
	}
	for _, source := range it.origin().Outside {
		if folder := ignore.ToolFolder(source.Name); folder != "" {
			p.files.dropFolder(folder)
		} else if ignore.IsLitter(source.Name) {
			p.files.all = append(p.files.all, &file{was: source.Name, leftOut: omitLitter})
		} else {
			p.files.all = append(p.files.all, &file{was: source.Name, leftOut: omitOutside})
		}
	}
}

func (p *planner) omission(entry *archive.File, key string) omission {
	switch {
	case p.item.origin().IsNested(key):
		if entry.Link || entry.Size == 0 || source.IsZipName(key) || source.IsManifestName(path.Base(key)) {
			return omitItem
		}
		return omitNested
	case entry.Link:
		if !p.item.origin().Ignores(entry) {
			p.report(rule.LinkIgnored.Errorf("%s is a link, and is not followed", key))
		}
		return omitLink
	case entry.Size == 0:
		return omitEmpty
	case ignore.IsLitter(key):
		return omitLitter
	case strings.HasSuffix(strings.ToLower(key), ".js.lib"):
		return omitLeftover
	case p.item.origin().Ignores(entry):
		return omitIgnored
	}
	return ""
}

// dropFolder stands one entry for all the files of a tool's folder, which come in a row.
func (inv *inventory) dropFolder(folder string) {
	if n := len(inv.all); n == 0 || inv.all[n-1].was != folder {
		inv.all = append(inv.all, &file{was: folder, leftOut: omitTool})
	}
}

func (inv *inventory) add(f *file) *rule.Violation {
	inv.all = append(inv.all, f)
	index, name := inv.byKey, f.key
	switch lower := strings.ToLower(f.key); lower {
	case wearable.AssetFile, wearable.ManifestFile, wearable.BuilderFile, wearable.SceneFile:
		index, name, f.manifest = inv.manifests, lower, true
		if f.usable() {
			f.leftOut = ""
		}
	}
	twin := index[name]
	switch {
	case twin == nil:
		index[name] = f
	case twin.key != f.key:
		return rule.PathAmbiguous.Errorf("there are two manifests, %s and %s", twin.key, f.key)
	case f.leftOut != omitLitter:
		return rule.EntryRepeated.Errorf("two entries are named %s", text.Quote(f.key))
	}
	return nil
}

// where returns the files, other than manifests, that stay and meet a condition.
func (inv *inventory) where(condition func(*file) bool) []*file {
	var found []*file
	for _, f := range inv.all {
		if f.kept() && !f.manifest && condition(f) {
			found = append(found, f)
		}
	}
	return found
}

// put gives a manifest its new content.
func (inv *inventory) put(name, content string) {
	f := inv.manifests[name]
	if f == nil {
		f = &file{manifest: true}
		inv.all, inv.manifests[name] = append(inv.all, f), f
	}
	f.name, f.data, f.leftOut = name, []byte(content), ""
}

// copyOf adds a file with another's content.
func (inv *inventory) copyOf(f *file, name string) *file {
	twin := &file{source: f.source, was: f.was, name: name, data: f.data, isCopy: true, used: true}
	inv.all = append(inv.all, twin)
	return twin
}

// freeName makes a name like the given one that reaches the item and that no file has.
func (inv *inventory) freeName(name string) string {
	dir, base := path.Split(name)
	ext := path.Ext(base)
	for n := 1; ; n++ {
		free := fmt.Sprintf("%s%s-%d%s", dir, strings.TrimLeft(strings.TrimSuffix(base, ext), "."), n, ext)
		if !slices.ContainsFunc(inv.all, func(f *file) bool { return strings.EqualFold(f.name, free) }) {
			return free
		}
	}
}

func (inv *inventory) sizes() wearable.Sizes {
	sizes := make(wearable.Sizes, len(inv.all))
	for _, f := range inv.all {
		if f.kept() {
			sizes[f.name] = f.size()
		}
	}
	return sizes
}

func keysOf(files []*file) []string {
	var keys []string
	for _, f := range files {
		keys = append(keys, f.key)
	}
	return keys
}
