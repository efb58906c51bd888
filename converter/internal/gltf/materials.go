package gltf

// skinMaterial is drawn in the avatar's own skin colour, and counts toward no budget.
const skinMaterial = "AvatarSkin_MAT"

// countMaterials counts the used materials and their base colour textures, as the Builder does.
//
// Materials are told apart by name, so all the unnamed ones and the default one count as one.
// Textures are told apart by their sampler and by where their image is stored.
func (d *document) countMaterials(used []bool, usesDefault bool) (materials, textures int) {
	names := map[string]bool{}
	if usesDefault {
		names[""] = true
	}
	distinctTextures := map[texture]bool{}
	imageIDs := d.imageIDs()
	for i, m := range d.materials {
		if !used[i] || m.name == skinMaterial {
			continue
		}
		names[m.name] = true
		if !inRange(m.baseColour, len(d.textures)) {
			continue
		}
		t := d.textures[m.baseColour]
		if inRange(t.image, len(d.images)) {
			distinctTextures[texture{image: imageIDs[t.image], sampler: t.sampler}] = true
		}
	}
	return len(names), len(distinctTextures)
}

// imageIDs numbers the images, so that those stored in the same place get the same number.
// A data URI can be megabytes long, so it is compared once here and not once for each material.
func (d *document) imageIDs() []int {
	ids := make([]int, len(d.images))
	known := map[image]int{}
	for i, place := range d.images {
		place.name = ""
		id, ok := known[place]
		if !ok {
			id = i
			known[place] = id
		}
		ids[i] = id
	}
	return ids
}
