package content

import (
	"slices"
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

// settleCompanions makes an item whose main files are PNGs one that the dialog
// takes: it refuses any mask or expressions image that lacks its base.
func settleCompanions(w workspace, representations []resolvedRepresentation, dependents *dependents) {
	var worn []*fileset.File
	for _, r := range representations {
		if r.main != nil && wearable.IsPNG(r.main.Name()) {
			nameAfterMain(w, r.main, r.worn[1:])
			worn = append(worn, r.worn...)
		}
	}
	for len(worn) > 0 { // an image that is left out may have been another's base
		kept := w.files.Kept(func(f *fileset.File) bool { return wearable.Reaches(f.Name()) })
		orphans := wearable.Orphans(fileset.Names(kept))
		if len(orphans) == 0 {
			break
		}
		for _, f := range kept {
			switch base, isOrphan := orphans[f.Name()]; {
			case !isOrphan:
			case f == dependents.icon:
				w.displace(f, "the upload dialog would take it for a mask")
			default:
				if f.IsPinned() || dependents.script != nil {
					w.Report(rule.CompanionOrphaned.Errorf("%s has no %s to go with, so it is left out, or the dialog would refuse the item", f.Key(), base))
				}
				w.files.LeaveOut(f, fileset.Orphan)
			}
		}
	}
	isGone := func(f *fileset.File) bool { return !f.IsKept() }
	for i := range representations {
		r := &representations[i]
		r.worn, r.listed = slices.DeleteFunc(r.worn, isGone), slices.DeleteFunc(r.listed, isGone)
	}
}

// nameAfterMain gives a main PNG a name that the dialog takes for one, and keeps its companions with it.
func nameAfterMain(w workspace, main *fileset.File, companions []*fileset.File) {
	if !wearable.IsMainPNG(main.Name()) {
		w.displace(main, "the upload dialog would not take it for a main file")
	}
	stem := func(name string) string { return name[:len(name)-len(".png")] }
	for _, f := range companions {
		if base, _ := wearable.CompanionBase(f.Name()); base != strings.ToLower(main.Name()) {
			ending := strings.TrimPrefix(strings.ToLower(f.Key()), strings.ToLower(stem(main.Key())))
			if name := stem(main.Name()) + ending; !w.files.IsTaken(name) {
				w.files.Rename(f, name, "it goes with "+main.Name())
			}
		}
	}
}
