package converter_test

import (
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"
	"pgregory.net/rapid"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// afterDialog returns the main file and the files that the upload dialog saves for a body shape.
func afterDialog(out fixture.Files, names []string, shape string) (main string, saved fixture.Files) {
	in := func(folder string) func(string) bool {
		return func(name string) bool { return strings.HasPrefix(name, folder) }
	}
	if !slices.ContainsFunc(names, in("male/")) || !slices.ContainsFunc(names, in("female/")) {
		return gjson.Get(out["wearable.json"], "data.representations.0.mainFile").Str, out
	}
	saved = fixture.Files{}
	for _, name := range names {
		if bare, own := strings.CutPrefix(name, shape+"/"); own {
			isCompanion := strings.HasSuffix(name, "_mask.png") || strings.HasSuffix(name, "_expressions.png")
			if saved[bare] = out[name]; main == "" && !isCompanion && slices.Contains([]string{".glb", ".png"}, path.Ext(name)) {
				main = bare
			}
		}
	}
	for _, name := range names {
		if !in("male/")(name) && !in("female/")(name) {
			saved[name] = out[name]
		}
	}
	return main, saved
}

// afterCreators returns the main file and the files that the Creators site saves for a body shape.
func afterCreators(out fixture.Files, names []string, shape string) (main string, saved fixture.Files) {
	out = out.Without("image.png")
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "image.png" })
	main, saved = afterDialog(out, names, shape)
	if !strings.HasSuffix(main, ".png") || len(saved) == len(out) {
		return main, saved
	}
	for name := range saved { // with both folders, any model wins over a PNG
		if path.Ext(name) == ".glb" {
			return name, saved
		}
	}
	return main, saved
}

// misloaded returns a URI of the first model for which the sites' loader finds another file than its own, or "".
func misloaded(out fixture.Files, names []string) string {
	main := gjson.Get(out["wearable.json"], "data.representations.0.mainFile").Str
	if path.Ext(main) != ".glb" {
		return ""
	}
	for _, uri := range gjson.Get(out[main][20:], "images.#.uri").Array() {
		i := slices.IndexFunc(names, func(name string) bool { return strings.HasSuffix(name, path.Base(uri.Str)) })
		if i < 0 || out[names[i]] != out[path.Join(path.Dir(main), uri.Str)] {
			return uri.Str
		}
	}
	return ""
}

// look is all that an avatar shows of a main file: its bytes but for the names in them, and those of its files.
func look(files fixture.Files, main string) []string {
	if stem, isFace := strings.CutSuffix(main, ".png"); isFace {
		parts := []string{files[main], "", ""}
		for name, content := range files {
			for i, ending := range []string{"_mask.png", "_expressions.png"} {
				if strings.EqualFold(name, stem+ending) {
					parts[i+1] = content
				}
			}
		}
		return parts
	}
	doc := gjson.Parse(files[main][20:])
	parts := []string{doc.Get("asset.copyright").Str, files[main][len(files[main])-len(fixture.Mesh()):]}
	for _, uri := range doc.Get("images.#.uri").Array() {
		name, _ := url.PathUnescape(uri.Str)
		parts = append(parts, files[path.Join(path.Dir(main), name)])
	}
	return parts
}

func TestEachShapeWearsWhatItsOldManifestNamed(t *testing.T) {
	source := filepath.Join(t.TempDir(), "item.zip")
	rapid.Check(t, func(t *rapid.T) {
		item := fixture.AShapedItem.Draw(t, "item")
		save := func(archive string) string {
			if err := os.WriteFile(source, []byte(archive), 0o666); err != nil {
				t.Fatal(err)
			}
			return source
		}
		result, archive := convert(t, save(item.Files.Zip()), converter.Options{})
		for _, f := range result.Findings {
			// A script may load any model, so even a face keeps its models, with a warning.
			isPropBesideAFace := item.Files["scene.json"] != "" && strings.Contains(f.Message, "does not accept the category eyes")
			if slices.Contains([]string{"model-lost", "needed-file-unlisted", "name-refused", "layout-refused"}, f.Code) && !isPropBesideAFace {
				t.Fatalf("convert leaves what it should fix: %v", f)
			}
		}
		if result.Has(converter.Error) || result.Has(converter.Warning) {
			return
		}
		out := unzip(t, archive)
		if uri := misloaded(out, order(t, archive)); uri != "" {
			t.Fatalf("%s finds another file among %q", uri, order(t, archive))
		}
		if strings.Contains(out["wearable.json"], ".mp4") {
			t.Fatalf("a video is listed: %s", out["wearable.json"])
		}
		for i, shape := range []string{"male", "female"}[:len(item.Mains)] {
			want := look(item.Files, item.Mains[shape])
			main, saved := afterDialog(out, order(t, archive), shape)
			listed := gjson.Get(out["wearable.json"], "data.representations.#.mainFile").Array()[i].Str
			if !slices.Equal(look(saved, main), want) || !slices.Equal(look(out, listed), want) {
				t.Fatalf("the %s shape does not wear %s: the dialog takes %s, and the importer %s, of %q", shape, item.Mains[shape], main, listed, order(t, archive))
			}
			if main, saved := afterCreators(out, order(t, archive), shape); !slices.Equal(look(saved, main), want) {
				t.Fatalf("on the Creators site, the %s shape wears %s, of %q", shape, main, order(t, archive))
			}
		}
		if again, bytes := convert(t, save(archive), converter.Options{Edits: setting("rarity", "epic").Edits}); bytes != archive {
			t.Fatalf("a second migration of %q changes %v, and finds %v", order(t, archive), again.Files, again.Findings)
		}
	})
}
