package converter_test

import (
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// with returns the cap's files under another manifest.
func with(name, manifest string) fixture.Files {
	return hat().Without("asset.json").With(name, manifest)
}

func representation(shape, main string, listed ...string) string {
	return `{"bodyShapes":[` + shape + `],"mainFile":"` + main + `","contents":["` + strings.Join(append([]string{main}, listed...), `","`) +
		`"],"overrideHides":[],"overrideReplaces":[]}`
}

var (
	forMale   = representation(male, "cap.glb", "red.png", "thumbnail.png")
	forFemale = representation(female, "cap.glb", "red.png", "thumbnail.png")

	// modern is the cap's wearable.json.
	modern = `{"name":"Cap","description":"A red cap","rarity":"epic",` +
		`"data":{"category":"hat","hides":[],"replaces":[],"tags":[],"representations":[` + forMale + `,` + forFemale + `]}}`

	// flatWearable has the form of ADR-69's examples.
	flatWearable = `{"name":"Cap","category":"hat","rarity":"epic","description":"A red cap","hides":[],"replaces":[],"tags":[],` +
		`"representations":[` + forMale + `,` + forFemale + `]}`

	catalogue = `{"name":"red_cap","i18n":{"en":"Red Cap","es":"Gorra roja"},"tags":["cap"],"category":"hat","rarity":"rare",` +
		`"main":[{"type":"BaseMale","model":"cap.glb"},{"type":"dcl://base-avatars/BaseFemale","model":"cap.glb","overrideHides":["head"]}]}`
)

func modernCap(edits ...string) fixture.Files {
	return with("wearable.json", fixture.Edit(modern, edits...))
}

func dialectIs(want string) func(*testing.T, fixture.Files, converter.Result) {
	return func(t *testing.T, _ fixture.Files, result converter.Result) {
		if string(result.Dialect) != want {
			t.Errorf("the dialect is %q, want %q", result.Dialect, want)
		}
	}
}

// The cases named for a document have the form of its JSON examples.
var dialectCases = []testCase{
	{
		name: "flat", files: hat(), also: dialectIs("flat"),
		names: "cap.glb red.png thumbnail.png wearable.json", json: values{"wearable.json:@this": modern},
	},
	{name: "one body shape", files: hat("bodyShape", `"female"`), json: values{"wearable.json:data.representations": "[" + forFemale + "]"}},
	{
		name:  "ADR-68 and the draft: the old asset.json",
		files: smart("id", uuid, "thumbnail", `"icon.png"`, "menuBarIcon", `"icon.png"`).Renamed("thumbnail.png", "icon.png"),
		names: "bin/game.js builder.json cap.glb icon.png red.png scene.json sounds/ding.mp3 thumbnail.png wearable.json",
		json:  values{"builder.json:@this": `{"id":` + uuid + `}`, "scene.json:menuBarIcon": `"icon.png"`, "scene.json:isPortableExperience": "true"},
	},
	{
		name: "the draft: its example, with bodyShape", codes: "set-after-upload", also: dialectIs("draft"),
		files: hat("model", "", "bodyShape", "", "thumbnail", "", "id", uuid, "collectionId", uuid2, "tags", `["summer"]`, "hides", `["hair"]`,
			"representations", `[{"bodyShape":"male","mainFile":"cap.glb","contents":["cap.glb","red.png","thumbnail.png"],"overrideHides":[],"overrideReplaces":[]}]`),
		json: values{
			"builder.json:@this": `{"id":` + uuid + `,"collectionId":` + uuid2 + `}`, "wearable.json:data.representations": "[" + forMale + "]",
			"wearable.json:data.tags": `["summer"]`, "wearable.json:data.hides": `["hair"]`,
		},
	},
	{
		name: "the draft: its schema, with bodyShapes", like: hat(), codes: "urn-dropped field-dropped", says: []string{"collections-v2", `"triangles":4`},
		files: hat("model", "", "bodyShape", "", "urn", standardURN,
			"representations", `[{"bodyShapes":["both"],"mainFile":"cap.glb","contents":["cap.glb"],"metrics":{"triangles":4}}]`),
	},
	{name: "ADR-69: the standard wearable", files: with("wearable.json", flatWearable), like: hat(), also: dialectIs("early-wearable")},
	{
		name: "ADR-69: the linked wearable", files: with("wearable.json", fixture.Edit(flatWearable, "id", linkedURN, "rarity", "")),
		codes: "bulk-refused", json: values{"wearable.json:id": linkedURN, "wearable.json:rarity": "", "builder.json:id": ""},
	},
	{
		name: "ADR-69: builder.json", like: hat("id", uuid, "collectionId", uuid2),
		files: with("wearable.json", flatWearable).With("builder.json", `{"id":`+uuid+`,"collectionId":`+uuid2+`}`),
	},
	{
		name: "ADR-68: the entity", like: hat().With("image.png", "picture"), codes: "urn-dropped field-dropped file-unused", says: []string{address},
		files: modernCap("id", standardURN, "i18n", `[{"code":"en","text":"Cap"}]`, "thumbnail", `"thumbnail.png"`, "image", `"image.png"`,
			"collectionAddress", `"`+address+`"`).With("image.png", "picture"),
	},
	{name: "a hybrid with a UUID id", files: modernCap("id", uuid, "category", `"hat"`), like: hat("id", uuid)},
	{name: "a UUID id alone", files: modernCap("id", uuid), like: hat("id", uuid)},
	{
		name: "a linked wearable's mapping", codes: "bulk-refused", files: hat("urn", linkedURN, "mapping", `{"type":"range","from":"1","to":"20"}`),
		json: values{"wearable.json:id": linkedURN, "wearable.json:mapping": `{"type":"range","from":"1","to":"20"}`},
	},
	{name: "a mapping that the importer refuses", files: hat("mapping", `{"type":"range","from":"9","to":"1"}`), codes: "bulk-refused manifest-refused"},
	{
		name: "catalogue", files: with("asset.json", catalogue), also: dialectIs("catalogue"),
		codes: "default-applied field-dropped set-after-upload", says: []string{"Gorra roja", "red_cap"},
		json: values{
			"wearable.json:name": `"Red Cap"`, "wearable.json:description": `""`, "wearable.json:data.hides": `["hair"]`,
			"wearable.json:data.replaces":                        `["mask","tiara","helmet","top_head"]`,
			"wearable.json:data.representations.#.bodyShapes.0":  "[" + male + "," + female + "]",
			"wearable.json:data.representations.#.overrideHides": `[[],["head"]]`,
		},
	},
	{
		name: "catalogue: an empty list is not an absent one", codes: "field-dropped set-after-upload",
		files: with("asset.json", fixture.Edit(catalogue, "hides", "[]", "replaces", "[]", "removesDefaultHiding", `["hands"]`)),
		json:  values{"wearable.json:data.hides": "[]", "wearable.json:data.replaces": "[]", "wearable.json:data.removesDefaultHiding": `["hands"]`},
	},
	{
		name: "catalogue: defaults follow the mended category", files: with("asset.json", fixture.Edit(catalogue, "category", `"eye_wear"`)),
		codes: "default-applied field-dropped set-after-upload value-tidied", json: values{"wearable.json:data.replaces": `["mask","helmet"]`},
	},
	{
		name: "wearable.json wins over asset.json, which fills its gaps", codes: "manifests-disagree", says: []string{`"Cap"`, `"Old cap"`},
		files: hat("name", `"Old cap"`, "id", uuid).With("wearable.json", fixture.Edit(modern, "rarity", "")), like: hat("id", uuid),
	},
	{name: "an asset.json that agrees", files: hat().With("wearable.json", modern), like: hat()},
	{name: "already migrated", files: modernCap(), status: converter.Current, json: values{"wearable.json:@this": modern}},
	{
		name: "a scene asset", status: converter.Skipped, codes: "not-a-wearable", says: []string{"decorations"},
		files: with("asset.json", `{"id":"a","name":"Bench","tags":[],"model":"cap.glb","category":"decorations","parameters":[]}`),
	},
	{name: "no manifest", files: hat().Without("asset.json"), status: converter.Skipped, codes: "not-a-wearable"},
	{name: "an emote", files: with("emote.json", "{}"), status: converter.Skipped, codes: "not-a-wearable", says: []string{"emote"}},
}

var valueCases = []testCase{
	{name: "a rarity's former name", files: hat("rarity", `"swanky"`), like: hat("rarity", `"rare"`), codes: "value-tidied"},
	{name: "the parent folder's category", zip: hat("category", "").In("assets/hat/cap/").Zip(), like: hat(), codes: "category-guessed folder-unwrapped"},
	{name: "the category of an inner ZIP's folder", zip: fixture.Files{"assets/hat/w.zip": hat("category", "").Zip()}.Zip(), like: hat(), codes: "category-guessed"},
	{name: "the item's own folder is no category", zip: hat("category", "").In("hat/").Zip(), codes: "category-missing folder-unwrapped"},
	{name: "no category", files: hat("category", ""), codes: "category-missing"},
	{name: "a mistyped category", files: hat("category", `"helmut"`), codes: "category-unknown", says: []string{`asset.json: category is "helmut"`, "suggest:helmet"}},
	{name: "head is no category", files: hat("category", `"head"`), codes: "category-unknown"},
	{name: "a mistyped rarity", files: hat("rarity", `"legendry"`), codes: "rarity-unknown", says: []string{`did you mean "legendary"?`}},
	{name: "a mistyped slot", files: hat("hides", `["hair","masc"]`), codes: "slot-unknown", says: []string{"suggest:hair, mask"}},
	{name: "a mistyped body shape", files: hat("bodyShape", `"femal"`), codes: "body-shape-unknown", says: []string{"suggest:female"}},
	{
		name: "what the importer adds to the ADRs' lists", codes: "set-after-upload", files: hat("category", `"hands_wear"`, "rarity", `"exotic"`, "hides", `["head","hands"]`),
		json: values{"wearable.json:data.hides": `["head","hands"]`, "wearable.json:rarity": `"exotic"`},
	},
	{name: "no rarity", files: hat("rarity", ""), codes: "rarity-missing", json: values{"wearable.json:rarity": ""}},
	{name: "no description", files: hat("description", ""), json: values{"wearable.json:description": `""`}},
	{name: "no name", files: hat("name", ""), codes: "name-missing", json: values{"wearable.json:name": `"item"`}},
	{name: "no body shape", files: hat("bodyShape", ""), codes: "body-shape-missing", like: hat()},
	{name: "64 code points", files: hat("description", `"`+strings.Repeat("🎩", 64)+`"`), json: values{"wearable.json:description": `"` + strings.Repeat("🎩", 64) + `"`}},
	{name: "65 code points", files: hat("description", `"`+strings.Repeat("e\u0301", 32)+`!"`), codes: "description-too-long", says: []string{"65 characters"}},
	{
		name: "a long description is cut only in the suggestion", files: hat("description", `"`+strings.Repeat("felt hat ", 9)+`"`),
		codes: "description-too-long", says: []string{"suggest:" + strings.Repeat("felt hat ", 6) + "felt hat\n"},
	},
	{name: "a colon", files: hat("name", `"Cap: red"`), codes: "text-has-colon", says: []string{"suggest:Cap - red"}},
	{name: "a long name", files: hat("name", `"`+strings.Repeat("n", 33)+`"`), codes: "name-too-long", json: values{"wearable.json:name": `"` + strings.Repeat("n", 33) + `"`}},
	{name: "21 tags", files: hat("tags", `["`+strings.Join(strings.Split("abcdefghijklmnopqrstu", ""), `","`)+`"]`), codes: "tags-too-many", json: values{"wearable.json:data.tags.#": "21"}},
	{name: "an id that is no UUID", files: hat("id", `"cap-1"`), codes: "id-not-uuid", json: values{"builder.json:id": `"cap-1"`}},
	{name: "an unknown URN", files: hat("urn", `"urn:elsewhere:1"`), codes: "urn-unknown", like: hat()},
	{name: "an unknown key", files: hat("author", `{"alias":"R"}`), codes: "field-dropped", says: []string{`{"alias":"R"}`}, like: hat()},
	{name: "a value of the wrong type", files: hat("name", `{"en":"Cap"}`), codes: "field-malformed"},
	{
		name: "two models for one body shape", codes: "body-shape-repeated",
		files: hat("model", "", "bodyShape", "", "representations", `[{"bodyShape":"both","mainFile":"cap.glb"},{"bodyShape":"male","mainFile":"b.glb"}]`).With("b.glb", fixture.GLB()),
	},
	{
		name: "all findings at once", files: hat("category", `"hut"`, "rarity", `"shiny"`, "name", `"a:b"`, "model", `"../cap.glb"`),
		codes: "category-unknown rarity-unknown text-has-colon model-missing",
	},
	{name: "strict", files: hat("id", `"1"`), opts: converter.Options{Strict: true}, status: converter.Failed, codes: "id-not-uuid"},
	{name: "strict, and allowed", files: hat("id", `"1"`), opts: converter.Options{Strict: true, Allow: []string{"id-not-uuid"}}, codes: "id-not-uuid"},
}
