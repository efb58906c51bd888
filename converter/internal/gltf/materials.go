package gltf

import "strings"

// A Material says how a drawn mesh looks.
type Material struct {
	Name, Label string
	Transparent bool
	Emissive    bool
	Maps        []Map // those that glTF itself defines, and not its extensions
}

// A Map is one use of an image in a material.
type Map struct {
	Kind  MapKind
	Image int // an index into Model.Images
}

// A MapKind is what a map does, in words for a message.
type MapKind string

// The kinds of map.
const (
	BaseColour        MapKind = "base colour"
	Emission          MapKind = "emission"
	Normal            MapKind = "normal"
	MetallicRoughness MapKind = "metallic-roughness"
	Occlusion         MapKind = "occlusion"
)

var kindOfSlot = map[string]MapKind{
	"baseColorTexture":         BaseColour,
	"emissiveTexture":          Emission,
	"normalTexture":            Normal,
	"metallicRoughnessTexture": MetallicRoughness,
	"occlusionTexture":         Occlusion,
}

func (d *document) describeMaterials(drawn []bool) []Material {
	var materials []Material
	for i, m := range d.materials {
		if !drawn[i] {
			continue
		}
		described := Material{
			Name:        strings.Clone(m.name),
			Label:       label(m.name, "material", i),
			Transparent: !m.opaque,
			Emissive:    m.emissive,
		}
		for _, slot := range m.slots {
			kind, known := kindOfSlot[slot.name]
			image := d.imageOf(slot.texture)
			if !known || slot.ofExtension || image == none {
				continue
			}
			described.Maps = append(described.Maps, Map{Kind: kind, Image: image})
			if kind == Emission {
				described.Emissive = true
			}
		}
		materials = append(materials, described)
	}
	return materials
}
