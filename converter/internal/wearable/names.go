package wearable

import (
	"path"
	"strings"
)

// The folders by which the upload dialog tells the body shapes' files apart.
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

// Reaches reports whether a file of this name can be part of an imported item.
// The importer drops dot files and its manifests' namesakes, at any depth.
func Reaches(name string) bool {
	switch base := path.Base(name); base {
	case ManifestFile, BuilderFile, SceneFile, EmoteFile:
		return false
	default:
		return !strings.HasPrefix(base, ".")
	}
}

// IsScript reports whether the web Builder takes a file as a smart wearable's mark.
func IsScript(name string) bool { return strings.HasSuffix(name, ".js") }

// IsPNG reports whether a file's name is a PNG's.
func IsPNG(name string) bool { return strings.EqualFold(path.Ext(name), ".png") }

// IsMainPNG reports whether the dialog can take a PNG of this name for a main file.
func IsMainPNG(name string) bool {
	_, isCompanion := CompanionBase(name)
	return IsPNG(name) && !isCompanion && !strings.Contains(strings.ToLower(name), ThumbnailFile)
}

// CompanionBase returns, in lower case, the main PNG that a mask or an
// expressions image goes with.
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

// Orphans maps each companion among names that lacks its base to that base, in
// lower case. The base of X_expressions_mask.png is X_expressions.png.
func Orphans(names []string) map[string]string {
	present, orphans := make(map[string]bool, len(names)), map[string]string{}
	for _, name := range names {
		present[strings.ToLower(name)] = true
	}
	for _, name := range names {
		base, ok := CompanionBase(name)
		if stem, isMask := strings.CutSuffix(strings.ToLower(name), "_mask.png"); isMask {
			base = stem + ".png"
		}
		if ok && !present[base] {
			orphans[name] = base
		}
	}
	return orphans
}
