package legacy

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// An object hands out the members of a JSON object by their folded keys, and
// knows which of them nobody asked for.
type object struct {
	asset   *Asset
	file    string
	prefix  string
	members []member
}

type member struct {
	key, folded string
	value       gjson.Result
	taken       bool
}

func newObject(asset *Asset, file, prefix string, value gjson.Result) *object {
	o := &object{asset: asset, file: file, prefix: prefix}
	members := make([]member, 0, 16) // on the stack, so that the list is made once
	value.ForEach(func(key, value gjson.Result) bool {
		members = append(members, member{key: key.Str, folded: text.Fold(key.Str), value: value})
		return true
	})
	o.members = slices.Clone(members)
	return o
}

func (o *object) child(f Field) *object {
	return newObject(o.asset, o.file, f.Path+".", gjson.Parse(f.Raw))
}

func (o *object) field(m *member) Field {
	return Field{File: o.file, Path: o.prefix + m.key, Raw: m.value.Raw}
}

func (o *object) remark(kind RemarkKind, message string) {
	o.asset.Remarks = append(o.asset.Remarks, Remark{kind, o.file + ": " + message})
}

func (o *object) discard(f Field) { o.asset.Unused = append(o.asset.Unused, f) }

// finish records the members that no dialect knows.
func (o *object) finish() {
	for i := range o.members {
		if m := &o.members[i]; !m.taken {
			o.discard(o.field(m))
		}
	}
}

// peek returns the last value of a key without taking it.
func (o *object) peek(key string) gjson.Result {
	for i := len(o.members) - 1; i >= 0; i-- {
		if strings.EqualFold(o.members[i].folded, key) {
			return o.members[i].value
		}
	}
	return gjson.Result{}
}

func (o *object) has(key string) bool { return o.peek(key).Type != gjson.Null }

// take returns the last value of a key, as the Builder did. Null is absent.
func (o *object) take(key string) (Field, gjson.Result) {
	var last *member
	for i := range o.members {
		m := &o.members[i]
		if m.taken || !strings.EqualFold(m.folded, key) {
			continue
		}
		if last != nil {
			o.discard(o.field(last))
			o.remark(RepeatedKey, fmt.Sprintf("%s%s is given twice; %s wins over %s",
				o.prefix, key, text.Excerpt(m.value.Raw), text.Excerpt(last.value.Raw)))
		}
		m.taken, last = true, m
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

// text reads prose, which stays exactly as it was written.
func (o *object) text(key string) Field { return o.asText(o.take(key)) }

func (o *object) asText(f Field, value gjson.Result) Field {
	switch value.Type {
	case gjson.Null:
	case gjson.String:
		f.Text = value.Str
	case gjson.Number:
		f.Text = value.Raw
		o.remark(TidiedValue, fmt.Sprintf("%s is the number %s, read as text", f.Path, text.Excerpt(f.Raw)))
	default:
		f.Malformed = true
	}
	return f
}

// word reads a value that means nothing when it is blank.
func (o *object) word(key string) Field {
	f := o.text(key)
	if f.Present() && !f.Malformed && strings.TrimSpace(f.Text) == "" {
		o.discard(f)
		return Field{}
	}
	return f
}

func (o *object) boolean(key string) Field {
	f, value := o.take(key)
	f.Malformed = f.Present() && !value.IsBool()
	return f
}

// list reads an array of texts, or one comma-separated text.
func (o *object) list(key string) Field {
	f, value := o.take(key)
	if value.Type == gjson.String {
		o.remark(TidiedValue, fmt.Sprintf("%s is the text %s, read as a list", f.Path, text.Quote(value.Str)))
	}
	return o.asList(f, value)
}

func (o *object) asList(f Field, value gjson.Result) Field {
	switch {
	case value.Type == gjson.String:
		f.List = text.Unique(text.SplitList(value.Str))
	case value.IsArray():
		written := 0
		value.ForEach(func(_, entry gjson.Result) bool {
			written++
			if word := o.asText(f, entry); word.Malformed {
				f.Malformed = true
			} else if strings.TrimSpace(word.Text) != "" {
				f.List = append(f.List, word.Text)
			}
			return !f.Malformed
		})
		if f.List = text.Unique(f.List); len(f.List) < written && !f.Malformed {
			o.remark(TidiedValue, fmt.Sprintf("%s has empty or repeated entries, which are left out", f.Path))
		}
	default:
		f.Malformed = f.Present()
	}
	return f
}

// firstKey picks the name under which this object gives a field that has several.
func (o *object) firstKey(keys ...string) string {
	return keys[max(0, slices.IndexFunc(keys, o.has))]
}

// elements returns the entries of an array but its nulls. Any other value
// counts as an array of one.
func (o *object) elements(f Field, value gjson.Result) []Field {
	if !f.Present() {
		return nil
	}
	if !value.IsArray() {
		return []Field{f}
	}
	var elements []Field
	value.ForEach(func(index, entry gjson.Result) bool {
		if entry.Type != gjson.Null {
			elements = append(elements, Field{File: f.File, Path: f.Path + "." + strconv.Itoa(int(index.Num)), Raw: entry.Raw})
		}
		return true
	})
	if len(elements) == 0 {
		o.discard(f)
	}
	return elements
}

func (f Field) isObject() bool { return strings.HasPrefix(f.Raw, "{") }
