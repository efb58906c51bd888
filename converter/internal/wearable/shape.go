package wearable

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A shape checks the form of a JSON value, and calls fault with what is wrong.
type shape func(path string, value gjson.Result, fault func(path, problem string))

// keys are the shapes of an object's members. A key that ends with "?" may be
// absent or null; any other is required.
type keys map[string]shape

func is(want string, ok func(gjson.Result) bool) shape {
	return func(path string, value gjson.Result, fault func(path, problem string)) {
		if !ok(value) {
			fault(path, "is "+text.Excerpt(value.Get("@ugly").Raw)+", and must be "+want)
		}
	}
}

var (
	aText    = is("a text", func(v gjson.Result) bool { return v.Type == gjson.String })
	aWord    = is("a text that is not empty", func(v gjson.Result) bool { return v.Str != "" })
	aNumber  = is("a number", func(v gjson.Result) bool { return v.Type == gjson.Number })
	aWhole   = is("a whole number", func(v gjson.Result) bool { return v.Type == gjson.Number && v.Num == math.Trunc(v.Num) })
	aBoolean = is("true or false", gjson.Result.IsBool)
	anObject = is("an object", gjson.Result.IsObject)
	aList    = is("a list", gjson.Result.IsArray)
	filled   = is("a list that is not empty", func(v gjson.Result) bool { return v.Get("0").Exists() })
	distinct = is("a list with no repeats", func(v gjson.Result) bool { return len(text.Unique(texts(v))) == len(v.Array()) })
)

func oneOf(words ...string) shape {
	return is("one of "+strings.Join(words, ", "), func(v gjson.Result) bool { return slices.Contains(words, v.Str) })
}

// all applies shapes in turn, up to the first that finds a fault.
func all(shapes ...shape) shape {
	return func(path string, value gjson.Result, fault func(path, problem string)) {
		faulty := false
		for i := 0; i < len(shapes) && !faulty; i++ {
			shapes[i](path, value, func(path, problem string) {
				faulty = true
				fault(path, problem)
			})
		}
	}
}

func (s shape) accepts(value gjson.Result) bool {
	ok := true
	s("", value, func(_, _ string) { ok = false })
	return ok
}

func listOf(entry shape) shape {
	return all(aList, func(path string, list gjson.Result, fault func(path, problem string)) {
		list.ForEach(func(index, value gjson.Result) bool {
			entry(below(path, index.String()), value, fault)
			return true
		})
	})
}

// object allows members that it does not know.
func object(members keys) shape {
	order := slices.Sorted(maps.Keys(members))
	return all(anObject, func(path string, value gjson.Result, fault func(path, problem string)) {
		present := value.Map()
		for _, key := range order {
			name, optional := strings.CutSuffix(key, "?")
			switch member := present[name]; {
			case optional && member.Type == gjson.Null:
			case !member.Exists():
				fault(below(path, name), "is missing")
			default:
				members[key](below(path, name), member, fault)
			}
		}
	})
}

// closed is an object with no other members.
func closed(members keys) shape {
	known := object(members)
	return all(anObject, func(path string, value gjson.Result, fault func(path, problem string)) {
		known(path, value, fault)
		value.ForEach(func(key, _ gjson.Result) bool {
			if strings.HasSuffix(key.Str, "?") || members[key.Str] == nil && members[key.Str+"?"] == nil {
				fault(below(path, key.Str), "is not a key that the importer allows")
			}
			return true
		})
	})
}

func below(path, key string) string { return strings.TrimPrefix(path+"."+key, ".") }

func texts(list gjson.Result) []string {
	var out []string
	for _, entry := range list.Array() {
		out = append(out, entry.String())
	}
	return out
}
