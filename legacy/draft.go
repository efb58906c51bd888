package legacy

// readDraft reads the asset.json that was proposed before ADR-68.
func readDraft(a *Asset, top *object) {
	readFlat(a, top)
	a.overrideWith(&Asset{Representations: readRepresentations(top, "representations")})
}

// readRepresentations reads a list of models, under the keys of any dialect.
func readRepresentations(parent *object, key string) []Representation {
	var list []Representation
	for _, element := range parent.elements(key) {
		if !element.isObject() {
			// Keep it as a malformed model, so that the item fails and does not just lose a body shape.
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
		o.discardRest()
	}
	return list
}
