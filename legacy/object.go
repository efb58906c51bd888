package legacy

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// An object is a JSON object that is being read. Keys match in any letter case
// and spacing. It remembers which members were read, so that the rest can be reported.
type object struct {
	asset   *Asset // receives the remarks and the unused fields
	file    string
	prefix  string // the path to this object, with a final dot; "" at the top
	members []member
}

type member struct {
	key    string // as it was written
	folded string // as text.Fold gives it
	value  gjson.Result
	isRead bool
}

func newObject(asset *Asset, file, prefix string, value gjson.Result) *object {
	o := &object{asset: asset, file: file, prefix: prefix}
	value.ForEach(func(key, value gjson.Result) bool {
		o.members = append(o.members, member{key: key.Str, folded: text.Fold(key.Str), value: value})
		return true
	})
	return o
}

// child opens a field of o that is itself an object.
func (o *object) child(f Field) *object {
	return newObject(o.asset, o.file, f.Path+".", gjson.Parse(f.Raw))
}

func (o *object) field(m *member) Field {
	return Field{File: o.file, Path: o.prefix + m.key, Raw: m.value.Raw}
}

func (o *object) remark(kind RemarkKind, message string) {
	o.asset.Remarks = append(o.asset.Remarks, Remark{Kind: kind, Message: o.file + ": " + message})
}

// discard records a field that the Asset does not hold, so that it can be reported as dropped.
func (o *object) discard(f Field) { o.asset.Unused = append(o.asset.Unused, f) }

// discardRest discards the members that were not read, which no dialect knows.
func (o *object) discardRest() {
	for i := range o.members {
		if !o.members[i].isRead {
			o.discard(o.field(&o.members[i]))
		}
	}
}

// peek returns the last value of a key, and does not mark it as read.
func (o *object) peek(key string) gjson.Result {
	for _, m := range slices.Backward(o.members) {
		if strings.EqualFold(m.folded, key) {
			return m.value
		}
	}
	return gjson.Result{}
}

// has reports whether the key has a value other than null.
func (o *object) has(key string) bool { return o.peek(key).Type != gjson.Null }

func (o *object) hasAny(keys ...string) bool { return slices.ContainsFunc(keys, o.has) }

// firstKey is for a field that goes by several names. It returns the first of
// them that o has, or else the first of all.
func (o *object) firstKey(keys ...string) string {
	for _, key := range keys {
		if o.has(key) {
			return key
		}
	}
	return keys[0]
}

// read returns the value of a key, and marks it as read. If the key is repeated the
// last value wins, as it did in the Builder. A null counts as absent.
func (o *object) read(key string) (Field, gjson.Result) {
	var last *member
	for i := range o.members {
		m := &o.members[i]
		if m.isRead || !strings.EqualFold(m.folded, key) {
			continue
		}
		if last != nil {
			o.discard(o.field(last))
			o.remark(RepeatedKey, fmt.Sprintf("%s%s is given twice; %s wins over %s",
				o.prefix, key, text.Excerpt(m.value.Raw), text.Excerpt(last.value.Raw)))
		}
		m.isRead = true
		last = m
	}
	if last == nil {
		return Field{}, gjson.Result{}
	}
	if last.key != key {
		o.remark(RespelledKey, fmt.Sprintf("the key %s is read as %q", text.Quote(last.key), key))
	}
	if last.value.Type == gjson.Null {
		o.discard(o.field(last))
		return Field{}, gjson.Result{}
	}
	return o.field(last), last.value
}

// raw reads a value of any type, and sets neither Text nor List.
func (o *object) raw(key string) Field {
	f, _ := o.read(key)
	return f
}

// text reads prose, which stays exactly as it was written.
func (o *object) text(key string) Field { return o.asText(o.read(key)) }

// asText sets f.Text from a string or a number. Any other value but null is malformed.
func (o *object) asText(f Field, value gjson.Result) Field {
	switch value.Type {
	case gjson.String:
		f.Text = value.Str
	case gjson.Number:
		f.Text = value.Raw
		o.remark(TidiedValue, fmt.Sprintf("%s is the number %s, read as text", f.Path, text.Excerpt(f.Raw)))
	case gjson.True, gjson.False, gjson.JSON:
		f.Malformed = true
	}
	return f
}

// word is like text, but a blank value counts as absent.
func (o *object) word(key string) Field {
	f := o.text(key)
	if f.Present() && !f.Malformed && strings.TrimSpace(f.Text) == "" {
		o.discard(f)
		return Field{}
	}
	return f
}

func (o *object) boolean(key string) Field {
	f, value := o.read(key)
	f.Malformed = f.Present() && !value.IsBool()
	return f
}

// list reads an array of texts, or one comma-separated text.
func (o *object) list(key string) Field {
	f, value := o.read(key)
	if value.Type == gjson.String {
		o.remark(TidiedValue, fmt.Sprintf("%s is the text %s, read as a list", f.Path, text.Quote(value.Str)))
	}
	return o.asList(f, value)
}

// asList sets f.List from an array or a comma-separated text, without blank or repeated entries.
func (o *object) asList(f Field, value gjson.Result) Field {
	if value.Type == gjson.String {
		f.List = text.Unique(text.SplitList(value.Str))
		return f
	}
	if !value.IsArray() {
		f.Malformed = f.Present()
		return f
	}
	entries := 0
	value.ForEach(func(_, entry gjson.Result) bool {
		entries++
		word := o.asText(f, entry)
		if strings.TrimSpace(word.Text) != "" {
			f.List = append(f.List, word.Text)
		}
		f.Malformed = word.Malformed
		return !f.Malformed
	})
	f.List = text.Unique(f.List)
	if len(f.List) < entries && !f.Malformed {
		o.remark(TidiedValue, fmt.Sprintf("%s has empty or repeated entries, which are left out", f.Path))
	}
	return f
}

// elements reads an array, and returns its entries that are not null. Any other
// value counts as an array of one.
func (o *object) elements(key string) []Field {
	f, value := o.read(key)
	if !f.Present() {
		return nil
	}
	if !value.IsArray() {
		return []Field{f}
	}
	var elements []Field
	value.ForEach(func(index, entry gjson.Result) bool {
		if entry.Type != gjson.Null {
			path := f.Path + "." + strconv.Itoa(int(index.Num))
			elements = append(elements, Field{File: f.File, Path: path, Raw: entry.Raw})
		}
		return true
	})
	if len(elements) == 0 {
		o.discard(f)
	}
	return elements
}

func (f Field) isObject() bool { return strings.HasPrefix(f.Raw, "{") }
