package jsontext

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"
	"strings"
	"sync"

	"github.com/tidwall/gjson"
	"github.com/tidwall/sjson"
)

const space = " \t\r\n"

type encoder struct {
	bytes.Buffer
	json *json.Encoder
}

var encoders = sync.Pool{New: func() any {
	e := &encoder{}
	e.json = json.NewEncoder(&e.Buffer)
	e.json.SetEscapeHTML(false)
	return e
}}

// Marshal renders a value, leaving <, > and & as they are. With an indent, the
// result is a whole file and ends its last line.
func Marshal[T any](value T, indent string) (string, error) {
	out := encoders.Get().(*encoder)
	defer encoders.Put(out)
	out.Reset()
	out.json.SetIndent("", indent)
	if err := out.json.Encode(value); err != nil {
		return "", err
	}
	if indent == "" {
		out.Truncate(out.Len() - 1)
	}
	return out.String(), nil
}

// Encode is Marshal for a value of ours, which holds only strings and JSON that Read has validated.
func Encode[T any](value T, indent string) string {
	doc, err := Marshal(value, indent)
	if err != nil {
		panic(err)
	}
	return doc
}

// Set gives a top-level key of a valid object a raw JSON value. A new key
// goes last, spaced as the first one is.
func Set(doc, key, raw string) string {
	if !gjson.Get(doc, key).Exists() {
		doc = appendKey(doc, key)
	}
	edited, err := sjson.SetRaw(doc, key, raw)
	if err != nil {
		panic(err) // only an empty path fails
	}
	return edited
}

func appendKey(doc, key string) string {
	start := strings.IndexByte(doc, '{') + 1
	end := len(strings.TrimRight(doc[:strings.LastIndexByte(doc, '}')], space))
	member := `"` + key + `": null`
	if end == start {
		return doc[:end] + member + doc[end:]
	}
	gap := doc[start : len(doc)-len(strings.TrimLeft(doc[start:], space))]
	if i := strings.LastIndexByte(gap, '\n'); i > 0 {
		gap = gap[len(strings.TrimSuffix(gap[:i], "\r")):]
	}
	return doc[:end] + "," + gap + member + doc[end:]
}

// A Repeat is a member that a later one of the same key overrides.
type Repeat struct {
	Path, Raw  string
	start, end int
}

// DropRepeats removes every member whose key comes again, so that gjson, which
// takes the first, reads what JavaScript does.
func DropRepeats(doc string) (string, []Repeat) {
	body := strings.TrimLeft(doc, space)
	repeats := findRepeats(gjson.Parse(body), "")
	if len(repeats) == 0 {
		return doc, nil
	}
	slices.SortFunc(repeats, func(a, b Repeat) int { return cmp.Compare(a.start, b.start) })
	var out strings.Builder
	out.WriteString(doc[:len(doc)-len(body)])
	from := 0
	for _, repeat := range repeats {
		if repeat.start >= from {
			out.WriteString(body[from:repeat.start])
			from = repeat.end
		}
	}
	return out.String() + body[from:], repeats
}

func findRepeats(parent gjson.Result, prefix string) []Repeat {
	var members, repeats []Repeat
	seen := map[string]int{}
	parent.ForEach(func(key, value gjson.Result) bool {
		path := prefix + key.String()
		if value.Type == gjson.JSON {
			repeats = append(repeats, findRepeats(value, path+".")...)
		}
		if key.Type != gjson.String {
			return true
		}
		if len(members) > 0 {
			members[len(members)-1].end = key.Index
		}
		if earlier, ok := seen[key.Str]; ok {
			repeats = append(repeats, members[earlier])
		}
		seen[key.Str] = len(members)
		members = append(members, Repeat{Path: path, Raw: value.Raw, start: key.Index})
		return true
	})
	return repeats
}

// Keys returns the top-level keys of an object.
func Keys(doc string) []string {
	var keys []string
	for key := range gjson.Parse(doc).Keys() {
		keys = append(keys, key.Str)
	}
	return keys
}

// RenameKey gives a top-level key another name, where it stands.
func RenameKey(doc, from, to string) string {
	body := strings.TrimLeft(doc, space)
	for key := range gjson.Parse(body).Keys() {
		if key.Str == from {
			at := len(doc) - len(body) + key.Index
			return doc[:at] + Encode(to, "") + doc[at+len(key.Raw):]
		}
	}
	return doc
}
