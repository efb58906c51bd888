package wearable

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// This file holds the building blocks of schema.go. They do what a JSON Schema
// validator does, with messages that a creator can read.

// A schema checks a JSON value, which lies at a path such as "data.tags.0".
type schema func(path string, value gjson.Result, report reporter)

// A reporter is called for each problem. The problem continues a sentence that starts with the path.
type reporter func(path, problem string)

// keys are the schemas of an object's members. A key that ends with "?" may be
// absent or null; any other is required.
type keys map[string]schema

// mustBe makes a schema of a test. want describes the values that pass.
func mustBe(want string, ok func(gjson.Result) bool) schema {
	return func(path string, value gjson.Result, report reporter) {
		if !ok(value) {
			report(path, "is "+text.Excerpt(value.Get("@ugly").Raw)+", and must be "+want)
		}
	}
}

var (
	aText       = mustBe("a text", func(v gjson.Result) bool { return v.Type == gjson.String })
	aFilledText = mustBe("a text that is not empty", func(v gjson.Result) bool { return v.Str != "" })
	aNumber     = mustBe("a number", func(v gjson.Result) bool { return v.Type == gjson.Number })
	anInteger   = mustBe("a whole number", func(v gjson.Result) bool {
		return v.Type == gjson.Number && v.Num == math.Trunc(v.Num)
	})
	aBoolean  = mustBe("true or false", gjson.Result.IsBool)
	anObject  = mustBe("an object", gjson.Result.IsObject)
	aList     = mustBe("a list", gjson.Result.IsArray)
	notEmpty  = mustBe("a list that is not empty", func(v gjson.Result) bool { return v.Get("0").Exists() })
	noRepeats = mustBe("a list with no repeats", func(v gjson.Result) bool {
		return len(text.Unique(texts(v))) == len(v.Array())
	})
)

func oneOf(words ...string) schema {
	isListed := func(v gjson.Result) bool { return slices.Contains(words, v.Str) }
	return mustBe("one of "+strings.Join(words, ", "), isListed)
}

// all applies schemas in turn and stops at the first that fails, so each may rely on those before it.
func all(schemas ...schema) schema {
	return func(path string, value gjson.Result, report reporter) {
		failed := false
		for _, check := range schemas {
			check(path, value, func(path, problem string) {
				failed = true
				report(path, problem)
			})
			if failed {
				return
			}
		}
	}
}

func (f schema) accepts(value gjson.Result) bool {
	ok := true
	f("", value, func(_, _ string) { ok = false })
	return ok
}

func listOf(entry schema) schema {
	return all(aList, func(path string, list gjson.Result, report reporter) {
		list.ForEach(func(index, value gjson.Result) bool {
			entry(joinPath(path, index.String()), value, report)
			return true
		})
	})
}

// object checks the given members, and allows any others.
func object(members keys) schema {
	order := slices.Sorted(maps.Keys(members))
	return all(anObject, func(path string, value gjson.Result, report reporter) {
		present := value.Map()
		for _, key := range order {
			name, optional := strings.CutSuffix(key, "?")
			member := present[name]
			switch {
			case optional && member.Type == gjson.Null: // gjson calls an absent member null too
				continue
			case !member.Exists():
				report(joinPath(path, name), "is missing")
			default:
				members[key](joinPath(path, name), member, report)
			}
		}
	})
}

// onlyKeys is an object with no other members.
func onlyKeys(members keys) schema {
	known := object(members)
	return all(anObject, func(path string, value gjson.Result, report reporter) {
		known(path, value, report)
		value.ForEach(func(key, _ gjson.Result) bool {
			isRequired := members[key.Str] != nil && !strings.HasSuffix(key.Str, "?")
			isOptional := members[key.Str+"?"] != nil
			if !isRequired && !isOptional {
				report(joinPath(path, key.Str), "is not a key that the importer allows")
			}
			return true
		})
	})
}

func joinPath(path, key string) string { return strings.TrimPrefix(path+"."+key, ".") }

// texts returns the entries of a JSON list as strings.
func texts(list gjson.Result) []string {
	var out []string
	for _, entry := range list.Array() {
		out = append(out, entry.String())
	}
	return out
}
