package platform

import (
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// publishing judges as the Builder's warnings, its curators and the content
// server do. docs/publishing.md has the rules.
func publishing(u *upload) (found rule.List) {
	for _, main := range u.measured() {
		found.Add(checkMeasures(main.file.Key(), main.Measures, &u.Manifest.Data)...)
	}
	found.Add(checkServerSize(u), checkTransparency(u))
	if u.HasScript && u.Scene != "" && gjson.Get(u.Scene, "runtimeVersion").Float() < 7 {
		found.Add(rule.ScriptSDK6.Errorf("%s has no runtimeVersion of 7 or more, so the script is SDK6's: "+
			"the item is worn, but the desktop client does not run its script", wearable.SceneFile))
	}
	if (u.HasScript || u.isSmart()) && u.usable(wearable.VideoFile) == nil {
		found.Add(rule.VideoMissing.Errorf("the item has a script and no %s, and the Builder publishes no smart wearable without one", wearable.VideoFile))
	}
	return found
}

type measuredModel struct {
	file *fileset.File
	*gltf.Measures
}

// measured returns each distinct main model that can be read. The Builder measures only the first.
func (u *upload) measured() (models []measuredModel) {
	for _, main := range u.mains {
		model, _ := main.Model()
		if model.Measures != nil && !slices.ContainsFunc(models, func(m measuredModel) bool { return fileset.SameContent(m.file, main) }) {
			models = append(models, measuredModel{main, model.Measures})
		}
	}
	return models
}

func checkMeasures(name string, m *gltf.Measures, data *wearable.Data) (found rule.List) {
	if m.Fault != "" {
		return rule.List{rule.ModelUnmeasurable.Errorf("%s cannot be measured: %s", name, m.Fault)}
	}
	budget := budgetOf(data)
	if m.Triangles > budget.Triangles {
		found.Add(rule.TrianglesOverBudget.Errorf("%s has %d triangles, over the Builder's budget of %d for %s", name, m.Triangles, budget.Triangles, budgetBasis(data)))
	}
	if m.Materials > budget.Materials {
		found.Add(rule.MaterialsOverBudget.Errorf("%s has %d materials, over the Builder's budget of %d", name, m.Materials, budget.Materials))
	}
	if m.Textures > budget.Textures {
		found.Add(rule.TexturesOverBudget.Errorf("%s has %d textures, over the Builder's budget of %d", name, m.Textures, budget.Textures))
	}
	const maxSide, maxDepth = 2.42, 1.4
	if m.Width > maxSide || m.Height > maxSide || m.Depth > maxDepth {
		found.Add(rule.ModelTooBig.Errorf("%s is %.6g m wide, %.6g m high and %.6g m deep, over the Builder's limit of %g × %g × %g m",
			name, m.Width, m.Height, m.Depth, maxSide, maxSide, maxDepth))
	}
	if m.Cameras+m.Lights > 0 {
		found.Add(rule.CameraOrLight.Errorf("%s has %s and %s, and the Builder allows none", name, text.Count(m.Cameras, "camera"), text.Count(m.Lights, "light")))
	}
	return append(found, checkRig(name, m)...)
}

func checkRig(name string, m *gltf.Measures) rule.List {
	var problems []string
	if len(m.StrangeJoints) > 0 {
		problems = append(problems, "has joints that are not among the avatar's 62 ("+text.Enumerate(m.StrangeJoints)+")")
	}
	if n := len(m.MissingJoints); n > 0 {
		problems = append(problems, "lacks "+text.Count(n, "core joint")+" of the 16 that the Builder asks for ("+text.Enumerate(m.MissingJoints)+")")
	}
	if len(problems) == 0 {
		return nil
	}
	return rule.List{rule.RigUnexpected.Errorf("%s %s, so it may not follow the avatar as the Builder expects", name, strings.Join(problems, ", and "))}
}

// checkServerSize counts as @dcl/content-validator 7.0.5 does: by content, so
// that a copy of any file, the thumbnail too, costs nothing.
func checkServerSize(u *upload) *rule.Violation {
	const imageRoom = 256 << 10 // our allowance for the picture that the Builder draws
	limit, room := int64(2<<20), int64(0)
	if u.Manifest.Data.Category == "skin" {
		limit = 8 << 20
	}
	if u.usable(wearable.ImageFile) == nil {
		room = imageRoom
	}
	counted := u.sentExcept(wearable.ThumbnailFile, wearable.VideoFile)
	if fileset.TotalSize(counted)+room <= limit {
		return nil
	}
	thumbnail := u.byName[wearable.ThumbnailFile]
	counted = slices.DeleteFunc(fileset.Distinct(counted), func(f *fileset.File) bool { return thumbnail != nil && fileset.SameContent(f, thumbnail) })
	switch total := fileset.TotalSize(counted); {
	case total > limit:
		return rule.TooLargeToPublish.Errorf("the files add up to %s (%d bytes), over the content server's %s; the largest are %s",
			text.Size(total), total, text.Size(limit), fileset.Largest(counted))
	case total+room > limit:
		return rule.TooLargeToPublish.Errorf("the files add up to %s (%d bytes), so the %s that the Builder adds may tip them over the content server's %s; the largest are %s",
			text.Size(total), total, wearable.ImageFile, text.Size(limit), fileset.Largest(counted))
	}
	return nil
}

func checkTransparency(u *upload) *rule.Violation {
	thumbnail := u.byName[wearable.ThumbnailFile]
	if !thumbnail.IsUsable() {
		return nil
	}
	view, fault := thumbnail.View()
	if fault != nil || view.ClearBorder >= 0.9 {
		return fault
	}
	return rule.ThumbnailOpaque.Errorf("%d%% of the outermost pixels of %s are transparent, and curators ask for 90%%", int(view.ClearBorder*100), thumbnail.Key())
}
