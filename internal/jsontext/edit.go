package jsontext

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
	"github.com/tidwall/sjson"
)

// space is what JSON allows between values.
const space = " \t\r\n"

// Marshal renders a value, leaving <, > and & as they are. With an indent, the
// result is a whole file, and ends with a line break.
func Marshal[T any](value T, indent string) (string, error) {
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	if err := encoder.Encode(value); err != nil {
		return "", err
	}
	if indent == "" {
		return strings.TrimSuffix(out.String(), "\n"), nil
	}
	return out.String(), nil
}

// Encode is Marshal for our own values. They hold only strings and JSON that
// Read has validated, so an error would be a bug.
func Encode[T any](value T, indent string) string {
	doc, err := Marshal(value, indent)
	if err != nil {
		panic(err)
	}
	return doc
}

// Set gives a top-level key of a valid object a raw JSON value. A new key
// goes last, indented like the first.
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

// appendKey adds a key with the value null. sjson could add it, but would not follow the layout.
func appendKey(doc, key string) string {
	start := strings.IndexByte(doc, '{') + 1
	end := len(strings.TrimRight(doc[:strings.LastIndexByte(doc, '}')], space))
	member := `"` + key + `": null`
	if end == start { // the object is empty
		return doc[:end] + member + doc[end:]
	}
	// Copy the space before the first key, from its last line break on.
	gap := doc[start : start+leadingSpace(doc[start:])]
	lineBreak := strings.LastIndexByte(gap, '\n')
	if lineBreak > 0 {
		if gap[lineBreak-1] == '\r' {
			lineBreak--
		}
		gap = gap[lineBreak:]
	}
	return doc[:end] + "," + gap + member + doc[end:]
}

// leadingSpace returns how many bytes of space s starts with.
func leadingSpace(s string) int { return len(s) - len(strings.TrimLeft(s, space)) }

// A Repeat is a member that a later one of the same key overrides.
type Repeat struct {
	Path, Raw  string
	start, end int // from its key to the next member's key
}

// DropRepeats removes every member whose key comes again, so that gjson, which
// uses the first, reads the same value as JavaScript, which uses the last.
func DropRepeats(doc string) (string, []Repeat) {
	body := strings.TrimLeft(doc, space) // gjson counts its offsets from the first bracket
	repeats := findRepeats(gjson.Parse(body), "")
	if len(repeats) == 0 {
		return doc, nil
	}
	slices.SortFunc(repeats, func(a, b Repeat) int { return cmp.Compare(a.start, b.start) })
	var out strings.Builder
	out.WriteString(doc[:len(doc)-len(body)])
	from := 0
	for _, repeat := range repeats {
		if repeat.start >= from { // otherwise it lies within a member that is already removed
			out.WriteString(body[from:repeat.start])
			from = repeat.end
		}
	}
	return out.String() + body[from:], repeats
}

// findRepeats returns the repeats in an object or an array, at any depth.
func findRepeats(parent gjson.Result, prefix string) []Repeat {
	var members, repeats []Repeat
	seen := map[string]int{} // the index in members of each key's last use
	parent.ForEach(func(key, value gjson.Result) bool {
		path := prefix + key.String()
		if value.Type == gjson.JSON {
			repeats = append(repeats, findRepeats(value, path+".")...)
		}
		if key.Type != gjson.String { // an array has no keys to repeat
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
	start := leadingSpace(doc)
	for key := range gjson.Parse(doc[start:]).Keys() {
		if key.Str == from {
			at := start + key.Index
			return doc[:at] + Encode(to, "") + doc[at+len(key.Raw):]
		}
	}
	return doc
}
