package source

import (
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// rootOfOnlyItem returns the folder that holds the files of a ZIP's only item.
//
// That is nearly always the manifest's folder. But the old Builder found asset.json
// at any depth and read its paths from the ZIP's root, so meta/asset.json may name
// a hat.glb that lies further out. The root then moves out to include that file.
func (z *zipFile) rootOfOnlyItem(item *candidate) string {
	asset := item.manifest().Asset
	if asset == nil || len(z.Under(item.name)) == len(z.Files) {
		return item.name
	}
	names := make(map[string]bool, len(z.Files))
	for _, file := range z.Files {
		names[strings.ToLower(file.Name)] = true
	}
	exists := func(name string) bool {
		name = strings.ToLower(name)
		return names[name] || names[name+".glb"] || names[name+".gltf"]
	}

	root := item.name
	for _, written := range pathsOf(asset) {
		name, inside := archive.CleanPath(strings.TrimLeft(AsTyped(written), `/\`))
		if !inside || exists(item.name+name) {
			continue
		}
		for outer := item.name; outer != ""; {
			outer = parentFolder(outer)
			if z.hasManifestIn(outer) {
				break // the files there are another manifest's
			}
			if !exists(outer + name) {
				continue
			}
			alreadyInRoot := strings.HasPrefix(strings.ToLower(outer+name), strings.ToLower(root))
			if !alreadyInRoot && len(outer) < len(root) {
				root = outer
			}
			break
		}
	}
	return root
}

// moveRoot gives an item all the files of root, which is its manifest's folder or one around it.
func (z *zipFile) moveRoot(found *Found, root string) {
	if root == found.Root {
		return
	}
	found.ManifestFolder = found.Root[len(root):]
	found.Root = root
	found.Ignored = ignoreListIn(z, root)
	found.Around = z.surroundings(root)

	nested := map[string]bool{}
	for name := range found.nested {
		nested[found.ManifestFolder+name] = true
	}
	found.nested = nested

	// The added names may show which code page the manifest is in.
	parsed := manifest.Parse(manifest.File{Name: found.Manifest.Name, Data: found.Manifest.Data, Around: found.Around})
	if parsed.Err == nil {
		found.Manifest = parsed
	}
}

func (z *zipFile) hasManifestIn(folder string) bool {
	return slices.ContainsFunc(z.Under(folder), func(f *archive.File) bool {
		return manifest.IsName(f.Name[len(folder):])
	})
}

// pathsOf returns the paths that a manifest names, as they are written.
func pathsOf(a *legacy.Asset) []string {
	paths := []string{a.Thumbnail.Text, a.MenuBarIcon.Text}
	for _, r := range a.Representations[:min(len(a.Representations), wearable.MostRepresentations)] {
		paths = append(paths, r.Model.Text)
	}
	return slices.DeleteFunc(paths, func(written string) bool { return written == "" })
}

var escapes = strings.NewReplacer("\b", `\b`, "\f", `\f`, "\n", `\n`, "\r", `\r`, "\t", `\t`, "\u00a0", " ")

// AsTyped returns a manifest's path as its author meant it: JSON makes a tab of
// the \t in images\thumb.png, and an editor may make a space a no-break one.
func AsTyped(written string) string { return escapes.Replace(written) }
