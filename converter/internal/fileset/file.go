package fileset

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/thumbnail"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// A File is one file of the item, on its way from the source to the output.
type File struct {
	set   *Set          // nil for a file that is never read
	entry *archive.File // nil for a file that we make
	key   string
	was   string // its name in the source; "" for a file that we make
	name  string
	data  []byte // new content, or nil to copy the entry

	held                 []byte // the entry unpacked, for a picture that is read twice
	original             []byte // of a manifest that was read
	omission             Omission
	whyMoved, whyChanged string
	isFirst              bool // it is first in its body shape's folder
	isCopy               bool // of another file
	isManifest           bool
	pinned               bool
	unbuilt              bool

	model   *facts[gltf.Model]
	picture *facts[thumbnail.Info]
	view    *facts[thumbnail.View]
}

// Key is the file's clean name in the source item, which references are matched with.
func (f *File) Key() string { return f.key }

// Name is the file's name in the output.
func (f *File) Name() string { return f.name }

// Size is the size that the output will have it in.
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

// IsMoved reports whether a step gave the file another name, for a reason of its own.
func (f *File) IsMoved() bool { return f.whyMoved != "" }

// IsManifest reports whether the file is one of the item's manifests.
func (f *File) IsManifest() bool { return f.isManifest }

// IsUnbuilt reports whether the file is a script that a build has yet to make.
func (f *File) IsUnbuilt() bool { return f.unbuilt }

// IsUsable reports whether a reference to the file can be met. f may be nil.
func (f *File) IsUsable() bool {
	return f != nil && (f.IsKept() || slices.Contains(yielding, f.omission))
}

// An Omission is a reason to leave a file out.
type Omission string

// The omissions.
const (
	Replaced      Omission = "replaced by the new manifests"
	Empty         Omission = "empty"
	Link          Omission = "a link"
	ToolFolder    Omission = "a tool's folder"
	Outside       Omission = "outside the item's folder"
	OtherItem     Omission = "another item"
	EditorProject Omission = "the scene editor's project file"
	Litter        Omission = "operating-system litter"
	Leftover      Omission = "a build leftover"
	Ignored       Omission = "named in .dclignore"
	InOtherItem   Omission = "part of another item"
	Orphan        Omission = "a mask or expressions image with no base"
)

// yielding are the omissions that give way when a manifest or a model needs the file.
var yielding = []Omission{Litter, Leftover, Ignored, InOtherItem}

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

// HaveShapeFolders reports whether both male/ and female/ hold some of the files.
func HaveShapeFolders(files []*File) bool {
	holds := func(folder string) bool {
		return slices.ContainsFunc(files, func(f *File) bool { return wearable.ShapeFolder(f.name) == folder })
	}
	return holds(wearable.MaleFolder) && holds(wearable.FemaleFolder)
}
