package source

import (
	"path/filepath"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/paths"
)

// A Source is a ZIP or an item's folder on the disk, or something that the
// search had to pass over.
type Source struct {
	Path  string // as the user would type it
	Real  string // absolute and free of links
	Below string // the path below its root, with forward slashes; "" for the root
	Stem  string // its output below the output folder, without .zip

	tree      *Tree
	candidate *candidate
	history   *inplace.History // set by Original
}

// Single is the source of one ZIP, whatever its name.
func Single(zip string) *Source {
	return &Source{Path: zip, Real: zip, Stem: withoutZip(filepath.Base(zip)), tree: &Tree{}, candidate: &candidate{}}
}

// HoldsWearable reports whether a ZIP holds a wearable. One that cannot be opened may, so it counts.
func HoldsWearable(zip string) bool { return mayHoldWearable(Single(zip).Items) }

// IsFolder reports whether the source is an item's folder.
func (s *Source) IsFolder() bool { return s.candidate.isFolder() }

// Location returns where the source's backup and lock belong, and false for a source that is passed over.
func (s *Source) Location() (inplace.Location, bool) {
	if s.IsFolder() {
		return inplace.Location{Dir: s.Real}, true
	}
	return inplace.ZipLocation(s.Real), s.candidate.isZip()
}

// pathToOpen returns a path to the source that ends in the name that the user knows, as messages quote
// it. For a root that is a link, Real ends in another name.
func (s *Source) pathToOpen() string {
	if s.Below == "" {
		return s.Path
	}
	return s.Real
}

// Sources yields each source once, in the same order on every run.
func (t *Tree) Sources(yield func(*Source) bool) {
	mayRepeat := len(t.Roots)+len(t.excluded) > 1 // a single root needs no memory of its sources
	var seen paths.Set
	yieldOnce := func(s *Source) bool {
		if mayRepeat {
			if seen.Has(s.Real) {
				return true
			}
			seen.Add(s.Real)
		}
		return yield(s)
	}

	// What is passed over comes last, as a later root may ask for it to be read.
	var last []*Source
	for _, root := range t.Roots {
		for s := range t.sourcesIn(root) {
			if s.candidate.isOutput {
				last = append(last, s)
			} else if !yieldOnce(s) {
				return
			}
		}
	}
	for _, root := range t.excluded {
		problem := rule.PathExcluded.Errorf("it is named as a path, and --exclude leaves it out")
		s := &Source{Path: root.Given, Real: root.Real, tree: t, candidate: &candidate{problem: problem}}
		last = append(last, s)
	}
	for _, s := range last {
		if !yieldOnce(s) {
			return
		}
	}
}

// sourcesIn yields the sources at or below one of the paths that the user gave.
func (t *Tree) sourcesIn(root Root) func(yield func(*Source) bool) {
	name := lastName(root.Given)
	s := &Source{Path: root.Given, Real: root.Real, Stem: name, tree: t, candidate: &candidate{}}
	if root.IsFolder {
		return (&disk{root: s, onlyItem: root.byManifest}).sources
	}
	s.Stem = withoutZip(name)
	if !IsZipName(root.Given) {
		s.candidate.problem = rule.NotAWearable.Errorf("%s is not a ZIP, a folder or an %s", name, wearable.AssetFile).
			FixBy("if it is a ZIP, give it a .zip name; unpack any other archive")
	}
	return func(yield func(*Source) bool) { yield(s) }
}
