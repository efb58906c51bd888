package fileset

import (
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// An Omission is a reason to leave a file out, in the report's words.
type Omission string

// The omissions.
const (
	Replaced           Omission = "replaced by the new manifests"
	Empty              Omission = "empty"
	Link               Omission = "a link"
	ToolFolder         Omission = "a tool's folder"
	Outside            Omission = "outside the item's folder"
	OtherItem          Omission = "another item"
	EditorProject      Omission = "the scene editor's project file"
	SystemFile         Omission = "a system file"
	Leftover           Omission = "a build leftover"
	Ignored            Omission = "named in .dclignore"
	IgnoredByWorkspace Omission = "named in the workspace's .dclignore"
	IgnoredByDefault   Omission = "a source or project file, which an upload would make public"
	InOtherItem        Omission = "part of another item"
	Orphan             Omission = "a mask or expressions image with no base"
	StrayModel         Omission = "a model that the Creators site would take in place of the PNG"
	StrayScene         Omission = "a scene.json with no script, which the Creators site refuses"
	Duplicate          Omission = "a copy of a file that both body shapes now share"
	Embedded           Omission = "embedded in its model"
)

// canBeUndone reports whether the file is kept after all when a manifest or a model needs it.
func (o Omission) canBeUndone() bool {
	switch o {
	case SystemFile, Leftover, Ignored, IgnoredByWorkspace, IgnoredByDefault, InOtherItem:
		return true
	}
	return false
}

// spoilsUpload reports whether a migration in place must remove such a file from the owner's folder,
// as a ZIP of that folder would be refused or misread. Other files that are left out stay there.
func (o Omission) spoilsUpload() bool {
	switch o {
	case Replaced, Orphan, StrayModel, StrayScene, Duplicate, Embedded:
		return true
	}
	return false
}

// notedOmissions are those that have no finding of their own, in the report's order.
var notedOmissions = []Omission{
	SystemFile, ToolFolder, Leftover, Empty, Ignored, IgnoredByWorkspace, IgnoredByDefault,
	Orphan, StrayModel, StrayScene, Duplicate, InOtherItem, OtherItem, Outside,
}

// NoteDropped gives one note for each reason to leave files out.
func NoteDropped(changes []Change) (notes rule.List) {
	for _, why := range notedOmissions {
		var names []string
		for _, change := range changes {
			if change.Action == dropped && change.Reason == string(why) {
				names = append(names, change.From)
			}
		}
		if len(names) == 0 {
			continue
		}
		note := rule.FileDropped.Errorf("left out, as %s: %s", why, text.Enumerate(names))
		if why == IgnoredByDefault || why == IgnoredByWorkspace {
			note = note.FixBy("nothing to do; a .dclignore in the item's folder replaces this list, " +
				"so it must name every file that is to stay private")
		}
		notes.Add(note)
	}
	return notes
}
