package repair

import (
	"errors"
	"fmt"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// removeClips removes the animations from m, which is the content of f, and returns the changes for
// the report. The avatar plays no clip of a model that it wears, so a clip is usually left over from
// the export.
func (r *repairer) removeClips(f *fileset.File, m *model, s script) (changes []string) {
	clips := m.json.list("animations")
	if len(clips) == 0 {
		return nil
	}
	if err := r.whyClipsStay(f, clips, s); err != nil {
		r.leave(f, "keeps its animation", err)
		return nil
	}
	m.removeClips()
	return []string{"loses " + text.Count(len(clips), "animation clip")}
}

// whyClipsStay says why a model's clips may be in use, or returns nil if nothing can be playing them.
func (r *repairer) whyClipsStay(f *fileset.File, clips []object, s script) error {
	if r.files.Find(wearable.EmoteFile).File != nil {
		return fmt.Errorf("the item has an %s and may be an emote", wearable.EmoteFile)
	}
	found, _ := f.Model()
	if !found.HasMesh {
		return errors.New("it has no mesh and may be an emote")
	}
	if s.isUnknown {
		return errors.New("the script is not built yet and may play it")
	}
	// A script can put the same model into the scene, where its first clip plays without being named.
	if s.names(f) {
		return errors.New("the script names the model and may play it")
	}
	for _, clip := range clips {
		name := clip.get("name").Str
		if s.hasString(name) {
			return fmt.Errorf("the script names the clip %s", text.Quote(name))
		}
	}
	return nil
}

// removeClips removes the animations. Their keyframes stay in the buffer, unused, because cutting them
// out would mean moving and renumbering the meshes' data.
func (m *model) removeClips() {
	m.json.remove("animations")
	m.json.undeclare("KHR_animation_pointer") // only animations use it
}
