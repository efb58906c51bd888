package gltf

import (
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

func paths(model string) (string, error) {
	references, err := References(strings.NewReader(model), int64(len(model)))
	var found []string
	for _, reference := range references {
		found = append(found, reference.Path)
	}
	return strings.Join(found, "|"), err
}

var models = []struct{ model, want string }{
	{fixture.GLB(), ""},
	{fixture.GLB("a%20b.png", "DATA:image/png;base64,AA==", "50%.png"), "a b.png|50%.png"},
	{fixture.GLTF("m.bin", "t/a.png"), "m.bin|t/a.png"},
	{"\uFEFF" + fixture.GLTF("", "a.png"), "a.png"},
	{fixture.GLB("a.png")[:100], "it is cut short"},
	{strings.Replace(fixture.GLB(), "glTF\x02", "glTF\x01", 1), "it is not a glTF 2.0 binary"},
	{"solid cube", "it holds no valid glTF JSON"},
	{`{"a":` + strings.Repeat("[", 100_000), "it holds no valid glTF JSON"},
}

func TestReferences(t *testing.T) {
	for _, c := range models {
		got, err := paths(c.model)
		if err != nil {
			got = err.Error()
		}
		if got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestRewriteChangesOnlyTheReference(t *testing.T) {
	got, err := Rewrite([]byte(fixture.GLB("a.png", "b.png")), []Reference{{Key: "images.1.uri", Path: "t/b c.png"}})
	if want := fixture.GLB("a.png", "t/b%20c.png"); err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

// FuzzReferences requires that what is read can be rewritten.
func FuzzReferences(f *testing.F) {
	for _, c := range models[:len(models)-1] {
		f.Add(c.model)
	}
	f.Add(`{"images":[{"uri":"a","uri":"b"}],"images":[{"uri":"c"}]}`)
	f.Fuzz(func(t *testing.T, model string) {
		references, err := References(strings.NewReader(model), int64(len(model)))
		if err != nil || len(references) == 0 {
			return
		}
		for i := range references {
			references[i].Path = "new: é.png"
		}
		rewritten, err := Rewrite([]byte(model), references)
		if err != nil {
			t.Fatal(err)
		}
		want := strings.Repeat("|new: é.png", len(references))[1:]
		if got, err := paths(string(rewritten)); got != want {
			t.Errorf("the rewritten model loads %q, %v; want %q", got, err, want)
		}
	})
}
