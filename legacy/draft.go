package legacy

import (
	"slices"
	"strings"

	"github.com/tidwall/gjson"
)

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
			Contents:         readContents(o),
			OverrideHides:    o.list("overrideHides"),
			OverrideReplaces: o.list("overrideReplaces"),
		})
		o.discardRest()
	}
	return list
}

// readContents reads a representation's list of files. The platform's APIs give
// each file as an object, {file, hash} or {key, url}, of which only the name matters.
func readContents(o *object) Field {
	contents := o.peek("contents")
	if !contents.IsArray() || !slices.ContainsFunc(contents.Array(), gjson.Result.IsObject) {
		return o.list("contents")
	}
	var names []string
	for _, entry := range contents.Array() {
		names = append(names, fileNameIn(entry).Raw)
	}
	f := o.raw("contents")
	o.remark(TidiedValue, f.Path+" lists its files as objects, of which only the names are kept")
	return o.asList(f, gjson.Parse("["+strings.Join(names, ",")+"]"))
}

// fileNameIn returns the name in an entry of contents. An entry that is
// no such object is returned as it is, for asList to accept or refuse.
func fileNameIn(entry gjson.Result) gjson.Result {
	for _, key := range []string{"file", "key"} {
		name := entry.Get(key)
		if name.Type == gjson.String {
			return name
		}
	}
	return entry
}
