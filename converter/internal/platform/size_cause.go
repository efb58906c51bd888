package platform

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A sizeCause is something that takes room in a file, with the way to shrink it.
type sizeCause struct {
	size      int64
	what, fix string
}

// explainSize adds the largest cause that it can find inside the files to a finding about their size.
// If a whole file of another kind is larger, such as a sound, the finding has named it already.
func explainSize(tooLarge *rule.Violation, files []*fileset.File) *rule.Violation {
	var largest sizeCause
	for _, f := range files {
		if f.Size() <= largest.size {
			continue
		}
		cause := sizeCauseIn(f)
		if cause.size > largest.size {
			largest = cause
		}
	}
	if largest.what != "" {
		tooLarge.Message += fmt.Sprintf("; %s of the total is %s", text.Size(largest.size), largest.what)
	}
	return tooLarge.FixBy(largest.fix)
}

const shrinkTextures = "scale the textures down to 512×512 in an image editor, " +
	"and save those with no transparency as JPEG"

func sizeCauseIn(f *fileset.File) sizeCause {
	switch {
	case wearable.IsScript(f.Name()) && f.Size() <= maxBytesToRead:
		code, _ := f.Content() // a file that cannot be read has a finding of its own
		sourceMaps := int64(len(code) - len(wearable.Code(code).WithoutSourceMaps()))
		if sourceMaps > f.Size()/4 {
			return sizeCause{
				sourceMaps, "the inline source map of " + f.Key(),
				"build the script for production, without its source map, which only a debugger reads",
			}
		}
		return sizeCause{size: f.Size(), fix: "build the script for production, without libraries that it does not use"}

	case wearable.IsVideo(f.Name()):
		return sizeCause{
			size: f.Size(),
			fix:  "take " + f.Key() + " out of the item; the sites let you add a smart wearable's video on its own",
		}

	case gltf.IsModel(f.Name()):
		model, _ := f.Model()
		var images int64
		for _, img := range model.Images {
			images += int64(img.Header.Size)
		}
		images = min(images, f.Size()) // several may share their bytes
		if images > f.Size()/2 {
			return sizeCause{images, "the textures in " + f.Key(), shrinkTextures + "; then export the model again"}
		}
		return sizeCause{
			f.Size() - images, "the geometry and other data in " + f.Key(),
			"in Blender, decimate the meshes, and export a .glb without animations, shape keys or unused UV maps",
		}

	case slices.Contains([]string{".png", ".jpg", ".jpeg"}, strings.ToLower(path.Ext(f.Name()))):
		return sizeCause{size: f.Size(), fix: shrinkTextures + "; remove any image that the item does not use"}
	}
	return sizeCause{size: f.Size(), fix: "shrink " + f.Key() + ", or remove it if the item does not use it"}
}
