package fileset

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

func (s *Set) isWholeZip() bool { return s.asItIs && !s.item.Archive.IsFolder() }

func (s *Set) keptFiles() []*File {
	kept := make([]*File, 0, len(s.all))
	for _, f := range s.all {
		if f.IsKept() {
			kept = append(kept, f)
		}
	}
	separated := HaveShapeFolders(kept)
	rank := func(f *File) string {
		if f.isFirst && separated {
			return wearable.ShapeFolder(f.name)
		}
		return f.name
	}
	slices.SortStableFunc(kept, func(a, b *File) int { return cmp.Compare(rank(a), rank(b)) })
	return kept
}

// Packed returns the files of the archive that is uploaded, in its order: every
// entry of a ZIP that stays as it is, and otherwise those that are kept.
func (s *Set) Packed() []*File {
	if !s.isWholeZip() {
		return s.keptFiles()
	}
	known := make(map[*archive.File]*File, len(s.all))
	for _, f := range s.all {
		known[f.entry] = f
	}
	packed := make([]*File, len(s.item.Archive.Files))
	for _, entry := range s.item.Archive.Files {
		if packed[entry.Order] = known[entry]; packed[entry.Order] == nil {
			packed[entry.Order] = &File{set: s, entry: entry, key: entry.Name, name: entry.Stored, omission: ToolFolder}
		}
	}
	return packed
}

// Largest names the three largest of some files, with their sizes.
func Largest(files []*File) string {
	files = slices.SortedFunc(slices.Values(files), func(a, b *File) int { return cmp.Or(cmp.Compare(b.Size(), a.Size()), cmp.Compare(a.name, b.name)) })
	var names []string
	for _, f := range files[:min(3, len(files))] {
		names = append(names, f.name+" ("+text.Size(f.Size())+")")
	}
	return strings.Join(names, ", ")
}

// A Change tells what happens to a file that is not copied as it is.
type Change struct{ Action, From, To, Reason string }

// Changes lists them in the source's order, and then those that are added.
func (s *Set) Changes() []Change {
	var changes []Change
	for _, f := range s.all {
		switch {
		case f.unbuilt, !f.IsKept() && !s.isLost(f):
		case !f.IsKept():
			changes = append(changes, Change{Action: "dropped", From: f.was, Reason: string(f.omission)})
		case f.was == "" || f.isCopy:
			changes = append(changes, Change{"added", f.was, f.name, f.reason()})
		case f.name != f.was:
			changes = append(changes, Change{"renamed", f.was, f.name, f.reason()})
		case f.data != nil:
			changes = append(changes, Change{"changed", f.was, f.name, f.reason()})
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

// isLost is for a file that is left out. In place it stays where it lies, unless
// it is replaced, would have the item refused, or a new file takes its name.
func (s *Set) isLost(f *File) bool {
	return !s.InOwnersFolder() || f.omission == Replaced || f.omission == Orphan || f.isManifest && f.omission == Empty ||
		slices.ContainsFunc(s.all, func(other *File) bool { return other.IsKept() && !other.unbuilt && other.name == f.was })
}

// Output is what a plan writes.
type Output struct {
	Entries []archive.Entry // of a new ZIP
	Written []archive.Entry // in place: the entries that differ from what lies there
	Removed []string        // and the files that go
}

// Output describes the files as they are now.
func (s *Set) Output() (out Output) {
	for _, f := range s.keptFiles() {
		if !f.unbuilt {
			out.Entries = append(out.Entries, f.asEntry())
		}
	}
	if !s.InOwnersFolder() {
		return out
	}
	for _, f := range s.all {
		if f.IsKept() && !f.unbuilt && (f.data != nil || f.isCopy || f.name != f.was) {
			out.Written = append(out.Written, f.asEntry())
		}
	}
	for _, change := range s.Changes() {
		leaves := change.Action == "dropped" || change.Action == "renamed"
		if leaves && !slices.ContainsFunc(out.Written, func(e archive.Entry) bool { return e.Name == change.From }) {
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
		if f.entry == nil || f.isCopy || !f.IsKept() && !f.isManifest {
			continue
		}
		if f.entry.IsRespelled() && !s.InOwnersFolder() {
			respelled = append(respelled, f.key)
		}
		if f.entry.IsBzip2() {
			recompressed = append(recompressed, f.key)
		}
	}
	if root := s.item.Root; root != "" {
		notes.Add(rule.FolderUnwrapped.Errorf("the item is in the folder %s, and moves to the root", text.Quote(root)))
	}
	if len(respelled) > 0 {
		notes.Add(rule.PathRespelled.Errorf("written with a plain UTF-8 name and forward slashes: %s", text.Enumerate(respelled)))
	}
	if len(recompressed) > 0 {
		notes.Add(rule.EntryRecompressed.Errorf("unpacked from bzip2: %s", text.Enumerate(recompressed)))
	}
	return notes, s.item.Root != "" || len(respelled) > 0 || s.item.Archive.Refusal != nil
}

// NoteDropped gives one note for each reason to leave files out.
func NoteDropped(changes []Change) (notes rule.List) {
	for _, why := range []Omission{Litter, ToolFolder, Leftover, Empty, Ignored, Orphan, InOtherItem, OtherItem, Outside} {
		var names []string
		for _, change := range changes {
			if change.Action == "dropped" && change.Reason == string(why) {
				names = append(names, change.From)
			}
		}
		if len(names) > 0 {
			notes.Add(rule.FileDropped.Errorf("left out, as %s: %s", why, text.Enumerate(names)))
		}
	}
	return notes
}
