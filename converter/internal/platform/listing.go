package platform

import (
	"maps"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// checkListing compares each representation's contents with the archive.
// The importer leaves out of the item any file that contents does not list.
func checkListing(u *upload) (found rule.List) {
	var unlisted []neededFile
	accountedFor := map[string]bool{u.Manifest.Image: true, wearable.ThumbnailFile: true}
	for _, r := range u.representations {
		found.Add(checkListed(u, r)...)
		for _, name := range r.Contents {
			accountedFor[name] = true
		}
		if u.usable(r.MainFile) != nil {
			unlisted = append(unlisted, u.unlistedFiles(r)...)
		}
	}
	if len(unlisted) > 0 {
		found.Add(rule.NeededFileUnlisted.Errorf("contents does not bring to the item %s", describeNeeded(unlisted)))
	}

	for _, needed := range unlisted {
		accountedFor[needed.name] = true
	}
	var unused []string
	for _, f := range u.sent {
		if f.IsKept() && !f.IsManifest() && !accountedFor[f.Name()] && !u.isPreviewVideo(f.Name()) {
			unused = append(unused, f.Name())
		}
	}
	if len(unused) > 0 {
		found.Add(rule.FileUnused.Errorf("kept, but not listed in contents: %s", text.Enumerate(unused)))
	}
	return found
}

// isPreviewVideo reports whether a file is a smart wearable's video, which the sites want unlisted.
func (u *upload) isPreviewVideo(name string) bool {
	return u.HasScript && !u.isEntity() && wearable.IsVideo(name)
}

// checkListed requires that every listed file exists, and that the thumbnail is listed.
func checkListed(u *upload, r wearable.Representation) (found rule.List) {
	for _, name := range r.Contents {
		f := u.byName[name]
		switch {
		case f == nil:
			found.Add(rule.ListedFileMissing.Errorf("%s lists %s, which is not in the archive",
				wearable.ManifestFile, text.Quote(name)))
		case name == r.MainFile:
			continue // checkMains reports one that cannot be used
		case !f.IsUsable() || !isSent(f):
			found.Add(rule.FileMissing.Errorf(
				"%s lists %s, which is empty, a link, or has a name that the importer drops",
				wearable.ManifestFile, name))
		}
	}
	thumbnail := u.byName[wearable.ThumbnailFile]
	if thumbnail != nil && isSent(thumbnail) && !slices.Contains(r.Contents, wearable.ThumbnailFile) {
		found.Add(rule.ThumbnailUnlisted.Errorf("%s does not list %s beside %s",
			wearable.ManifestFile, wearable.ThumbnailFile, text.Quote(r.MainFile)))
	}
	return found
}

// A neededFile is a file's name and why it is needed, as in "which hat.glb loads".
type neededFile struct{ name, why string }

// unlistedFiles returns the files that a representation needs and does not list.
func (u *upload) unlistedFiles(r wearable.Representation) []neededFile {
	listed := make(map[string]bool, len(r.Contents))
	for _, name := range r.Contents {
		listed[name] = u.usable(name) != nil
	}

	var unlisted []neededFile
	companions := companionsOf(r.MainFile, u.byName)
	for _, name := range slices.Sorted(maps.Values(companions)) {
		if !listed[name] {
			unlisted = append(unlisted, neededFile{name, "which goes with " + r.MainFile})
		}
	}
	for _, name := range r.Contents {
		if !listed[name] || !gltf.IsModel(name) {
			continue
		}
		model, _ := u.byName[name].Model() // checkModels reports an unreadable model and missing files
		for _, ref := range model.References {
			wanted := resolve(name, ref)
			if !listed[wanted] && u.missing(u.byName[name], ref) == nil {
				unlisted = append(unlisted, neededFile{wanted, "which " + name + " loads"})
			}
		}
	}
	if u.HasScript {
		unlisted = append(unlisted, u.unlistedForScript(r, listed)...)
	}
	return unlisted
}

// unlistedForScript is unlistedFiles for a smart wearable. Nearly every file is needed, since a script
// can load any.
func (u *upload) unlistedForScript(r wearable.Representation, listed map[string]bool) []neededFile {
	script := u.scriptName()
	var unlisted []neededFile
	for _, f := range u.sent {
		name := f.Name()
		if listed[name] || !f.IsKept() || f.IsManifest() || name == wearable.ThumbnailFile || u.isPreviewVideo(name) {
			continue
		}
		if name == script {
			unlisted = append(unlisted, neededFile{name, "which is its script"})
		} else if !u.isInOtherShapesFolder(name, r) {
			unlisted = append(unlisted, neededFile{name, "which the script may load"})
		}
	}
	return unlisted
}

func (u *upload) isInOtherShapesFolder(name string, r wearable.Representation) bool {
	folder := wearable.ShapeFolder(name)
	if !u.hasShapeFolders || folder == "" {
		return false
	}
	return !slices.ContainsFunc(r.BodyShapes, func(shape string) bool { return wearable.FolderOf(shape) == folder })
}

// describeNeeded names each file once, and puts together those that have the same reason.
func describeNeeded(files []neededFile) string {
	var reasons []string
	namesByReason := map[string][]string{}
	seen := map[string]bool{}
	for _, f := range files {
		if seen[f.name] {
			continue
		}
		seen[f.name] = true
		if namesByReason[f.why] == nil {
			reasons = append(reasons, f.why)
		}
		namesByReason[f.why] = append(namesByReason[f.why], f.name)
	}

	const mostReasons = 5
	var parts []string
	for i, why := range reasons {
		if i == mostReasons {
			parts = append(parts, "and more")
			break
		}
		parts = append(parts, text.Enumerate(namesByReason[why])+", "+why)
	}
	return strings.Join(parts, "; ")
}
