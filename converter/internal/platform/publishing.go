package platform

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// publishing applies what stands between an upload and a published item: the
// curators' rule book, the content server's size limit, and what a script needs.
func publishing(u *upload, distinctMains []*fileset.File) rule.List {
	found := ruleBook(u, distinctMains)
	found.Add(checkServerSize(u))
	if u.HasScript && u.Scene != "" && gjson.Get(u.Scene, "runtimeVersion").Float() < 7 {
		found.Add(rule.ScriptSDK6.Errorf("%s has no runtimeVersion of 7 or more, so the script is SDK6's: "+
			"the item is worn, but the desktop client does not run its script", wearable.SceneFile))
	}
	if (u.HasScript || u.isSmart()) && len(u.videos()) == 0 {
		found.Add(rule.VideoMissing.Errorf("the item has a script and no %s, "+
			"and no site publishes a smart wearable without one", wearable.VideoFile))
	}
	return found
}

// distinctMains leaves out a main file that has the content of an earlier one.
func (u *upload) distinctMains() []*fileset.File {
	var distinct []*fileset.File
	for _, main := range u.mains {
		isSame := func(earlier *fileset.File) bool { return fileset.SameContent(earlier, main) }
		if !slices.ContainsFunc(distinct, isSame) {
			distinct = append(distinct, main)
		}
	}
	return distinct
}

const (
	maxServerSize     = 2 << 20
	maxServerSkinSize = 8 << 20
	imageAllowance    = 256 << 10 // our guess at the most that a site's own image.png takes
)

// checkServerSize counts as @dcl/content-validator 7.0.5 does: by content, so
// that a copy of any file, the thumbnail too, costs nothing.
func checkServerSize(u *upload) *rule.Violation {
	limit := int64(maxServerSize)
	if u.Manifest.Data.Category == "skin" {
		limit = maxServerSkinSize
	}
	var allowance int64
	if u.usable(wearable.ImageFile) == nil {
		allowance = imageAllowance
	}
	// A site stores a smart wearable's video apart from the item.
	counted := slices.DeleteFunc(u.sentExcept(wearable.ThumbnailFile), func(f *fileset.File) bool {
		return wearable.IsVideo(f.Name())
	})
	if fileset.TotalSize(counted)+allowance <= limit {
		return nil // so no contents need comparing
	}

	thumbnail := u.byName[wearable.ThumbnailFile]
	counted = slices.DeleteFunc(fileset.Distinct(counted), func(f *fileset.File) bool {
		return thumbnail != nil && fileset.SameContent(f, thumbnail)
	})
	total := fileset.TotalSize(counted)
	if total+allowance <= limit {
		return nil
	}
	excess := "over"
	if total <= limit {
		excess = "so the " + wearable.ImageFile + " that the site adds may tip them over"
	}
	tooLarge := rule.TooLargeToPublish.Errorf(
		"the files add up to %s (%d bytes), %s the content server's %s; the largest are %s",
		text.Size(total), total, excess, text.Size(limit), fileset.Largest(counted))
	return explainSize(tooLarge, counted)
}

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
	case wearable.IsScript(f.Name()):
		code, _ := f.Content() // a file that cannot be read has a finding of its own
		sourceMaps := int64(len(code) - len(wearable.Code(code).WithoutSourceMaps()))
		if sourceMaps > f.Size()/4 {
			return sizeCause{
				sourceMaps, "the inline source map of " + f.Key(),
				"build the script for production, without its source map, which only a debugger reads",
			}
		}
		return sizeCause{size: f.Size(), fix: "build the script for production, without libraries that it does not use"}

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
