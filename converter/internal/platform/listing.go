package platform

import (
	"maps"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// checkListing holds the representations' contents against the archive, as only
// what they list reaches an item that the importer builds.
func checkListing(u *upload) (found rule.List) {
	var unlisted needs
	listed := map[string]bool{u.Manifest.Image: true, wearable.ThumbnailFile: true}
	for _, r := range u.representations {
		found.Add(checkListed(u, r)...)
		for _, name := range r.Contents {
			listed[name] = true
		}
		if u.usable(r.MainFile) != nil {
			unlisted.gather(u, r)
		}
	}
	if len(unlisted.reasons) > 0 {
		found.Add(rule.NeededFileUnlisted.Errorf("contents does not bring to the item %v", &unlisted))
	}
	var unused []string
	for _, f := range u.sent {
		if f.IsKept() && !f.IsManifest() && !listed[f.Name()] && !unlisted.told[f.Name()] {
			unused = append(unused, f.Name())
		}
	}
	if len(unused) > 0 {
		found.Add(rule.FileUnused.Errorf("kept, but not listed in contents: %s", text.Enumerate(unused)))
	}
	return found
}

// checkListed requires every listed file, and the thumbnail in the list.
func checkListed(u *upload, r wearable.Representation) (found rule.List) {
	for _, name := range r.Contents {
		if u.byName[name] == nil {
			found.Add(rule.ListedFileMissing.Errorf("%s lists %s, which is not in the archive", wearable.ManifestFile, text.Quote(name)))
		} else if f := u.byName[name]; name != r.MainFile && (!f.IsUsable() || !isSent(f)) {
			found.Add(rule.FileMissing.Errorf("%s lists %s, which is empty, a link, or has a name that the importer drops", wearable.ManifestFile, name))
		}
	}
	if thumbnail := u.byName[wearable.ThumbnailFile]; thumbnail != nil && isSent(thumbnail) && !slices.Contains(r.Contents, wearable.ThumbnailFile) {
		found.Add(rule.ThumbnailUnlisted.Errorf("%s does not list %s beside %s", wearable.ManifestFile, wearable.ThumbnailFile, text.Quote(r.MainFile)))
	}
	return found
}

// needs are the files that a representation would not get, by why it needs them.
type needs struct {
	reasons []string
	names   map[string][]string
	told    map[string]bool
}

func (n *needs) gather(u *upload, r wearable.Representation) {
	reaching := make(map[string]bool, len(r.Contents))
	for _, name := range r.Contents {
		reaching[name] = u.usable(name) != nil
	}
	companions := companionsOf(r.MainFile, u.byName)
	for _, name := range slices.Sorted(maps.Values(companions)) {
		if !reaching[name] {
			n.add(name, "which goes with "+r.MainFile)
		}
	}
	for _, name := range r.Contents {
		if !reaching[name] || !gltf.IsModel(name) {
			continue
		}
		model, _ := u.byName[name].Model()
		for _, ref := range model.References {
			if wanted := resolve(name, ref); !reaching[wanted] && u.missing(u.byName[name], ref) == nil {
				n.add(wanted, "which "+name+" loads")
			}
		}
	}
	if u.HasScript {
		n.gatherForScript(u, r, reaching)
	}
}

// gatherForScript takes every file as needed, but those of another body shape.
func (n *needs) gatherForScript(u *upload, r wearable.Representation, reaching map[string]bool) {
	script := gjson.Get(u.Scene, "main").Str
	isOthers := func(name string) bool {
		folder := wearable.ShapeFolder(name)
		return u.hasShapeFolders && folder != "" && !slices.ContainsFunc(r.BodyShapes, func(shape string) bool { return wearable.FolderOf(shape) == folder })
	}
	for _, f := range u.sent {
		switch name := f.Name(); {
		case reaching[name] || !f.IsKept() || f.IsManifest() || name == wearable.ThumbnailFile:
		case name == script:
			n.add(name, "which is its script")
		case !isOthers(name):
			n.add(name, "which the script may load")
		}
	}
}

func (n *needs) add(name, why string) {
	if n.told == nil {
		n.names, n.told = map[string][]string{}, map[string]bool{}
	}
	if n.told[name] {
		return
	}
	if n.names[why] == nil {
		n.reasons = append(n.reasons, why)
	}
	n.names[why], n.told[name] = append(n.names[why], name), true
}

func (n *needs) String() string {
	const most = 5
	var parts []string
	for _, why := range n.reasons[:min(most, len(n.reasons))] {
		parts = append(parts, text.Enumerate(n.names[why])+", "+why)
	}
	if len(n.reasons) > most {
		parts = append(parts, "and more")
	}
	return strings.Join(parts, "; ")
}
