package gltf

import (
	"bytes"
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
)

func read(model string, measure bool) (Model, error) {
	return Read(strings.NewReader(model), int64(len(model)), measure)
}

func edited(edits ...string) string { return fixture.GLBWith(edits) }

// repeated is a JSON list of n entries.
func repeated(n int, entry func(i int) string) string {
	all := make([]string, n)
	for i := range all {
		all[i] = entry(i)
	}
	return "[" + strings.Join(all, ",") + "]"
}

func always(entry string) func(int) string { return func(int) string { return entry } }

func paths(model string) (string, error) {
	got, err := read(model, false)
	var found []string
	for _, reference := range got.References {
		found = append(found, reference.Path)
	}
	return strings.Join(found, "|"), err
}

const notJSON = "it holds no valid glTF JSON"

var version1 = strings.Replace(fixture.GLB("a.png"), "glTF\x02", "glTF\x01", 1)

var referenceCases = []struct{ name, model, want string }{
	{"none", fixture.GLB(), ""},
	{"encoded and embedded", fixture.GLB("a%20b.png", "DATA:image/png;base64,AA==", "50%.png"), "a b.png|50%.png"},
	{"buffers come first", fixture.GLTF("m.bin", "t/a.png"), "m.bin|t/a.png"},
	{"byte order mark", "\uFEFF" + fixture.GLTF("", "a.png"), "a.png"},
	{"repeated keys", `{"images":[{"uri":"a"}],"images":[{"uri":"b","uri":"c"}]}`, "c"},
	{"escaped keys", `{"im\u0061ges":[{"\u0075ri":"a"}]}`, "a"},
	{"wrong types", `{"buffers":{"0":{"uri":"a"}},"images":["uri",["uri"],{"uri":1}]}`, ""},
	{"too many", `{"images":` + repeated(1001, always(`{"uri":"a"}`)) + `}`, "it has more than 1,000 images and buffers"},
	{"too many parts", `{"nodes":` + repeated(200_001, always("0")) + `}`, "it has more than 200,000 parts"},
	{"cut short", fixture.GLB("a.png")[:100], "it is cut short"},
	{"version 3", strings.Replace(fixture.GLB(), "glTF\x02", "glTF\x03", 1), "it is not a glTF 2.0 binary"},
	{"empty", "", notJSON},
	{"another format", "solid cube", notJSON},
	{"a list", "[]", notJSON},
	{"at the deepest", `{"a":` + strings.Repeat("[", 999) + strings.Repeat("]", 999) + "}", ""},
	{"too deep in lists", `{"a":` + strings.Repeat("[", 1000) + strings.Repeat("]", 1000) + "}", notJSON},
	{"deep enough to overflow a stack", `{"a":` + strings.Repeat("[", 30<<20), notJSON},
	{"brackets in a string", `{"a":"\"` + strings.Repeat("[", 2000) + `"}`, ""},
	{"space before the object", " \r\n\t" + fixture.GLTF("", "a.png"), "a.png"},
	{"too deep in objects", strings.Repeat(`{"a":`, 1001) + "1" + strings.Repeat("}", 1001), notJSON},
}

func TestReferences(t *testing.T) {
	for _, c := range referenceCases {
		got, err := paths(c.model)
		if err != nil {
			got = err.Error()
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

var factCases = []struct {
	name, model string
	want        Model
}{
	{"plain", fixture.GLB(), Model{Version: "2.0"}},
	{"no version", edited("asset", ""), Model{}},
	{"a number for a version", edited("asset.version", "2.0"), Model{Version: "2.0"}},
	{"version 1 in JSON", `{"asset":{"version":"1.1"}}`, Model{Version: "1.1"}},
	{"version 1 binary", version1, Model{Version: "1.0"}},
	{"Draco used", `{"extensionsUsed":["a","KHR_draco_mesh_compression"]}`, Model{Draco: true}},
	{"Draco required", `{"extensionsRequired":["KHR_draco_mesh_compression"]}`, Model{Draco: true}},
	{"animated", `{"animations":[{}]}`, Model{Animated: true}},
	{"no animations", `{"animations": [ ] }`, Model{}},
	{"wrong types", `{"animations":{"a":1},"extensionsUsed":"KHR_draco_mesh_compression","asset":["version"]}`, Model{}},
	{"only the top level", `{"extras":{"animations":[{}],"asset":{"version":"1"}}}`, Model{}},
	{"repeated keys", `{"asset":{"version":"0"},"animations":[{}],"asset":{"version":"1","version":"2"},"animations":[]}`, Model{Version: "2"}},
}

func TestFacts(t *testing.T) {
	for _, c := range factCases {
		model, err := read(c.model, false)
		got := Model{Version: model.Version, Draco: model.Draco, Animated: model.Animated}
		if err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %+v, %v; want %+v", c.name, got, err, c.want)
		}
	}
}

// jsonValues holds valid and invalid values, near each other.
var jsonValues = []string{
	`0`, `-0`, `01`, `-`, `+1`, `.5`, `1.`, `1.e3`, `1.5`, `1e`, `1e+`, `1E-07`, `-0.12345678901234567e+30`, `0.1234567/`, `0.1234567:`,
	`true`, `tru`, `false`, `null`, `nulll`, `NaN`, ``, `[]`, `[ 1 , 2 ]`, `[1,]`, `[,1]`, `[1 2]`, `[1}`, `{ }`, `{"a" : 1 }`, `{"a"}`, `{"a":1,}`, `{a:1}`, `1}{`,
	`""`, `"`, `"a long name, with é"`, "\"a long name\n\"", "\"\xff\x7f\"", `"\"\\\/\b\f\n\r\t"`, `"\x"`, `"\u00eF"`, `"\u00g0"`, `"\u00"`, "\t\r\n 1", "\v1",
}

// agreesWithEncodingJSON requires that Read accepts just the JSON objects that encoding/json does.
func agreesWithEncodingJSON(t *testing.T, model string) {
	t.Helper()
	text, _, err := readJSON(new(bytes.Buffer), strings.NewReader(model), int64(len(model)))
	if err != nil {
		return
	}
	want := !jsontext.DeeperThan(text, maxDepth) && json.Valid(text) && bytes.TrimSpace(text)[0] == '{'
	if _, err := read(model, false); (err == nil || err.Error() != notJSON) != want {
		t.Errorf("%q: got %v, and encoding/json finds it valid: %t", model, err, want)
	}
}

func TestValidatesAsEncodingJSONDoes(t *testing.T) {
	for _, value := range jsonValues {
		for _, model := range []string{`{"a":` + value + `}`, `{"a":[` + value + `],"and more":0}`} {
			for end := range len(model) + 1 {
				agreesWithEncodingJSON(t, model[:end])
			}
		}
	}
}

func TestAModelOutlivesTheNextRead(t *testing.T) {
	model := func(word string) string {
		return fixture.GLBWith([]string{"asset.version", `"` + word + `"`, "nodes", `[{"mesh":0,"skin":0,"name":"` + word + `"}]`, "skins", `[{"joints":[0]}]`}, word)
	}
	first, _ := read(model("one"), true)
	if _, err := read(model("two"), true); err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintln(first.Version, first.References[0].URI, first.Measures.Joints)
	if want := "one one [{one 0}]\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRewriteChangesOnlyTheReference(t *testing.T) {
	got, err := Rewrite([]byte(fixture.GLB("a.png", "b.png")), []Reference{{Key: "images.1.uri", Path: "t/b c.png"}})
	if want := fixture.GLB("a.png", "t/b%20c.png"); err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestRewriteRefusesVersion1(t *testing.T) {
	if got, err := Rewrite([]byte(version1), nil); err == nil {
		t.Errorf("got %q, want an error", got)
	}
}

// FuzzReferences requires that validation agrees with encoding/json's, that measuring
// changes nothing else, and that what is read can be rewritten.
func FuzzReferences(f *testing.F) {
	add := func(model string) {
		// Bare JSON survives a change of length, which a binary's header does not.
		if text, _, err := readJSON(new(bytes.Buffer), strings.NewReader(model), int64(len(model))); err == nil && len(text) < 2000 {
			f.Add(string(text))
		}
	}
	f.Add(fixture.GLB("a.png"))
	f.Add(version1)
	for _, c := range referenceCases {
		add(c.model)
	}
	for _, c := range factCases {
		add(c.model)
	}
	for _, c := range measureCases {
		add(c.model)
	}
	for _, value := range jsonValues {
		add(`{"a":[` + value + `],"and more":0}`)
	}
	f.Fuzz(func(t *testing.T, model string) {
		agreesWithEncodingJSON(t, model)
		plain, err := read(model, false)
		measured, measuredErr := read(model, true)
		measured.Measures = nil
		if (err == nil) != (measuredErr == nil) || !reflect.DeepEqual(plain, measured) {
			t.Fatalf("measuring turns %+v, %v into %+v, %v", plain, err, measured, measuredErr)
		}
		if len(plain.References) == 0 {
			return
		}
		for i := range plain.References {
			plain.References[i].Path = "new: é.png"
		}
		rewritten, err := Rewrite([]byte(model), plain.References)
		if err != nil {
			t.Fatal(err)
		}
		want := strings.Repeat("|new: é.png", len(plain.References))[1:]
		if got, err := paths(string(rewritten)); got != want {
			t.Errorf("the rewritten model loads %q, %v; want %q", got, err, want)
		}
	})
}
