package content_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/content"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
)

// withItem gives use a folder item.
func withItem(t *testing.T, files fixture.Files, use func(*source.Item)) {
	t.Helper()
	dir := t.TempDir()
	if err := files.Write(dir); err != nil {
		t.Fatal(err)
	}
	items, err := source.Open(dir, "", nil)
	if err != nil {
		t.Fatal(err)
	}
	for item := range items {
		use(item)
	}
}

// A layout is what Place and Assemble make of an item.
type layout struct {
	wearable.Item
	files  fixture.Files
	record *fields.Record
}

func lay(t *testing.T, files fixture.Files, opts options.Options) layout {
	t.Helper()
	out := layout{files: fixture.Files{}}
	to := fileset.NewZip
	if opts.InPlace {
		to = fileset.OwnersFolder
	}
	withItem(t, files, func(opened *source.Item) {
		set, _ := fileset.ForMigration(opened, opts, to)
		old, reading := fields.Read(set.TakeOldManifests(), set.MainManifest())
		values, _ := fields.Map(old, opts, fields.Location{})
		representations, _ := fields.Represent(old, reading)
		placed, placing := content.Place(set, old, values, representations, opts)
		item, assembling := content.Assemble(set, placed, values.Builder)
		out.Item, out.record = item, fields.Join(placing, assembling)
		for _, entry := range set.Output().Entries {
			data, _ := entry.Content()
			out.files[entry.Name] = string(data)
		}
	})
	return out
}

func expectCodes(t *testing.T, found rule.List, want string) {
	t.Helper()
	codes := map[string]bool{}
	for _, v := range found {
		codes[v.Rule.Code] = true
	}
	if got := strings.Join(slices.Sorted(maps.Keys(codes)), " "); got != want {
		t.Errorf("found %q, want %q: %v", got, want, found)
	}
}

// draft returns a Cap whose manifest lists representations.
func draft(representations string) fixture.Files {
	return fixture.Cap("model", "", "bodyShape", "", "representations", "["+representations+"]")
}

// pair returns an item with a model for each body shape. Both load red.png.
func pair(maleMark, femaleMark string) fixture.Files {
	return draft(`{"bodyShape": "male", "mainFile": "m.glb"}, {"bodyShape": "female", "mainFile": "f.glb"}`).
		Without("cap.glb").With("m.glb", fixture.Marked(maleMark, "red.png"), "f.glb", fixture.Marked(femaleMark, "red.png"))
}

// loading returns a Cap whose model loads a URI, and whose texture has a name.
func loading(uri, texture string) fixture.Files {
	return fixture.Cap().Renamed("red.png", texture).With("cap.glb", fixture.GLB(uri))
}

var (
	script  = fixture.Files{"scene.json": fixture.Scene, "bin/game.js": "run()"}
	preview = fixture.Cap("thumbnail", `"preview.png"`).Renamed("thumbnail.png", "preview.png")
	eyes    = fixture.Cap("category", `"eyes"`, "model", `"red.png"`).Without("cap.glb").With("red_mask.png", fixture.PNG(2, 2))
)

// In contents, the main file is first. Unless female is given, both body shapes list the same.
// others are the output's files that neither lists, but for wearable.json.
var layoutCases = []struct {
	name             string
	files            fixture.Files
	opts             options.Options
	contents, female string
	others, codes    string
	from             map[string]string // the source of a file with a new name
	made             fixture.Files     // the files with new content, other than manifests
}{
	{name: "the model, what it loads, the thumbnail", files: fixture.Cap().With("notes.txt", "x"), contents: "cap.glb red.png thumbnail.png", others: "notes.txt"},
	{
		name:     "the old list follows what is worn",
		files:    draft(`{"bodyShape": "both", "mainFile": "cap.glb", "contents": ["thumbnail.png", "a.txt", "red.png"]}`).With("a.txt", "x"),
		contents: "cap.glb red.png a.txt thumbnail.png",
	},
	{
		name: "beside a script, every file is listed", files: fixture.SmartCap(),
		contents: "cap.glb red.png bin/game.js sounds/ding.mp3 thumbnail.png", others: "scene.json",
	},
	{
		name: "an ignored file is kept for a model", files: fixture.Cap().With(".dclignore", ".*\nred.png\n*.txt", "a.txt", "x"),
		contents: "cap.glb red.png thumbnail.png",
	},
	{
		name: "a texture takes the model's spelling", files: loading("RED.png", "red.png"),
		contents: "cap.glb RED.png thumbnail.png", codes: "path-respelled", from: map[string]string{"RED.png": "red.png"},
	},
	{
		name: "in place, the model takes the texture's", files: loading("RED.png", "red.png"), opts: options.Options{InPlace: true},
		contents: "cap.glb red.png thumbnail.png", codes: "path-respelled", made: fixture.Files{"cap.glb": fixture.GLB("red.png")},
	},
	{
		name: "a texture gets a plain name", files: loading("d%C3%A9 1.png", "dé 1.png"),
		contents: "cap.glb de_1.png thumbnail.png", codes: "path-respelled",
		from: map[string]string{"de_1.png": "dé 1.png"}, made: fixture.Files{"cap.glb": fixture.GLB("de_1.png")},
	},
	{
		name: "a script keeps the old name too", files: loading("é.png", "é.png").And(script),
		contents: "cap.glb e.png bin/game.js é.png thumbnail.png", others: "scene.json", codes: "path-respelled",
		from: map[string]string{"e.png": "é.png"}, made: fixture.Files{"cap.glb": fixture.GLB("e.png")},
	},
	{
		name:     "a dot file gets a name that the importer keeps",
		files:    fixture.Cap("model", `"cap.gltf"`).Without("cap.glb").Renamed("red.png", ".red.png").With("cap.gltf", fixture.GLTF("", ".red.png")),
		contents: "cap.gltf red-1.png thumbnail.png", codes: "file-displaced path-respelled",
		from: map[string]string{"red-1.png": ".red.png"}, made: fixture.Files{"cap.gltf": fixture.GLTF("", "red-1.png")},
	},
	{
		name: "the thumbnail moves another aside", files: preview.With("thumbnail.png", "other"),
		contents: "cap.glb red.png thumbnail.png", others: "thumbnail-1.png", codes: "file-displaced",
		from: map[string]string{"thumbnail.png": "preview.png", "thumbnail-1.png": "thumbnail.png"},
	},
	{
		name: "in place, the thumbnail is a copy", files: preview, opts: options.Options{InPlace: true},
		contents: "cap.glb red.png thumbnail.png", others: "preview.png", from: map[string]string{"thumbnail.png": "preview.png"},
	},
	{
		name: "two models get a folder each", files: pair("m", "f"),
		contents: "male/m.glb male/red.png thumbnail.png", female: "female/f.glb female/red.png thumbnail.png", codes: "shapes-separated",
		from: map[string]string{"male/m.glb": "m.glb", "female/f.glb": "f.glb", "male/red.png": "red.png", "female/red.png": "red.png"},
	},
	{name: "unless they are alike", files: pair("x", "x"), contents: "m.glb red.png thumbnail.png", female: "f.glb red.png thumbnail.png"},
	{
		name: "or are an entity's", files: pair("m", "f"), opts: options.Options{Target: options.TargetEntity},
		contents: "m.glb red.png thumbnail.png", female: "f.glb red.png thumbnail.png", others: "image.png", codes: "image-copied",
		from: map[string]string{"image.png": "thumbnail.png"},
	},
	{name: "a mask goes with its PNG, and a stray one goes", files: eyes.With("x_mask.png", "x"), contents: "red.png red_mask.png thumbnail.png"},
	{
		name: "the only model is guessed", files: fixture.Cap("model", `"gone.glb"`),
		contents: "cap.glb red.png thumbnail.png", codes: "model-guessed",
	},
}

func TestLayout(t *testing.T) {
	for _, c := range layoutCases {
		t.Run(c.name, func(t *testing.T) {
			out := lay(t, c.files, c.opts)
			expectCodes(t, out.record.Findings, c.codes)
			all := out.Manifest.Data.Representations
			if len(all) != 2 {
				t.Fatalf("want a representation for each body shape, got %+v", all)
			}
			for i, shape := range []string{wearable.Male, wearable.Female} {
				want := strings.Fields(c.contents)
				if shape == wearable.Female && c.female != "" {
					want = strings.Fields(c.female)
				}
				if r := all[i]; !slices.Equal(r.BodyShapes, []string{shape}) || r.MainFile != want[0] || !slices.Equal(r.Contents, want) {
					t.Errorf("got %+v, want %s with %v", r, shape, want)
				}
			}
			names := slices.Sorted(strings.FieldsSeq(c.contents + " " + c.female + " " + c.others + " wearable.json"))
			if got, want := out.files.Names(), slices.Compact(names); !slices.Equal(got, want) {
				t.Errorf("the files are %v, want %v", got, want)
			}
			want := c.files.And(c.made).With("wearable.json", jsontext.Encode(&out.Manifest, "  "), "scene.json", out.Scene)
			for name, old := range c.from {
				want[name] = c.files[old]
			}
			for name, got := range out.files {
				if got != want[name] {
					t.Errorf("%s holds %.60q, want %.60q", name, got, want[name])
				}
			}
		})
	}
}

func TestTheOtherManifests(t *testing.T) {
	for _, c := range []struct {
		name              string
		files             fixture.Files
		file, want, codes string
	}{
		{"an id", fixture.Cap("id", `"1"`), "builder.json", `{"id":"1"}`, ""},
		{"an icon with no script", fixture.Cap("menuBarIcon", `"red.png"`), "sdk.json", `{"menuBarIcon":"red.png"}`, "sdk-sidecar"},
		{
			"a script with no scene", fixture.Cap("menuBarIcon", `"RED.png"`).With("main.js", "run()"), "scene.json",
			`{"main":"main.js","scene":{"parcels":["0,0"],"base":"0,0"},"isPortableExperience":true,"menuBarIcon":"red.png"}`, "path-respelled scene-created",
		},
		{
			"a scene keeps what is not ours", fixture.SmartCap().With("scene.json", `{"x":1,"Main":"bin/game.js","scene":{},"requiredPermissions":["use fetch"]}`), "scene.json",
			`{"x":1,"main":"bin/game.js","scene":{},"requiredPermissions":["USE_FETCH"],"isPortableExperience":true}`, "manifest-tidied value-tidied",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			out := lay(t, c.files, options.Options{})
			expectCodes(t, out.record.Findings, c.codes)
			if got := gjson.Get(out.files[c.file], "@ugly").Raw; got != c.want || out.HasScript != (c.file == "scene.json") {
				t.Errorf("%s is %s, want %s; it has a script: %t", c.file, got, c.want, out.HasScript)
			}
		})
	}
}

func TestAFileThatIsReportedMissingIsNotLeftForTheJudges(t *testing.T) {
	for field, missing := range map[string]string{"model": "cap.glb", "thumbnail": "thumbnail.png"} {
		record := lay(t, fixture.Cap().Without(missing), options.Options{}).record
		expectCodes(t, record.Findings, field+"-missing")
		if !slices.Contains(record.Unknown, field) {
			t.Errorf("%s is still to be judged", field)
		}
	}
}

func TestHasModel(t *testing.T) {
	withItem(t, fixture.Cap().With("two.glb", "x", "two.gltf", "x"), func(opened *source.Item) {
		set, _ := fileset.ForMigration(opened, options.Options{}, fileset.NewZip)
		for written, want := range map[string]bool{"cap.glb": true, "CAP": true, "red": true, "two": false, "gone.glb": false, "": false} {
			if content.HasModel(set, written) != want {
				t.Errorf("HasModel(%q) = %t", written, !want)
			}
		}
	})
}

func TestSurveyReadsByExactNamesAndMovesNothing(t *testing.T) {
	const incomplete = "migration-incomplete"
	current := lay(t, fixture.SmartCap("id", `"1"`), options.Options{}).files
	for _, c := range []struct {
		name       string
		files      fixture.Files
		codes      string
		wellFormed bool
	}{
		{"what Assemble wrote", current, "", true},
		{"ignored files that it lists", current.With(".dclignore", "*.png\nbin"), "", true},
		{"an old manifest", current.With("asset.json", fixture.CapManifest), incomplete, true},
		{
			"a permission that the scene lacks",
			current.With("wearable.json", fixture.Edit(current["wearable.json"], "data.requiredPermissions", `["USE_WEB3_API"]`)), incomplete, true,
		},
		{"a script with no scene", current.Without("scene.json"), incomplete, true},
		{"a scene in another case", current.Renamed("scene.json", "Scene.json"), incomplete, true},
		{"a thumbnail in another case", current.Renamed("thumbnail.png", "Thumbnail.png"), incomplete, true},
		{"a comment", current.With("wearable.json", "// mine\n"+current["wearable.json"]), "manifest-unreadable", true},
		{"no JSON", current.With("wearable.json", "{"), "manifest-unreadable", false},
	} {
		t.Run(c.name, func(t *testing.T) {
			withItem(t, c.files, func(opened *source.Item) {
				set, _ := fileset.AsItIs(opened, options.Options{}, fileset.NewZip)
				item, found, wellFormed := content.Survey(set)
				expectCodes(t, found, c.codes)
				if wellFormed != c.wellFormed || wellFormed && (item.Manifest.Name != "Cap" || item.Builder.ID != "1" || item.Scene != c.files["scene.json"]) {
					t.Errorf("well formed: %t, %+v", wellFormed, item)
				}
				packed := slices.DeleteFunc(fileset.Names(set.Packed()), func(name string) bool { return name == ".dclignore" })
				if want := c.files.Without(".dclignore").Names(); !slices.Equal(packed, want) {
					t.Errorf("the files are %v, want %v", packed, want)
				}
			})
		})
	}
}
