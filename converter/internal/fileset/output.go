package fileset

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A Change tells what happens to a file that is not copied as it is.
type Change struct{ Action, From, To, Reason string }

// The actions of a Change.
const (
	added   = "added"
	changed = "changed"
	renamed = "renamed"
	dropped = "dropped"
)

// Changes lists what happens to the source's files, in their order, and then the files that are added.
func (s *Set) Changes() []Change {
	var changes []Change
	for _, f := range s.all {
		switch {
		case f.unbuilt, f.isCopy && !f.IsKept(), s.staysBehind(f): // nothing happens on the disk
		case !f.IsKept():
			changes = append(changes, Change{Action: dropped, From: f.oldName, Reason: string(f.omission)})
		case f.oldName == "" || f.isCopy:
			changes = append(changes, Change{added, f.oldName, f.name, f.reason()})
		case f.name != f.oldName:
			changes = append(changes, Change{renamed, f.oldName, f.name, f.reason()})
		case f.data != nil:
			changes = append(changes, Change{changed, f.oldName, f.name, f.reason()})
		}
	}
	return changes
}

func (f *File) reason() string {
	if f.whyMoved != "" && f.whyChanged != "" {
		return f.whyMoved + "; " + f.whyChanged
	}
	return f.whyMoved + f.whyChanged
}

// staysBehind reports whether a file that is no part of the item is left untouched in the owner's folder.
func (s *Set) staysBehind(f *File) bool {
	if f.IsKept() || !s.InOwnersFolder() {
		return false
	}
	isEmptyManifest := f.isManifest && f.omission == Empty // the importer would fail to parse it
	if f.omission.spoilsUpload() || isEmptyManifest {
		return false
	}
	takesItsName := func(other *File) bool { return other.IsKept() && !other.unbuilt && other.name == f.oldName }
	return !slices.ContainsFunc(s.all, takesItsName)
}

// Output is what a plan writes.
type Output struct {
	Entries []archive.Entry // of a new ZIP
	Written []archive.Entry // in the owner's folder: the files that are new or differ
	Removed []string        // in the owner's folder: the files that go
}

// Output describes the files as they are now.
func (s *Set) Output() (out Output) {
	for _, f := range s.keptInOrder() {
		if !f.unbuilt {
			out.Entries = append(out.Entries, f.asEntry())
		}
	}
	if !s.InOwnersFolder() {
		return out
	}
	written := map[string]bool{}
	for _, f := range s.all {
		differs := f.data != nil || f.isCopy || f.name != f.oldName
		if f.IsKept() && !f.unbuilt && differs {
			out.Written = append(out.Written, f.asEntry())
			written[f.name] = true
		}
	}
	for _, change := range s.Changes() {
		leavesItsName := change.Action == dropped || change.Action == renamed
		if leavesItsName && !written[change.From] {
			out.Removed = append(out.Removed, change.From)
		}
	}
	return out
}

func (f *File) asEntry() archive.Entry {
	return archive.Entry{Name: f.name, Data: f.data, Source: f.entry}
}

// Repacking tells how a new archive differs from the source, beyond its Changes.
// needed is true if that alone is worth a new one.
func (s *Set) Repacking() (notes rule.List, needed bool) {
	var respelled, recompressed []string
	for _, f := range s.all {
		if f.entry == nil || f.isCopy || (!f.IsKept() && !f.isManifest) {
			continue
		}
		if f.entry.IsRespelled() && !s.InOwnersFolder() {
			respelled = append(respelled, f.key)
		}
		if f.entry.IsBzip2() {
			recompressed = append(recompressed, f.key)
		}
	}
	root := s.item.Root
	if root != "" {
		notes.Add(rule.FolderUnwrapped.Errorf("the item is in the folder %s, and moves to the root", text.Quote(root)))
	}
	if len(respelled) > 0 {
		notes.Add(rule.PathRespelled.Errorf("written with a plain UTF-8 name and forward slashes: %s",
			text.Enumerate(respelled)))
	}
	if len(recompressed) > 0 {
		notes.Add(rule.EntryRecompressed.Errorf("unpacked from bzip2: %s", text.Enumerate(recompressed)))
	}
	needed = root != "" || len(respelled) > 0 || s.item.Archive.Refusal != nil
	if !needed && s.needsNewOrder() && len(s.Changes()) == 0 {
		note := rule.ZipOrder.Errorf("the files are put in an order in which the sites find the right ones")
		notes.Add(note.FixBy("nothing to do").AsNote())
		needed = true
	}
	return notes, needed
}
