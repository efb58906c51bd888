package source

import (
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/ignore"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/paths"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Source is a ZIP or an item's folder on the disk, or something that the
// search had to pass over.
type Source struct {
	Path  string // as the user would type it
	Real  string // its identity
	Below string // the path below its root, with forward slashes; "" for the root
	Stem  string // its output below the output folder, without .zip

	tree      *Tree
	candidate *candidate
}

// IsFolder reports whether the source is an item's folder.
func (s *Source) IsFolder() bool { return s.candidate.isFolder() }

// Site is where the source is migrated in place, unless it is passed over.
func (s *Source) Site() (inplace.Site, bool) {
	if s.IsFolder() {
		return inplace.Site{Dir: s.Real}, true
	}
	return inplace.ZipSite(s.Real), s.candidate.isZip()
}

// toOpen leads to Real, and ends in the name that the user knows.
func (s *Source) toOpen() string {
	if s.Below == "" {
		return s.Path
	}
	return s.Real
}

// Sources yields each source once, in the same order on every run.
func (t *Tree) Sources(yield func(*Source) bool) {
	seen := map[string]bool{}
	once := func(s *Source) bool {
		if key := paths.Key(s.Real); len(t.Roots)+len(t.excluded) > 1 {
			if seen[key] {
				return true
			}
			seen[key] = true
		}
		return yield(s)
	}
	var outputs []*Source // passed over last, as a later root may name them
	for _, root := range t.Roots {
		for s := range t.sourcesIn(root) {
			if s.candidate.isOutput {
				outputs = append(outputs, s)
			} else if !once(s) {
				return
			}
		}
	}
	for _, s := range outputs {
		if !once(s) {
			return
		}
	}
	for _, root := range t.excluded {
		if !once(t.excludedSource(root)) {
			return
		}
	}
}

func (t *Tree) sourcesIn(root Root) func(yield func(*Source) bool) {
	absolute, _ := filepath.Abs(root.Given) // for "." and ".."
	top := &Source{Path: root.Given, Real: root.Real, Stem: filepath.Base(absolute), tree: t, candidate: &candidate{}}
	return func(yield func(*Source) bool) {
		if root.IsFolder {
			(&disk{top}).search(root.byManifest, yield)
			return
		}
		if !IsZipName(root.Given) {
			top.candidate.problem = rule.NotAWearable.Errorf("%s is not a ZIP, a folder or an %s", top.Stem, wearable.AssetFile).
				FixBy("if it is a ZIP, give it a .zip name; unpack any other archive")
		}
		top.Stem = withoutZip(top.Stem)
		yield(top)
	}
}

// A disk is the container of all that lies below a root.
type disk struct{ top *Source }

func (d *disk) search(byManifest bool, yield func(*Source) bool) {
	var outermost *candidate // the root, if it has a manifest
	for l := range selectItems(d, func(yield func(*candidate) bool) { d.list("", false, yield) }) {
		if l.name == "" {
			outermost = l
		} else if byManifest && (outermost == nil || !outermost.isWearable()) {
			return
		}
		s := d.source(l)
		if l.name != "" && outermost != nil && outermost.isWearable() {
			s.Stem = d.top.Stem + "/" + s.Stem // beside the output of the item around it
		}
		excluded := s.tree.excludesBelow(d.top, s.Below) || s.tree.excludesBelow(s, l.manifestName)
		if !excluded && !yield(s) {
			return
		}
	}
}

func (d *disk) source(l *candidate) *Source {
	s := *d.top
	if s.candidate = l; l.name != "" {
		s.Below = strings.TrimSuffix(l.name, "/")
		s.Path, s.Real, s.Stem = filepath.Join(s.Path, s.Below), filepath.Join(s.Real, s.Below), s.Below
	}
	if l.isZip() {
		s.Stem = withoutZip(s.Stem)
	}
	return &s
}

// list yields the candidates in and below a folder. Within an item it enters excluded
// folders too, as an item that is excluded is still no part of another.
func (d *disk) list(folder string, inItem bool, yield func(*candidate) bool) bool {
	entries, err := os.ReadDir(d.real(folder))
	if err != nil {
		return yield(&candidate{name: folder, problem: rule.ReadFailed.Errorf("the folder cannot be read: %v", safefile.Cause(err))})
	}
	if manifest := d.manifestAmong(folder, entries); manifest != "" {
		if inItem = true; !yield(folderCandidate(d, folder, manifest)) {
			return false
		}
	}
	for _, entry := range entries {
		name := folder + entry.Name()
		l := d.candidateOf(name, entry)
		switch tree := d.top.tree; {
		case l == nil && !entry.IsDir(), archive.IsToolFolder(entry.Name()), ignore.IsLitter(entry.Name()), tree.spares(d.real(name)):
		case l != nil:
			if !yield(l) {
				return false
			}
		case inItem || !tree.excludes(filepath.Join(d.top.Path, name), name):
			if !d.list(name+"/", inItem, yield) {
				return false
			}
		}
	}
	return true
}

func (d *disk) real(name string) string { return filepath.Join(d.top.Real, name) }

func (d *disk) candidateOf(name string, entry fs.DirEntry) *candidate {
	isLink := entry.Type()&fs.ModeSymlink != 0
	if entry.IsDir() {
		return nil
	} else if isLink {
		if target, err := os.Stat(d.real(name)); err == nil && target.IsDir() {
			return linkCandidate(name)
		}
	}
	return fileCandidate(name, isLink)
}

// manifestAmong also finds the item that a kill left between two manifests.
func (d *disk) manifestAmong(folder string, entries []fs.DirEntry) (found string) {
	migrated := false
	for _, entry := range entries {
		if !entry.IsDir() {
			found = prefer(found, entry.Name())
		}
		migrated = migrated || entry.Name() == archive.BackupFolder
	}
	if found == "" && migrated {
		if originals, err := (inplace.Site{Dir: d.real(folder)}).Interrupted(); originals != nil || err != nil {
			return wearable.AssetFile
		}
	}
	return found
}

// readSmall leaves what it cannot read for the item's plan to name.
func (d *disk) readSmall(name string) ([]byte, *rule.Violation) {
	if info, err := os.Lstat(d.real(name)); err != nil || !info.Mode().IsRegular() || info.Size() > manifest.MaxSize(name) {
		return nil, nil
	}
	data, _ := os.ReadFile(d.real(name))
	return data, nil
}

// around looks one folder deep, which is enough to tell whose a manifest is. The
// item's plan reads it anew if it is in a code page.
func (d *disk) around(folder string) manifest.Surroundings {
	return manifest.Surroundings{Told: d.top.tree.Encoding, Names: func() (names []string) {
		entries, _ := os.ReadDir(d.real(folder)) // the search reports a folder that cannot be read
		for _, entry := range entries {
			if names = append(names, entry.Name()); entry.IsDir() && !archive.IsToolFolder(entry.Name()) {
				below, _ := os.ReadDir(d.real(folder + entry.Name()))
				for _, file := range below {
					names = append(names, entry.Name()+"/"+file.Name())
				}
			}
		}
		return slices.DeleteFunc(names, ignore.IsLitter)
	}}
}

func (d *disk) itemsOf(zip string) iter.Seq[*Item] { return Single(d.real(zip)).Items }

func (d *disk) isEmpty(file string) bool {
	info, err := os.Stat(d.real(file))
	return err == nil && info.Size() == 0
}

// HoldsWearable reports whether a ZIP holds items, or may, as it cannot be opened.
func HoldsWearable(zip string) bool { return mayHoldWearable(Single(zip).Items) }

// Single is the source of one ZIP, whatever its name.
func Single(zip string) *Source {
	return &Source{Path: zip, Real: zip, Stem: withoutZip(filepath.Base(zip)), tree: &Tree{}, candidate: &candidate{}}
}

// Open returns the items of a ZIP, or of everything below a folder: always at
// least one. encoding is the user's code page, or "". skip tells which paths below
// a folder are no part of any item, and may be nil.
func Open(name, encoding string, skip func(name string) bool) (iter.Seq[*Item], error) {
	told, err := text.LookupCodePage(encoding)
	if err != nil {
		return nil, err
	}
	return func(yield func(*Item) bool) { itemsAt(name, told, skip, yield) }, nil
}

// Items is Open with no code page and nothing to skip.
func Items(name string) iter.Seq[*Item] {
	items, _ := Open(name, "", nil) // only a code page can be wrong
	return items
}

func itemsAt(name string, told text.CodePage, skip func(name string) bool, yield func(*Item) bool) {
	if info, err := os.Stat(name); err != nil || !info.IsDir() {
		s := Single(name)
		s.tree.Encoding = told
		s.Items(yield)
		return
	}
	root := Root{Given: name, Real: paths.Real(name), IsFolder: true}
	tree := &Tree{Roots: []Root{root}, Encoding: told, spares: func(resolved string) bool {
		below, err := filepath.Rel(root.Real, resolved)
		return skip != nil && err == nil && skip(filepath.ToSlash(below))
	}}
	found := false
	for s := range tree.Sources {
		for item := range s.Items {
			found, item.Within = true, strings.Trim(s.Below+"/"+item.Within, "/")
			if !yield(item) {
				return
			}
		}
	}
	if !found {
		_, err := os.Stat(filepath.Join(name, wearable.EmoteFile))
		yield(passedOver(name, noManifest(err == nil)))
	}
}
