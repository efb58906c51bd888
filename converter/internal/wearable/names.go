package wearable

import (
	"path"
	"strings"
)

// The folders by which the upload sites tell the body shapes' files apart.
const (
	MaleFolder   = "male/"
	FemaleFolder = "female/"
)

// FolderOf returns the folder of a body shape's URN.
func FolderOf(shape string) string {
	if shape == Female {
		return FemaleFolder
	}
	return MaleFolder
}

// ShapeFolder returns the body shape's folder that holds a file, or "".
func ShapeFolder(name string) string {
	for _, folder := range [...]string{MaleFolder, FemaleFolder} {
		if strings.HasPrefix(name, folder) {
			return folder
		}
	}
	return ""
}

// SurvivesUpload reports whether a file of this name reaches the uploaded item. The importer and
// the sites drop dot files, and any file that is named like a manifest, in any folder.
func SurvivesUpload(name string) bool {
	return !HasManifestName(name) && !strings.HasPrefix(path.Base(name), ".")
}

// HasManifestName reports whether a file, in any folder, is named like one of the importer's manifests.
func HasManifestName(name string) bool {
	base := path.Base(name)
	return base == ManifestFile || base == BuilderFile || base == SceneFile || base == EmoteFile
}

// IsScript reports whether a file makes its item a smart wearable in the classic Builder.
func IsScript(name string) bool { return strings.HasSuffix(name, ".js") }

// IsVideo reports whether the Creators site uses a file as a smart wearable's video.
func IsVideo(name string) bool { return strings.EqualFold(path.Ext(name), ".mp4") }

// IsPNG reports whether a file's name is a PNG's.
func IsPNG(name string) bool { return strings.EqualFold(path.Ext(name), ".png") }

// IsMainPNG reports whether a site can pick a PNG of this name as a main file.
func IsMainPNG(name string) bool {
	_, isCompanion := CompanionBase(name)
	return IsPNG(name) && !isCompanion && !strings.Contains(strings.ToLower(name), ThumbnailFile)
}

// CompanionBase returns, in lower case, the main PNG that a companion goes with.
// The companions of X.png are X_mask.png, X_expressions.png and X_expressions_mask.png.
func CompanionBase(name string) (string, bool) {
	if !IsPNG(name) {
		return "", false
	}
	name = strings.ToLower(name)
	for _, suffix := range [...]string{"_expressions_mask.png", "_expressions.png", "_mask.png"} {
		if stem, ok := strings.CutSuffix(name, suffix); ok {
			return stem + ".png", true
		}
	}
	return "", false
}

// Orphans finds the companions whose base image is not among the names. It maps each to the
// missing name, in lower case. The sites want X_expressions.png beside X_expressions_mask.png.
func Orphans(names []string) map[string]string {
	present := make(map[string]bool, len(names))
	for _, name := range names {
		present[strings.ToLower(name)] = true
	}
	orphans := map[string]string{}
	for _, name := range names {
		base, isCompanion := CompanionBase(name)
		if !isCompanion {
			continue
		}
		if stem, ok := strings.CutSuffix(strings.ToLower(name), "_mask.png"); ok {
			base = stem + ".png"
		}
		if !present[base] {
			orphans[name] = base
		}
	}
	return orphans
}
