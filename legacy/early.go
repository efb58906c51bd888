package legacy

// readEarlyWearable reads a wearable.json of any age: flat as in ADR-69's
// examples, under "data" as in ADR-68, or both at once, where "data" wins.
func readEarlyWearable(a *Asset, top *object) {
	readDraft(a, top)
	if !a.Name.Present() {
		a.Name = a.englishName()
	}
	if !top.peek("data").IsObject() {
		return
	}
	data := top.child(top.raw("data"))
	nested := &Asset{Representations: readRepresentations(data, "representations")}
	readData(nested, data)
	// The platform's own guide shows the mapping under "data", where nothing reads it.
	nested.Mapping = data.raw("mapping")
	if nested.Mapping.Present() {
		data.remark(TidiedValue,
			nested.Mapping.Path+" is read as the top-level mapping, the only one that the importer reads")
	}
	data.discardRest()
	a.overrideWith(nested)
}
