// Package repair makes the changes that publishing needs and that cannot be seen on the avatar.
// It has a file for each kind of repair. It never changes geometry, weights, materials, mesh
// names or a pixel's colour, and it leaves alone a file that it does not fully understand.
package repair

import (
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
)

// A repairer holds the item that is being repaired.
type repairer struct {
	Options
	item    *wearable.Item
	files   *fileset.Set
	outcome Outcome

	byName map[string]*fileset.File // the output's files, before any is renamed or dropped here
}

// Options are what Apply needs to know beside the item.
type Options struct {
	Embed      bool        // whether a model gets the files that it loads
	IsTooLarge func() bool // checks the item as it is by then
}

// An Outcome tells what Apply did.
type Outcome struct {
	Notes    rule.List // one for each change, and for each one that had to be left
	Changed  bool      // some file has changed
	Embedded bool      // some model now holds files that it loaded
}

// Apply repairs a finished item's files, and keeps its manifest in step with them.
func Apply(item *wearable.Item, files *fileset.Set, opts Options) Outcome {
	r := &repairer{Options: opts, item: item, files: files}
	r.repairModels()
	r.repairFaceImages()
	// The other repairs change the size, so this one comes last.
	if item.HasScript && r.IsTooLarge() {
		r.removeSourceMaps()
	}
	return r.outcome
}

// repairModels makes every repair of the main models.
func (r *repairer) repairModels() {
	models := r.modelsToRepair()
	if len(models) == 0 {
		return
	}
	r.byName = map[string]*fileset.File{}
	for _, f := range r.files.Kept(func(f *fileset.File) bool { return !f.IsUnbuilt() }) {
		r.byName[f.Name()] = f
	}
	script := r.readScript()
	var embedded, becameGLB []*fileset.File
	for _, f := range models {
		data, unread := f.Content()
		if unread != nil {
			continue // the checks report it
		}
		m, err := openModel(data)
		if err != nil {
			r.leave(f, "is not repaired", err)
			continue
		}
		changes := removeCamerasAndLights(f, m)
		changes = append(changes, r.removeClips(f, m, script)...)
		loaded, embedding := r.embedFiles(f, m, script)
		changes = append(changes, embedding...)
		if len(changes) > 0 {
			r.rewrite(f, m.bytes(), changes...)
		}
		embedded = append(embedded, loaded...)
		if len(loaded) > 0 && m.isGLB && isNamedGLTF(f) && !script.mayLoad(f) {
			becameGLB = append(becameGLB, f)
		}
	}
	if len(embedded) > 0 {
		r.outcome.Embedded = true
		// A model's references lead from its name, so nothing is renamed until all models are done.
		r.dropUnneeded(embedded, script)
		r.renameToGLB(becameGLB)
		r.files.RewriteManifest(wearable.ManifestFile, jsontext.Encode(&r.item.Manifest, "  "))
	}
}

// modelsToRepair returns the main models that have something to repair, and their copies.
func (r *repairer) modelsToRepair() []*fileset.File {
	var models []*fileset.File
	for _, main := range r.mainFiles() {
		found, fault := main.Model()
		needsRepair := len(found.References) > 0 || found.Animated || found.Cameras > 0 || found.HasLights()
		if fault == nil && needsRepair {
			models = append(models, main)
		}
	}
	return r.withCopies(models)
}

// withCopies adds to some files their copies in and outside male/ and female/. The upload
// dialog lays the files outside those folders over the ones inside, so copies must stay alike.
func (r *repairer) withCopies(files []*fileset.File) []*fileset.File {
	return r.files.Kept(func(other *fileset.File) bool {
		return slices.ContainsFunc(files, func(f *fileset.File) bool {
			return withoutShapeFolders(f.Name()) == withoutShapeFolders(other.Name()) && fileset.SameContent(f, other)
		})
	})
}

// withoutShapeFolders strips male/ or female/ from a name, twice for a script's copy such as male/male/hat.glb.
func withoutShapeFolders(name string) string {
	for wearable.ShapeFolder(name) != "" {
		name = strings.TrimPrefix(name, wearable.ShapeFolder(name))
	}
	return name
}

// mainFiles returns the representations' main files, less any that is missing.
func (r *repairer) mainFiles() []*fileset.File {
	names := map[string]bool{}
	for _, representation := range r.item.Manifest.Data.Representations {
		names[representation.MainFile] = true
	}
	return r.files.Kept(func(f *fileset.File) bool { return names[f.Name()] && !f.IsUnbuilt() })
}

func isModel(f *fileset.File) bool { return gltf.IsModel(f.Name()) }

// rewrite gives a file its repaired content, with a note for each change. A change is a
// phrase that follows the file's name, such as "gains an alpha channel".
func (r *repairer) rewrite(f *fileset.File, data []byte, changes ...string) {
	r.files.Repair(f, data, changes)
	r.outcome.Changed = true
	for _, change := range changes {
		r.outcome.Notes.Add(rule.Repaired.Errorf("%s %s", f.Key(), change))
	}
}

// leave notes a repair that a file needs and does not get.
func (r *repairer) leave(f *fileset.File, what string, why error) {
	r.outcome.Notes.Add(rule.NotRepaired.Errorf("%s %s, as %v", f.Key(), what, why))
}
