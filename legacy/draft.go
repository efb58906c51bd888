package legacy

// readDraft reads the asset.json that was proposed before ADR-68.
func readDraft(a *Asset, top *object) {
	readFlat(a, top)
	a.supersede(&Asset{Representations: readRepresentations(top, "representations")})
}

// readRepresentations reads a list of models, under the keys of any dialect.
func readRepresentations(parent *object, key string) []Representation {
	var list []Representation
	for _, element := range parent.elements(parent.take(key)) {
		if !element.isObject() {
			element.Malformed = true
			list = append(list, Representation{Model: element})
			continue
		}
		o := parent.child(element)
		list = append(list, Representation{
			BodyShapes:       readBodyShapes(o),
			Model:            o.word(o.firstKey("mainFile", "model")),
			Contents:         o.list("contents"),
			OverrideHides:    o.list("overrideHides"),
			OverrideReplaces: o.list("overrideReplaces"),
		})
		o.finish()
	}
	return list
}
