package content

import (
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// companionsOf returns the masks and expressions that go with a PNG of the source.
func companionsOf(w workspace, main *fileset.File) []*fileset.File {
	if !wearable.IsPNG(main.Key()) {
		return nil
	}
	return w.files.Where(func(f *fileset.File) bool {
		base, ok := wearable.CompanionBase(f.Key())
		return ok && f.IsUsable() && !f.IsCopy() && base == strings.ToLower(main.Key())
	})
}

// fixCompanions leaves out the masks and expressions images that lack their base image, if the item's
// main files are PNGs. Both sites refuse such an item otherwise.
func fixCompanions(w workspace, representations []resolvedRepresentation, oldNames *oldNames) {
	hasMainPNG := false
	for _, r := range representations {
		if r.main != nil && wearable.IsPNG(r.main.Name()) {
			nameMainPNG(w, r.main, r.worn[1:])
			hasMainPNG = true
		}
	}
	if !hasMainPNG {
		return
	}
	for { // an image that is left out may have been another's base
		uploaded := uploadedFiles(w.files)
		missingBases := wearable.Orphans(fileset.Names(uploaded))
		if len(missingBases) == 0 {
			return
		}
		for _, f := range uploaded {
			if base, ok := missingBases[f.Name()]; ok {
				removeOrphan(w, f, base, oldNames)
			}
		}
	}
}

func removeOrphan(w workspace, f *fileset.File, base string, oldNames *oldNames) {
	if f == oldNames.icon {
		w.displace(f, "the upload dialog would take it for a mask")
		return
	}
	if f.IsPinned() || oldNames.script != nil { // something may miss it
		w.Report(rule.CompanionOrphaned.Errorf(
			"%s has no %s to go with, so it is left out, or the dialog would refuse the item", f.Key(), base))
	}
	w.files.LeaveOut(f, fileset.Orphan)
}

// nameMainPNG renames a main PNG that a site would treat as something else. Its
// companions are found by name alone, so they follow it.
func nameMainPNG(w workspace, main *fileset.File, companions []*fileset.File) {
	if !wearable.IsMainPNG(main.Name()) {
		w.displace(main, "the upload dialog would not take it for a main file")
	}
	if main.Name() == wearable.ImageFile {
		w.displace(main, "the Creators site replaces "+wearable.ImageFile+" with a picture of its own")
	}
	stem := func(name string) string { return name[:len(name)-len(".png")] }
	for _, f := range companions {
		base, _ := wearable.CompanionBase(f.Name())
		if base == strings.ToLower(main.Name()) {
			continue
		}
		ending := strings.TrimPrefix(strings.ToLower(f.Key()), strings.ToLower(stem(main.Key())))
		name := stem(main.Name()) + ending
		if !w.files.IsTaken(name) {
			w.files.Rename(f, name, "it goes with "+main.Name())
		}
	}
}
