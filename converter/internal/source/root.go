package source

import (
	"path"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// rootOf returns the folder that holds the files of a ZIP's only item. The old
// Builder found asset.json at any depth and read its paths from the ZIP's root,
// so that is a folder further out if only there a path leads to a file.
func (p *pack) rootOf(l *candidate) string {
	asset := l.manifest().Asset
	if asset == nil || len(p.Under(l.name)) == len(p.Files) {
		return l.name
	}
	names := make(map[string]bool, len(p.Files))
	for _, file := range p.Files {
		names[strings.ToLower(file.Name)] = true
	}
	has := func(name string) bool {
		name = strings.ToLower(name)
		return names[name] || names[name+".glb"] || names[name+".gltf"]
	}
	root := l.name
	for _, written := range pathsOf(asset) {
		name, inside := archive.CleanPath(strings.TrimLeft(AsTyped(written), `/\`))
		if !inside || has(l.name+name) {
			continue
		}
		for outer := l.name; outer != ""; {
			if outer, _ = path.Split(strings.TrimSuffix(outer, "/")); p.hasManifestIn(outer) {
				break
			}
			if has(outer + name) {
				if !strings.HasPrefix(strings.ToLower(outer+name), strings.ToLower(root)) {
					root = min(root, outer)
				}
				break
			}
		}
	}
	return root
}

// widen gives an item the files of a folder around its manifest's.
func (p *pack) widen(found *Found, root string) {
	if root == found.Root {
		return
	}
	home, nested := found.Root[len(root):], map[string]bool{}
	for name := range found.nested {
		nested[home+name] = true
	}
	found.Root, found.Home, found.nested = root, home, nested
	found.Ignored, found.Around = ignoreListIn(p, root), p.around(root)
	if wider := manifest.Parse(manifest.File{Name: found.Manifest.Name, Data: found.Manifest.Data, Around: found.Around}); wider.Err == nil {
		found.Manifest = wider // the names out there are evidence of its code page
	}
}

func (p *pack) hasManifestIn(folder string) bool {
	return slices.ContainsFunc(p.Under(folder), func(f *archive.File) bool { return manifest.IsName(f.Name[len(folder):]) })
}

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
