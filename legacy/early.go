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
	data.finish()
	a.supersede(nested)
}
