package repair

import (
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// embedFiles puts the files that a model loads into m, which is the content of f.
// It returns those files and the changes for the report. It embeds all of them or none.
func (r *repairer) embedFiles(f *fileset.File, m *model, s script) (loaded []*fileset.File, changes []string) {
	const unchanged = "still loads other files"
	found, _ := f.Model()
	if !r.Embed || len(found.References) == 0 {
		return nil, nil
	}
	contents := externalFiles{}
	read := map[*fileset.File][]byte{} // many references can lead to one file
	for _, ref := range found.References {
		file := r.loadedBy(f, ref)
		if file == nil {
			// The checks report a missing file that the model needs.
			if ref.Unused {
				r.leave(f, unchanged, fmt.Errorf("%s is not in the item", text.Quote(ref.URI)))
			}
			return nil, nil
		}
		if read[file] == nil {
			content, unread := file.Content()
			if unread != nil {
				return nil, nil // the checks report it
			}
			read[file] = content
			loaded = append(loaded, file)
		}
		contents[ref.URI] = read[file]
	}
	embed := m.embed
	if !m.isGLB && isNamedGLTF(f) && s.mayLoad(f) {
		embed = m.embedAsText // the script would not find the model under another name
	}
	if err := embed(contents); err != nil {
		r.leave(f, unchanged, err)
		return nil, nil
	}
	return loaded, []string{"now holds " + text.Enumerate(fileset.Keys(loaded))}
}

// loadedBy returns the file that a model's reference leads to in the output, or nil.
func (r *repairer) loadedBy(model *fileset.File, ref gltf.Reference) *fileset.File {
	if path.IsAbs(ref.Path) {
		return nil
	}
	found := r.byName[path.Join(path.Dir(model.Name()), ref.Path)]
	if found == model {
		return nil
	}
	return found
}

// dropUnneeded takes embedded files out of the item, unless something else still needs them.
func (r *repairer) dropUnneeded(embedded []*fileset.File, s script) {
	// A project file in the owner's folder may link to the same textures, and we cannot read which.
	if r.files.InOwnersFolder() && len(r.files.Where(isModellingProject)) > 0 {
		return
	}
	needed := map[*fileset.File]bool{}
	for _, main := range r.mainFiles() {
		needed[main] = true
	}
	// In the owner's folder, the models that are not uploaded stay too, and must still open.
	stays := func(f *fileset.File) bool { return f.IsKept() || (r.files.InOwnersFolder() && f.IsUsable()) }
	for _, model := range r.files.Where(func(f *fileset.File) bool { return isModel(f) && stays(f) }) {
		found, _ := model.Model()
		for _, ref := range found.References {
			loaded := r.loadedBy(model, ref)
			if loaded == nil {
				loaded = r.files.FindLoaded(model, ref).File // it may be spelled another way
			}
			if !model.IsKept() && r.files.IsInOtherItem(loaded) {
				continue // that item keeps the file or embeds it too, so our manifest must not list it
			}
			needed[loaded] = true
		}
	}
	for _, f := range embedded {
		isItemsPicture := f.Name() == wearable.ThumbnailFile || f.Name() == r.item.Manifest.Image
		if !f.IsKept() || needed[f] || isItemsPicture || s.mayLoad(f) {
			continue
		}
		r.files.LeaveOutEmbedded(f)
		r.unlist(f.Name())
	}
}

func isModellingProject(f *fileset.File) bool {
	extension := strings.ToLower(path.Ext(f.Name()))
	return slices.Contains([]string{".blend", ".fbx", ".ma", ".mb", ".max", ".mtl"}, extension)
}

// unlist takes a file's name out of the manifest.
func (r *repairer) unlist(name string) {
	isName := func(listed string) bool { return listed == name }
	representations := r.item.Manifest.Data.Representations
	for i := range representations {
		// Two representations can share one list, so a copy is changed.
		representations[i].Contents = slices.DeleteFunc(slices.Clone(representations[i].Contents), isName)
	}
}

func isNamedGLTF(f *fileset.File) bool { return strings.EqualFold(path.Ext(f.Name()), ".gltf") }

// renameToGLB gives models the extension that fits their new content.
func (r *repairer) renameToGLB(models []*fileset.File) {
	// The upload dialog lays one folder over another, so a name must be free in all of them.
	taken := map[string]bool{}
	for _, f := range r.files.Where(isModel) {
		taken[strings.ToLower(path.Base(f.Name()))] = true
		taken[strings.ToLower(path.Base(f.Key()))] = true
	}
	newNames := map[string]string{} // by the old ones, so that a model's copies get the same name
	for _, f := range models {
		folder, old := path.Split(f.Name())
		if newNames[old] == "" {
			stem := strings.TrimSuffix(old, path.Ext(old))
			name := stem + ".glb"
			for n := 1; taken[strings.ToLower(name)]; n++ {
				name = stem + "-" + strconv.Itoa(n) + ".glb"
			}
			taken[strings.ToLower(name)] = true
			newNames[old] = name
		}
		r.relist(f.Name(), folder+newNames[old])
		r.files.RenameRepaired(f, folder+newNames[old])
		r.outcome.Notes.Add(rule.Repaired.Errorf("%s becomes %s", f.Key(), f.Name()))
	}
}

// relist changes a file's name in the manifest.
func (r *repairer) relist(from, to string) {
	representations := r.item.Manifest.Data.Representations
	for i := range representations {
		if representations[i].MainFile == from {
			representations[i].MainFile = to
		}
		for j, name := range representations[i].Contents {
			if name == from {
				representations[i].Contents[j] = to
			}
		}
	}
}
