package converter_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

func setting(pairs ...string) (opts converter.Options) {
	for pair := range slices.Chunk(pairs, 2) {
		opts.Edits = append(opts.Edits, converter.Edit{Field: pair[0], Value: pair[1], Origin: "--set"})
	}
	return opts
}

func twoModels(male, female string) fixture.Files {
	return hat("model", "", "bodyShape", "", "representations",
		`[{"bodyShape":"male","mainFile":"`+male+`"},{"bodyShape":"female","mainFile":"`+female+`"}]`).With("f.glb", fixture.GLB(), "g.glb", fixture.GLB())
}

const mainFiles = "wearable.json:data.representations.#.mainFile"

var editCases = []testCase{
	{
		name: "an edit comes before the rules", files: hat("rarity", `"legendry"`), opts: setting("rarity", "epic"), like: hat(), codes: "field-set",
		also: func(t *testing.T, _ fixture.Files, result converter.Result) {
			if !slices.ContainsFunc(result.Fields, func(f converter.FieldChange) bool {
				return f.From == "asset.json:rarity" && string(f.Old) == `"legendry"` && string(f.New) == `"epic"` && f.By == "--set"
			}) {
				t.Errorf("the change is not among the fields: %v", result.Fields)
			}
		},
	},
	{
		name: "every field", codes: "bulk-refused field-set",
		files: with("asset.json", `{"rarity":"x"}`).Renamed("thumbnail.png", "t.png"),
		opts: setting("name", "Cap, red", "description", "A red cap", "category", "hat", "rarity", "epic", "tags", "a, b", "hides", "hair", "replaces", "mask",
			"model", "cap.glb", "BODYSHAPE", "male", "thumbnail", "t.png", "id", strings.Trim(uuid, `"`), "collectionId", strings.Trim(uuid2, `"`), "urn", strings.Trim(linkedURN, `"`)),
		like: hat("name", `"Cap, red"`, "tags", `["a","b"]`, "hides", `["hair"]`, "replaces", `["mask"]`, "bodyShape", `"male"`, "id", uuid, "collectionId", uuid2, "urn", linkedURN),
	},
	{name: "the last wins", files: hat(), opts: setting("name", "A", "name", "B"), like: hat("name", `"B"`), codes: "field-set"},
	{name: "an empty value changes nothing", files: hat(), opts: setting("name", " "), like: hat()},
	{name: "(none) clears", files: hat("id", `"1"`, "tags", `["a"]`), opts: setting("id", "(none)", "tags", "(None)"), like: hat(), codes: "field-set"},
	{name: "an edit is checked too", files: hat(), opts: setting("name", "a:b"), codes: "field-set text-has-colon"},
	{name: "a migrated item can be edited", files: modernCap(), opts: setting("rarity", "rare"), like: hat("rarity", `"rare"`), codes: "field-set"},
	{
		name: "a model for each body shape", files: twoModels("x.glb", "y.glb"), opts: setting("model", "male=cap.glb, female=g.glb"),
		codes: "field-set file-unused shapes-separated", json: values{mainFiles: `["male/cap.glb","female/g.glb"]`},
	},
	{
		name: "a body shape drops the other model", files: twoModels("cap.glb", "f.glb"), opts: setting("bodyShape", "female"),
		codes: "field-set field-dropped file-unused representation-dropped", json: values{mainFiles: `["f.glb"]`},
	},
}

func TestNoSuggestionDropsARepresentation(t *testing.T) {
	for shapes, want := range map[[2]string]string{
		{"male", "femal"}: `["cap.glb","f.glb"]`, {"femal", "mal"}: `["f.glb","cap.glb"]`, {"male", ""}: `["cap.glb","f.glb"]`,
		{"female", "femal"}: "", {"both", "femal"}: `["cap.glb","f.glb"]`, {"", ""}: "",
	} {
		source := saveZip(t, hat("model", "", "bodyShape", "", "representations",
			`[{"bodyShape":"`+shapes[0]+`","mainFile":"cap.glb"},{"bodyShape":"`+shapes[1]+`","mainFile":"f.glb"}]`).With("f.glb", fixture.GLB("red.png")).Zip())
		result, _ := convert(t, source, converter.Options{})
		got := ""
		for _, f := range result.Findings {
			if f.Field == "bodyShape" && f.Suggestion != "" {
				_, archive := convert(t, source, setting("bodyShape", f.Suggestion))
				got = gjson.Get(unzip(t, archive)["wearable.json"], "data.representations.#.mainFile").Raw
			}
		}
		if got != want {
			t.Errorf("%q: the suggestion gives %s, want %s", shapes, got, want)
		}
	}
}

func TestAModelReplacesOnlyTheMissingOnes(t *testing.T) {
	_, archive := convert(t, saveZip(t, twoModels("cap.glb", "x.glb").Zip()), setting("model", "g.glb"))
	_, want := convert(t, saveZip(t, twoModels("cap.glb", "g.glb").Zip()), converter.Options{})
	if archive != want || want == "" {
		t.Errorf("got %s", unzip(t, archive)["wearable.json"])
	}
}

const baseAvatars = "urn:decentraland:off-chain:base-avatars"

var (
	entity     = converter.Options{Target: converter.TargetEntity}
	baseEntity = converter.Options{Target: converter.TargetEntity, URNPrefix: baseAvatars}
)

var entityCases = []testCase{
	{
		name: "a first-generation collection", files: with("asset.json", catalogue).With("red_cap.png", "card"), codes: "address-unknown default-applied",
		opts: converter.Options{Target: converter.TargetEntity, URNPrefix: "urn:decentraland:ethereum:collections-v1:caps"},
		json: values{"wearable.json:id": `"urn:decentraland:ethereum:collections-v1:caps:red_cap"`, "wearable.json:image": `"red_cap.png"`, "wearable.json:collectionAddress": `""`},
	},
	{
		name: "standard", files: hat("urn", standardURN), opts: entity, codes: "image-copied", also: holds("image.png", fixture.Thumbnail),
		json: values{
			"wearable.json:id": standardURN, "wearable.json:collectionAddress": `"` + address + `"`, "wearable.json:i18n": `[{"code":"en","text":"Cap"}]`,
			"wearable.json:thumbnail": `"thumbnail.png"`, "wearable.json:image": `"image.png"`, "wearable.json:rarity": `"epic"`,
		},
	},
	{name: "its own image", files: hat("urn", standardURN).With("image.png", "mine"), opts: entity, also: holds("image.png", "mine")},
	{
		name: "a catalogue item, by its slug", files: with("asset.json", catalogue), opts: baseEntity, codes: "default-applied image-copied field-dropped",
		json: values{
			"wearable.json:id": `"` + baseAvatars + `:red_cap"`, "wearable.json:rarity": "", "wearable.json:collectionAddress": "",
			"wearable.json:i18n": `[{"code":"en","text":"Red Cap"},{"code":"es","text":"Gorra roja"}]`,
		},
	},
	{name: "by its file's name", files: hat("rarity", ""), opts: baseEntity, codes: "image-copied", json: values{"wearable.json:id": `"` + baseAvatars + `:item"`}},
	{name: "its own URN wins over the prefix", files: hat("urn", standardURN), opts: baseEntity, codes: "image-copied", json: values{"wearable.json:id": standardURN}},
	{name: "the Builder's limits do not apply", files: hat("urn", standardURN, "description", `"`+strings.Repeat("a: ", 30)+`"`), opts: entity, codes: "image-copied"},
	{name: "no URN", files: hat(), opts: entity, codes: "urn-missing image-copied"},
	{name: "a linked URN", files: hat("urn", linkedURN), opts: entity, codes: "urn-linked image-copied", says: []string{"Merkle proof"}},
	{name: "standard, with no rarity", files: hat("urn", standardURN, "rarity", ""), opts: entity, codes: "entity-incomplete image-copied"},
}
