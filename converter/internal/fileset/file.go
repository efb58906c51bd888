package fileset

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/thumbnail"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A File is one file of the item, on its way from the source to the output.
type File struct {
	set   *Set          // nil for a file that is never read
	entry *archive.File // nil for a file that we make

	key     string // see Key
	oldName string // as the source stores it, for the report; "" for a file that we make
	name    string // in the output

	data     []byte // new content, or nil to copy the entry
	unpacked []byte // the entry's content, kept for a picture or a script that is read again
	original []byte // a manifest's old content, to tell whether it changed

	omission   Omission
	whyMoved   string
	whyChanged string
	isFirst    bool // see Set.PutFirstInFolder
	isCopy     bool
	isManifest bool
	pinned     bool
	unbuilt    bool

	model   *cached[gltf.Model]
	picture *cached[thumbnail.Info]
	view    *cached[thumbnail.View]
}

// Key is the file's clean name in the source item, which references are matched with.
func (f *File) Key() string { return f.key }

// Name is the file's name in the output.
func (f *File) Name() string { return f.name }

// Size is the file's unpacked size in the output.
func (f *File) Size() int64 {
	if f.data != nil || f.entry == nil {
		return int64(len(f.data))
	}
	return f.entry.Size
}

// Omission is why the file is not in the output, or "".
func (f *File) Omission() Omission { return f.omission }

// IsKept reports whether the file is in the output.
func (f *File) IsKept() bool { return f.omission == "" }

// IsPinned reports whether something refers to the file, so that its name must stay.
func (f *File) IsPinned() bool { return f.pinned }

// IsMoved reports whether the file was renamed with a reason. The thumbnail is renamed without one.
func (f *File) IsMoved() bool { return f.whyMoved != "" }

// IsCopy reports whether Set.Copy made the file.
func (f *File) IsCopy() bool { return f.isCopy }

// IsManifest reports whether the file is one of the item's manifests.
func (f *File) IsManifest() bool { return f.isManifest }

// IsUnbuilt reports whether the file is a script that a build has yet to make.
func (f *File) IsUnbuilt() bool { return f.unbuilt }

// IsUsable reports whether the file is kept, or will be if something needs it. f may be nil.
func (f *File) IsUsable() bool {
	return f != nil && (f.IsKept() || f.omission.canBeUndone())
}

// Keys returns the files' keys.
func Keys(files []*File) []string {
	keys := make([]string, len(files))
	for i, f := range files {
		keys[i] = f.key
	}
	return keys
}

// Names returns the files' names in the output.
func Names(files []*File) []string {
	names := make([]string, len(files))
	for i, f := range files {
		names[i] = f.name
	}
	return names
}

// TotalSize adds up the files' sizes.
func TotalSize(files []*File) (total int64) {
	for _, f := range files {
		total += f.Size()
	}
	return total
}

// Largest names the three largest of some files, with their sizes.
func Largest(files []*File) string {
	files = slices.Clone(files)
	slices.SortFunc(files, func(a, b *File) int {
		return cmp.Or(cmp.Compare(b.Size(), a.Size()), cmp.Compare(a.name, b.name))
	})
	var names []string
	for _, f := range files[:min(3, len(files))] {
		names = append(names, f.name+" ("+text.Size(f.Size())+")")
	}
	return strings.Join(names, ", ")
}

// HaveShapeFolders reports whether both male/ and female/ hold some of the files.
func HaveShapeFolders(files []*File) bool {
	holds := func(folder string) bool {
		return slices.ContainsFunc(files, func(f *File) bool { return wearable.ShapeFolder(f.name) == folder })
	}
	return holds(wearable.MaleFolder) && holds(wearable.FemaleFolder)
}
