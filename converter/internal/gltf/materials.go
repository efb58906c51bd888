package gltf

// skinMaterial takes the avatar's own colour, and is free of every budget.
const skinMaterial = "AvatarSkin_MAT"

// countMaterials tells materials apart by name, so that all the unnamed ones
// and the default one are one. Like three.js, it tells textures apart by where
// their image lies and by their sampler.
func (p *parts) countMaterials(used []bool, usesDefault bool) (materials, textures int) {
	names, colours := map[string]bool{}, map[texture]bool{}
	if usesDefault {
		names[""] = true
	}
	firstAlike := p.firstAlikeImages()
	for i, m := range p.materials {
		if !used[i] || m.name == skinMaterial {
			continue
		}
		names[m.name] = true
		if !within(m.baseColour, len(p.textures)) {
			continue
		}
		if t := p.textures[m.baseColour]; within(t.image, len(p.images)) {
			colours[texture{firstAlike[t.image], t.sampler}] = true
		}
	}
	return len(names), len(colours)
}

// firstAlikeImages gives for each image the first that lies in the same place.
// An embedded URI can be megabytes long, so each is compared only here.
func (p *parts) firstAlikeImages() []int {
	firstAlike, seen := make([]int, len(p.images)), map[image]int{}
	for i, place := range p.images {
		first, ok := seen[place]
		if !ok {
			first, seen[place] = i, i
		}
		firstAlike[i] = first
	}
	return firstAlike
}
