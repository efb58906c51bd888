package platform

import (
	"slices"
	"strconv"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// The most that a model may measure, in metres.
const (
	maxWidth  = 2.42
	maxHeight = 2.42
	maxDepth  = 1.4
)

// reservedWords mark the meshes on which the client draws the avatar's face.
var reservedWords = []string{"_mouth", "_eyebrows", "_eyes"}

// checkMeshes is rules M-07, M-08 and M-13.
func checkMeshes(name string, m *gltf.Measures) rule.List {
	var found rule.List
	for _, word := range reservedWords {
		var meshes []string
		for _, mesh := range m.MeshNames {
			if strings.Contains(strings.ToLower(mesh), word) {
				meshes = append(meshes, mesh)
			}
		}
		if len(meshes) > 0 {
			found.Add(rule.MeshNameReserved.Errorf("%s has %s named with %s (%s), which is kept for the avatar's face",
				name, countMeshes(len(meshes)), word, enumerateQuoted(meshes)))
		}
	}

	// A model stores 32-bit numbers, in which 2.42 is a little over 2.42.
	if float32(m.Width) > maxWidth || float32(m.Height) > maxHeight || float32(m.Depth) > maxDepth {
		found.Add(rule.ModelTooBig.Errorf(
			"%s is %.6g m wide, %.6g m high and %.6g m deep, over the limit of %g × %g × %g m",
			name, m.Width, m.Height, m.Depth, maxWidth, maxHeight, maxDepth))
	}

	if len(m.Morphed) > 0 {
		found.Add(rule.CurationAdvice.Errorf("%s has shape keys on %s, which the clients ignore",
			name, enumerateQuoted(m.Morphed)).
			FixBy("export it again from Blender with Shape Keys turned off, which makes it smaller"))
	}
	return found
}

func countMeshes(n int) string {
	if n == 1 {
		return "a mesh"
	}
	return strconv.Itoa(n) + " meshes"
}

// checkMaterials is rule M-05, and M-07's advice for a skin.
func checkMaterials(name string, m *gltf.Measures, category string) rule.List {
	var found rule.List
	var ignored []string
	for _, material := range m.Materials {
		for _, use := range material.Maps {
			if use.Kind != gltf.BaseColour && use.Kind != gltf.Emission {
				ignored = append(ignored, "the "+string(use.Kind)+" map of "+text.Quote(material.Label))
			}
		}
	}
	if len(ignored) > 0 {
		found.Add(rule.CurationAdvice.Errorf("%s has maps that an avatar never shows: %s",
			name, text.Enumerate(ignored)).
			FixBy("in Blender, bake their detail into the base colour texture, and remove them from the material"))
	}
	if category == "skin" && !slices.ContainsFunc(m.Materials, isSkinMaterial) {
		found.Add(rule.CurationAdvice.Errorf(
			"%s has no material with \"skin\" in its name, so nothing gets the wearer's skin colour", name).
			FixBy("in Blender, name the material of the bare skin AvatarSkin_MAT"))
	}
	return found
}
