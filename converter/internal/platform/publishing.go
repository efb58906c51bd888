package platform

import (
	"slices"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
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

// checkServerSize applies the size limit of @dcl/content-validator 7.0.5. That counts by content, so a
// copy of any file, the thumbnail too, costs nothing.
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
