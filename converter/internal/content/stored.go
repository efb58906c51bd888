package content

import (
	"path"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// The platform stores a smart wearable with a copy of every file under male/ and
// under female/, while scene.json and the script still name them without the folder.
// The importer needs the script at the root, so the copies become one file there.

var shapeFolders = []string{wearable.MaleFolder, wearable.FemaleFolder}

// storedCopies returns the files that have a name below male/ and below female/.
func storedCopies(files *fileset.Set, name string) []*fileset.File {
	var copies []*fileset.File
	for _, folder := range shapeFolders {
		f := files.Find(folder + name).File
		if f.IsUsable() && wearable.ShapeFolder(f.Key()) == folder {
			copies = append(copies, f)
		}
	}
	return copies
}

func withoutShapeFolder(name string) string { return name[len(wearable.ShapeFolder(name)):] }

// isStored reports whether the script lies in the shapes' folders. s may be nil.
func (s *script) isStored() bool { return s != nil && len(s.storedIn) > 0 }

// useStoredMain takes the copies of a script in the shapes' folders as the main one, if there are any.
func (s *script) useStoredMain(copies []*fileset.File) {
	for _, f := range copies {
		s.main = copies[0]
		s.files.Pin(f)
		s.storedIn = append(s.storedIn, wearable.ShapeFolder(f.Key()))
		if !fileset.SameContent(s.main, f) {
			s.reportCopiesDiffer(s.main, f)
		}
	}
}

// leaveOutSceneCopies leaves out each scene.json in a shape's folder that says the same as the one in use.
func (s *script) leaveOutSceneCopies(inUse *fileset.File) {
	compact := func(f *fileset.File) string { return gjson.GetBytes(s.read(f), "@ugly").Raw }
	for _, f := range storedCopies(s.files, wearable.SceneFile) {
		if compact(f) == compact(inUse) {
			s.files.LeaveOut(f, fileset.Replaced)
		} else if !inUse.IsManifest() { // one at the root wins, as it does on both sites
			s.reportCopiesDiffer(inUse, f)
		}
	}
}

func (s *script) reportCopiesDiffer(a, b *fileset.File) {
	s.copiesDiffer = true
	s.Report(rule.ScriptAmbiguous.Errorf("%s and %s differ, and a smart wearable has one for both body shapes",
		a.Key(), b.Key()).FixBy("replace the wrong one with a copy of the right one"))
}

// mergeStored moves to the root the files that are the same in each folder of a stored
// smart wearable. Whatever a model needs in its folder stays there, and the root gets a copy if it needs one.
func mergeStored(w workspace, representations []resolvedRepresentation, l *linker) {
	s := l.oldNames.script
	if !s.isStored() {
		return
	}
	leaveOutCopiesOfRoot(w, representations, l)
	first := firstCopies(w, s.storedIn, l)
	wearSame := wearSameCopies(representations, first)

	// Both maps are keyed by first copies.
	staysInFolder := map[*fileset.File]bool{}
	neededAtRoot := map[*fileset.File]bool{}
	for _, r := range representations {
		for _, f := range r.worn {
			staysInFolder[first[f]] = !wearSame
		}
	}
	for _, model := range l.models {
		for _, f := range l.loadedBy(model) {
			if first[model] == nil {
				staysInFolder[first[f]] = true
			} else if !staysInFolder[first[model]] || s.mayMention(path.Base(model.Name())) {
				neededAtRoot[first[f]] = true
			}
		}
	}

	const reason = "the script and its files belong at the root"
	atRoot := map[*fileset.File]*fileset.File{} // by first copy
	for _, f := range w.files.Kept(func(f *fileset.File) bool { return first[f] != nil }) {
		name := withoutShapeFolder(f.Name())
		switch {
		case f != first[f] && !staysInFolder[first[f]]:
			w.files.LeaveOut(f, fileset.Duplicate)
			l.oldNames.room += f.Size()
		case f != first[f]: // its shape's model needs it
		case !staysInFolder[f]:
			w.files.Rename(f, name, reason)
			atRoot[f] = f
		case neededAtRoot[f] || s.mayMention(path.Base(name)):
			atRoot[f] = w.files.Copy(f, name, reason)
		}
	}

	follow := func(files []*fileset.File) {
		for i, f := range files {
			if root, ok := atRoot[first[f]]; ok && (wearSame || !f.IsKept()) {
				files[i] = root
			}
		}
	}
	for i := range representations {
		r := &representations[i]
		follow(r.worn)
		follow(r.listed)
		if r.main != nil {
			r.main = r.worn[0]
		}
	}
	w.Report(rule.FolderUnwrapped.Errorf(
		"the script lies under %s, as the platform stores it, and moves to the root with its files",
		strings.Join(s.storedIn, " and ")))
}

// leaveOutCopiesOfRoot leaves out the folders' copies of a file that the root has already, unless a model
// or a body shape needs them there. With three copies of video.mp4, the Creators site would refuse the item.
func leaveOutCopiesOfRoot(w workspace, representations []resolvedRepresentation, l *linker) {
	needed := map[*fileset.File]bool{l.oldNames.icon: true}
	for _, r := range representations {
		for _, f := range r.worn {
			needed[f] = true
		}
	}
	for _, model := range l.models {
		needed[model] = true
		for _, f := range l.loadedBy(model) {
			needed[f] = true
		}
	}
	byName := keptByName(w.files)
	for name, f := range byName {
		bare := withoutShapeFolder(name)
		original := byName[bare]
		// The Creators site replaces the root's image.png, so that one cannot stand in for a copy.
		canStandIn := original != nil && original != f && bare != wearable.ImageFile
		if canStandIn && !needed[f] && wearable.ShapeFolder(bare) == "" && fileset.SameContent(f, original) {
			w.files.LeaveOut(f, fileset.Duplicate)
			l.oldNames.room += f.Size()
		}
	}
	forgetLeftOut(representations)
}

// firstCopies maps each file that is the same in all the folders, and can lie at
// the root, to its copy in the first folder.
func firstCopies(w workspace, folders []string, l *linker) map[*fileset.File]*fileset.File {
	byName := keptByName(w.files)
	copiesOf := map[*fileset.File][]*fileset.File{}
	for name, f := range byName {
		bare, ok := strings.CutPrefix(name, folders[0])
		if !ok || !canBeLoadedAs(bare) || bare == wearable.ImageFile || w.files.IsTaken(bare) {
			continue
		}
		var copies []*fileset.File
		for _, folder := range folders {
			if other, ok := byName[folder+bare]; ok && fileset.SameContent(f, other) {
				copies = append(copies, other)
			}
		}
		if len(copies) == len(folders) {
			copiesOf[f] = copies
		}
	}
	first := map[*fileset.File]*fileset.File{}
	for f, copies := range copiesOf {
		// Two equal models are different things if their textures differ.
		loadsOwnFile := slices.ContainsFunc(l.loadedBy(f), func(loaded *fileset.File) bool {
			return copiesOf[loaded] == nil
		})
		if loadsOwnFile {
			continue
		}
		for _, each := range copies {
			first[each] = f
		}
	}
	return first
}

// wearSameCopies reports whether the body shapes wear nothing but copies of the same files.
func wearSameCopies(representations []resolvedRepresentation, first map[*fileset.File]*fileset.File) bool {
	areCopies := func(a, b *fileset.File) bool { return first[a] != nil && first[a] == first[b] }
	for _, r := range representations {
		if !slices.EqualFunc(r.worn, representations[0].worn, areCopies) {
			return false
		}
	}
	return true
}
