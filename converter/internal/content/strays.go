package content

import (
	"path"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// leaveOutStrays removes the files that make the Creators site refuse or misread an
// item, though nothing uses them. It is only for an item with no script, as a script may use any file.
func leaveOutStrays(w workspace, representations []resolvedRepresentation, category string) {
	for _, f := range w.files.Kept(func(f *fileset.File) bool { return path.Base(f.Name()) == wearable.SceneFile }) {
		w.files.LeaveOut(f, fileset.StrayScene)
	}
	lacksPNG := func(r resolvedRepresentation) bool { return r.main == nil || !wearable.IsPNG(r.main.Name()) }
	if !wearable.IsFacial(category) || slices.ContainsFunc(representations, lacksPNG) {
		return
	}
	// With any model in the ZIP, the site drops a facial category.
	for _, model := range w.files.Kept(func(f *fileset.File) bool { return gltf.IsModel(f.Name()) }) {
		if model.IsPinned() {
			warning := rule.FileMissing.Errorf("%s lists %s, which is left out, as the category %s cannot have a model",
				w.files.MainManifest(), model.Key(), category)
			w.Report(warning.FixBy("if the item is that model, set its category and its model"))
		}
		w.files.LeaveOut(model, fileset.StrayModel)
	}
}

// forgetLeftOut takes the files that have been left out off the representations' lists.
func forgetLeftOut(representations []resolvedRepresentation) {
	isLeftOut := func(f *fileset.File) bool { return !f.IsKept() }
	for i := range representations {
		r := &representations[i]
		r.worn = slices.DeleteFunc(r.worn, isLeftOut)
		r.listed = slices.DeleteFunc(r.listed, isLeftOut)
	}
}
