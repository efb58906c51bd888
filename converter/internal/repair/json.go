package repair

import (
	"strings"

	"github.com/tidwall/gjson"
	"github.com/tidwall/sjson"
)

// An object is JSON that is edited as text, so that the keys which we do not know stay as they are.
//
// Its methods ignore sjson's errors. Those come from a bad path, and every path here is a constant.
type object string

func (o object) get(path string) gjson.Result { return gjson.Get(string(o), path) }

func (o *object) set(path string, value any) {
	edited, _ := sjson.Set(string(*o), path, value)
	*o = object(edited)
}

func (o *object) remove(path string) {
	edited, _ := sjson.Delete(string(*o), path)
	*o = object(edited)
}

// list returns the entries of a list. Editing them one by one and storing them with setList
// takes one pass over the document, where a path to each entry would take one for each.
func (o object) list(path string) []object {
	value := o.get(path)
	if !value.IsArray() {
		return nil
	}
	var entries []object
	for _, entry := range value.Array() {
		entries = append(entries, object(entry.Raw))
	}
	return entries
}

// setList replaces a list. glTF allows no empty one, so that is removed.
func (o *object) setList(path string, entries []object) {
	if len(entries) == 0 {
		o.remove(path)
		return
	}
	texts := make([]string, len(entries))
	for i, entry := range entries {
		texts[i] = string(entry)
	}
	edited, _ := sjson.SetRaw(string(*o), path, "["+strings.Join(texts, ",")+"]")
	*o = object(edited)
}

// removeExtension removes an extension's data from a model or from one of its parts.
func (o *object) removeExtension(name string) {
	if !o.get("extensions." + name).Exists() {
		return
	}
	o.remove("extensions." + name)
	if len(o.get("extensions").Map()) == 0 {
		o.remove("extensions")
	}
}

// undeclare takes an extension out of the lists of those that a model uses and requires.
func (o *object) undeclare(extension string) {
	for _, path := range []string{"extensionsUsed", "extensionsRequired"} {
		all := o.list(path)
		var others []object
		for _, name := range all {
			if gjson.Parse(string(name)).Str != extension {
				others = append(others, name)
			}
		}
		if len(others) < len(all) {
			o.setList(path, others)
		}
	}
}
