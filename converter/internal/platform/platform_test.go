package platform_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/platform"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

const (
	linked = `"urn:decentraland:matic:collections-thirdparty:acme:caps:1"`
	mib    = 1 << 20
)

var thumbnail = fixture.CutoutPNG(512)

// wears returns a representation whose main file is the first of its contents.
func wears(shape string, contents ...string) string {
	return fmt.Sprintf(`{"bodyShapes": [%q], "mainFile": %q, "contents": ["%s", "thumbnail.png"]}`, shape, contents[0], strings.Join(contents, `", "`))
}

// finished returns an item in today's layout that no check finds fault with. Edits are as for fixture.Edit.
func finished(edits ...string) fixture.Files {
	manifest := `{"name": "Cap", "rarity": "epic", "data": {"category": "hat", "representations": [` +
		wears(wearable.Male, "cap.glb", "red.png") + "," + wears(wearable.Female, "cap.glb", "red.png") + "]}}"
	return fixture.Cap().Without("asset.json").With("wearable.json", fixture.Edit(manifest, edits...), "thumbnail.png", thumbnail)
}

// listing is finished with more files, which both body shapes list. They are given as name, content…
func listing(pairs ...string) fixture.Files {
	var edits []string
	for pair := range slices.Chunk(pairs, 2) {
		edits = append(edits, "data.representations.0.contents.-1", `"`+pair[0]+`"`, "data.representations.1.contents.-1", `"`+pair[0]+`"`)
	}
	return finished(edits...).With(pairs...)
}

// shaped is finished with a model of its own for each body shape.
func shaped(male, female string) fixture.Files {
	return finished("data.representations", "["+wears(wearable.Male, male)+","+wears(wearable.Female, female)+"]").
		Without("cap.glb", "red.png").With(male, fixture.Marked("m"), female, fixture.Marked("f"))
}

func withModel(edits ...string) fixture.Files {
	return finished().With("cap.glb", fixture.GLBWith(edits, "red.png"))
}

// settings are all that Check is given beside the archive.
type settings struct {
	options.Options
	unordered bool
	unknown   []string
}

var (
	forPublishing = settings{Options: options.Options{Publish: true}}
	forEntity     = settings{Options: options.Options{Target: options.TargetEntity}}
)

// check checks a ZIP as it is, and fails the test if that changes anything.
func check(t *testing.T, files fixture.Files, with settings) (result platform.Result) {
	t.Helper()
	item := platform.Item{Unordered: with.unordered, Unknown: with.unknown}
	item.Scene, item.HasScript = files["scene.json"]
	item.Origin = func(field string) string { return "wearable.json: " + field }
	dir := t.TempDir()
	if err := errors.Join(json.Unmarshal([]byte(files["wearable.json"]), &item.Manifest), fixture.Files{"item.zip": files.Zip()}.Write(dir)); err != nil {
		t.Fatal(err)
	}
	state := func(set *fileset.Set) string {
		manifests, _ := json.Marshal(item.Item)
		return fmt.Sprint(string(manifests), set.Changes(), set.Output(), fileset.Names(set.Where((*fileset.File).IsPinned)))
	}
	items, err := source.Open(filepath.Join(dir, "item.zip"), "", nil)
	if err != nil {
		t.Fatal(err)
	}
	for opened := range items {
		set, _ := fileset.AsItIs(opened, with.Options, fileset.NewZip)
		item.Files = set
		before := state(set)
		result = platform.Check(item, with.Options)
		if after := state(set); after != before {
			t.Errorf("Check changed the item:\n from %s\n   to %s", before, after)
		}
		if again := platform.Check(item, with.Options); !reflect.DeepEqual(again, result) {
			t.Errorf("a second result differs: %v, then %v", result, again)
		}
	}
	return result
}

// A checkCase wants findings as "severity code", in order. mention is in the first one's message.
type checkCase struct {
	name          string
	files         fixture.Files
	want, mention string
}

func run(t *testing.T, with settings, cases []checkCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			found := check(t, c.files, with).Findings
			var got []string
			for _, v := range found {
				got = append(got, string(v.Severity())+" "+v.Rule.Code)
			}
			if strings.Join(got, ", ") != c.want || len(found) > 0 && !strings.Contains(found[0].Message, c.mention) {
				t.Errorf("got %q: %v\nwant %q, with %q", got, found, c.want, c.mention)
			}
		})
	}
}

func TestImporter(t *testing.T) {
	run(t, settings{}, []checkCase{
		{"in order", finished(), "", ""},
		{"a name is counted in characters", finished("name", `"`+strings.Repeat("é", 32)+`"`), "", ""},
		{"one more", finished("name", `"`+strings.Repeat("é", 33)+`"`), "warning name-too-long", "wearable.json: name has 33 characters"},
		{"no spelling is fixed", finished("data.category", `"Hat"`), "error category-unknown", `category is "Hat"`},
		{"a shape twice", finished("data.representations.1", wears(wearable.Male, "cap.glb", "red.png")), "error body-shape-repeated", "BaseMale"},
		{"a listed file is missing", listing("a.txt", "x").Without("a.txt"), "error listed-file-missing, error listed-file-missing", `"a.txt"`},
		{"one shape lacks the texture", finished("data.representations.1", wears(wearable.Female, "cap.glb")), "warning needed-file-unlisted", "red.png, which cap.glb loads"},
		{"a file that nothing lists", finished().With("a.txt", "x", ".hidden", "x"), "note file-unused", "contents: a.txt"},
		{"a script is missing", finished().With("scene.json", fixture.Scene), "error script-missing, note video-needed", `"bin/game.js"`},
		{"a stray emote.json is parsed", finished().With("emote.json", "{"), "error manifest-unreadable", "emote.json"},
		{"a JPEG for a thumbnail", finished().With("thumbnail.png", fixture.JPEG(8, 8)), "warning thumbnail-refused", "takes a PNG"},
		{"a model for eyes", finished("data.category", `"eyes"`), "warning model-kind", "needs a PNG"},
		{"a model that the dialog does not open", listing("b.glb", "junk"), "warning model-unreadable", "b.glb"},
	})
}

func TestDialog(t *testing.T) {
	inFolders := shaped("male/m.glb", "female/f.glb")
	run(t, settings{}, []checkCase{
		{"the first model must load", finished().With("cap.glb", "junk"), "error model-unreadable", "cap.glb"},
		{"with its textures", finished().With("cap.glb", fixture.TexturedGLB("gone.png")), "error texture-missing", `"gone.png", which is missing`},
		{"by the name that a browser asks for", listing("a b.png", thumbnail).With("cap.glb", fixture.TexturedGLB("a b.png")), "error name-refused", `"a%20b.png"`},
		{"an animation", withModel("animations", `[{"channels": []}]`), "error model-animated", "emote"},
		{"glTF 1", withModel("asset.version", `"1.0"`), "error model-unsupported", "glTF 1.0"},
		{"two models with no folders", shaped("m.glb", "f.glb"), "warning model-lost", "female body shape m.glb, so f.glb is lost"},
		{"in folders", inFolders, "", ""},
		{"another model comes first", inFolders.With("male/a.glb", fixture.GLB()), "note file-unused, warning model-lost", "male/a.glb"},
		{"a namesake outside wins", inFolders.With("f.glb", fixture.GLB()), "note file-unused, warning model-lost", "f.glb"},
		{"a forgotten field", finished("data.hides", `["mask", "hair"]`), "note set-after-upload", "hides (mask, hair)"},
		{"one shape's", finished("data.representations.1.overrideHides", `["hair"]`), "note set-after-upload", "(female: hair)"},
		{"what it saves anyway", finished("data.category", `"upper_body"`, "data.removesDefaultHiding", `["hands"]`), "", ""},
		{"the bulk dialog", finished("id", linked, "mapping", `{"type": "any"}`, "data.hides", `["hair"]`), "warning bulk-refused", `external file "red.png"`},
	})
}

func TestTheOwnerOfAFolderIsToldOfTheOrder(t *testing.T) {
	run(t, settings{unordered: true}, []checkCase{
		{"no folders", finished(), "", ""},
		{"no rival", shaped("male/m.glb", "female/f.glb"), "note zip-order, note zip-order", "male/m.glb"},
		{"a rival", shaped("male/m.glb", "female/f.glb").With("male/z.png", "x"), "note file-unused, warning zip-order, note zip-order", "male/z.png"},
	})
}

func TestAnEntityMeetsNoDialogAndNoneOfTheBuildersLimits(t *testing.T) {
	run(t, forEntity, []checkCase{
		{"two models", shaped("m.glb", "f.glb"), "", ""},
		{"a colon and hides", finished("name", `"a:b"`, "data.hides", `["hair"]`), "", ""},
		{"a missing texture", finished().With("cap.glb", fixture.GLB("gone.png")), "warning texture-missing", "gone.png"},
		{"the vocabulary holds", finished("rarity", `"legendry"`), "error rarity-unknown", "legendry"},
	})
}

func TestAnUnknownFieldIsNotChecked(t *testing.T) {
	run(t, settings{unknown: []string{"category", "rarity", "model", "thumbnail"}}, []checkCase{
		{"a value", finished("data.category", ""), "", ""},
		{"the thumbnail", finished("data.representations", "["+strings.Replace(wears(wearable.Male, "cap.glb", "red.png"), `, "thumbnail.png"`, "", 1)+"]").Without("thumbnail.png"), "", ""},
	})
}

// weighing returns an item whose files other than the thumbnail add up to a size.
func weighing(size int) fixture.Files {
	return listing("pad.bin", strings.Repeat("x", size-len(finished()["cap.glb"])-len(finished()["red.png"])))
}

func TestSizeLimitsToTheByte(t *testing.T) {
	half := strings.Repeat("x", 3*mib/2-len(thumbnail)/2)
	run(t, settings{}, []checkCase{
		{"under the dialog's", weighing(3*mib - len(thumbnail) - 1), "", ""},
		{"at the dialog's", weighing(3*mib - len(thumbnail)), "error too-large", "with the thumbnail"},
		{"at the importer's", weighing(3 * mib), "error too-large", "with the thumbnail"},
		{"over the importer's", weighing(3*mib + 1), "error too-large", "(3145729 bytes), over"},
		{"the dialog counts a copy once", listing("a.bin", half, "b.bin", half), "", ""},
	})
}

func TestASuggestionFixesTheWholeField(t *testing.T) {
	for _, c := range []struct{ path, value, field, want string }{
		{"name", `"Cap: the one that goes on and on and on"`, "name", "Cap - the one that goes on and"},
		{"name", `"` + strings.Repeat("x", 33) + `"`, "name", ""},
		{"data.hides", `["zzzzzz", "helmt", "mask"]`, "hides", ""},
		{"data.replaces", `["tiarra", "helmt", "helmet"]`, "replaces", "tiara, helmet"},
	} {
		first := check(t, finished(c.path, c.value), settings{}).Findings[0]
		if first.Field != c.field || first.Suggestion != c.want {
			t.Errorf("%s: %s is to be %q, want %q", c.value, first.Field, first.Suggestion, c.want)
		}
	}
}
