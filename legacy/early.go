package legacy

// readEarlyWearable reads a wearable.json of any age: flat as in ADR-69's
// examples, under "data" as in ADR-68, or both at once, where "data" wins.
func readEarlyWearable(a *Asset, top *object) {
	readDraft(a, top)
	if !a.Name.Present() {
		a.Name = a.english()
	}
	if !top.peek("data").IsObject() {
		return
	}
	field, _ := top.take("data")
	data := top.child(field)
	nested := &Asset{Representations: readRepresentations(data, "representations")}
	readData(nested, data)
	if nested.Mapping, _ = data.take("mapping"); nested.Mapping.Present() { // where the platform's guide shows it
		data.remark(TidiedValue, nested.Mapping.Path+" is read as the top-level mapping, the only one that the importer reads")
	}
	data.finish()
	a.supersede(nested)
}
