package wearable_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/tidwall/sjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

const (
	soundManifest = `{"id":"urn","name":"Cap","description":"Red","rarity":"epic","data":{"category":"hat","hides":["hair"],"replaces":["mask"],"tags":["red"],
		"removesDefaultHiding":["hands"],"representations":[{"bodyShapes":["m"],"mainFile":"a.glb","contents":["a.glb","a.png"],"overrideHides":["eyes"],"overrideReplaces":["tiara"]}]}}`
	soundScene = `{"main":"bin/game.js","scene":{"base":"0,0","parcels":["0,0","-1,12"]}}`
)

// An edit sets a path to some JSON, or removes it. want is the one fault, less the file's name.
type edit struct{ path, value, want string }

func expectFaults(t *testing.T, file, sound string, check func(doc string) rule.List, edits []edit) {
	t.Helper()
	for _, e := range edits {
		doc, err := sjson.SetRaw(sound, e.path, e.value)
		if e.value == "" {
			doc, err = sjson.Delete(sound, e.path)
		}
		if err != nil {
			t.Fatal(err)
		}
		if got := messages(t, file, check(doc)); got != e.want {
			t.Errorf("%s = %s gives %q, want %q", e.path, e.value, got, e.want)
		}
	}
}

func messages(t *testing.T, file string, found rule.List) string {
	t.Helper()
	var all []string
	for _, v := range found {
		message, named := strings.CutPrefix(v.Message, file+": ")
		if all = append(all, message); !named || v.Rule != rule.ManifestRefused {
			t.Errorf("%s: %s", v.Rule.Code, v.Message)
		}
	}
	return strings.Join(all, "; ")
}

func TestAManifestIsDecoded(t *testing.T) {
	want := wearable.Manifest{ID: "urn", Name: "Cap", Description: "Red", Rarity: "epic", Data: wearable.Data{
		Category: "hat", Hides: []string{"hair"}, Replaces: []string{"mask"}, Tags: []string{"red"}, RemovesDefaultHiding: []string{"hands"},
		Representations: []wearable.Representation{{
			BodyShapes: []string{"m"}, MainFile: "a.glb", Contents: []string{"a.glb", "a.png"}, OverrideHides: []string{"eyes"}, OverrideReplaces: []string{"tiara"},
		}},
	}}
	if got, faults := wearable.DecodeManifest(soundManifest); !reflect.DeepEqual(got, want) || faults != nil {
		t.Errorf("got %+v, %v", got, faults)
	}
}

func TestTheManifestsSchema(t *testing.T) {
	check := func(doc string) rule.List {
		_, faults := wearable.DecodeManifest(doc)
		return faults
	}
	expectFaults(t, "wearable.json", soundManifest, check, []edit{
		{"description", "", ""},
		{"description", "null", ""},
		{"data.extra", "1", ""},
		{"name", "", "name is missing"},
		{"name", "7", "name is 7, and must be a text"},
		{"rarity", "null", "rarity is null, and must be set or left out"},
		{"i18n", "[]", "i18n is not a key that the importer allows"},
		{"data.hides", `"hair"`, `data.hides is "hair", and must be a list`},
		{"data.tags.1", `""`, `data.tags.1 is "", and must be a text that is not empty`},
		{"data.blockVrmExport", "1", "data.blockVrmExport is 1, and must be true or false"},
		{"data.representations", "[]", "data.representations is [], and must be a list that is not empty"},
		{"data.representations.0.contents.1", `"a.glb"`, `data.representations.0.contents is ["a.glb","a.glb"], and must be a list with no repeats`},
	})
	if got := messages(t, "wearable.json", check(strings.Replace(soundManifest, "a.glb", "b.glb", 1))); !strings.HasSuffix(got, "whose contents list its mainFile") {
		t.Errorf("a main file that is not listed gives %q", got)
	}
	if got := check(strings.Replace(soundManifest, `"red"`, strings.Repeat("1,", 99)+"1", 1)); len(got) != 50 {
		t.Errorf("100 faults give %d findings, want 50", len(got))
	}
}

func TestTheScenesSchema(t *testing.T) {
	expectFaults(t, "scene.json", soundScene, wearable.CheckScene, []edit{
		{"extra", "1", ""},
		{"requiredPermissions", `["USE_FETCH"]`, ""},
		{"spawnPoints", `[{"position":{"x":[0,1],"y":[0],"z":[2]}}]`, ""},
		{"main", "", "main is missing"},
		{"scene.base", `"0, 0"`, `scene.base is "0, 0", and must be a parcel such as "0,0"`},
		{"requiredPermissions", `["ALLOW_MEDIA_HOSTNAMES"]`, "allowedMediaHostnames is missing or empty, and ALLOW_MEDIA_HOSTNAMES needs it"},
		{"spawnPoints", `[{"position":{"x":[0],"y":0,"z":0}}]`, `spawnPoints.0.position is {"x":[0],"y":0,"z":0}, and must be x, y and z, all numbers or all lists`},
		{"featureToggles.voiceChat", "null", "featureToggles.voiceChat is null, and must be set or left out"},
	})
}

func TestMappings(t *testing.T) {
	for doc, want := range map[string]string{
		`{"type":"any"}`:                                           "",
		`{"type":"range","from":"9","to":"10"}`:                    "",
		`{"type":"range","from":"1","to":"100000000000000000000"}`: "",
		`{"type":"range","from":"2","to":"1"}`:                     `mapping is {"type":"range","from":"2","to":"1"}, and must be a range that runs upwards`,
		`{"type":"range","from":"x","to":"1"}`:                     `mapping.from is "x", and must be digits`,
		`{"type":"single","id":1}`:                                 "mapping.id is 1, and must be digits",
		`{"type":"multiple"}`:                                      "mapping.ids is missing",
		`{"type":"all"}`:                                           `mapping.type is "all", and must be one of any, single, multiple, range`,
	} {
		if got := messages(t, "asset.json", wearable.CheckMapping("asset.json", doc)); got != want {
			t.Errorf("%s gives %q, want %q", doc, got, want)
		}
	}
}

func TestBuilderFiles(t *testing.T) {
	for _, c := range []struct {
		doc, fault string
		want       wearable.Builder
	}{
		{`{"id":"a","collectionId":"b"}`, "", wearable.Builder{ID: "a", CollectionID: "b"}},
		{`{"id":"a","version":10}`, "version is not a key that the importer allows", wearable.Builder{ID: "a"}},
		{`{"id":1}`, "id is 1, and must be a text", wearable.Builder{}},
	} {
		if got, faults := wearable.DecodeBuilder(c.doc); got != c.want || messages(t, "builder.json", faults) != c.fault {
			t.Errorf("%s gives %+v, %v", c.doc, got, faults)
		}
	}
}

func TestURNs(t *testing.T) {
	const address = "0x0123456789abcdef0123456789ABCDEF01234567"
	for _, c := range []struct {
		urn     string
		kind    wearable.URNKind
		address string
	}{
		{"matic:collections-v2:" + address + ":0", wearable.StandardURN, address},
		{"amoy:collections-thirdparty:acme:hats:cap", wearable.LinkedURN, ""},
		{"off-chain:base-avatars:cap", wearable.BaseAvatarURN, ""},
		{"off-chain:base-avatars:", wearable.UnknownURN, ""},
		{"amoy:collections-thirdparty:acme:hats", wearable.UnknownURN, ""},
		{"mars:collections-v2:" + address + ":0", wearable.UnknownURN, ""},
		{"matic:collections-v2:" + address + "0:0", wearable.UnknownURN, ""},
		{"matic:collections-v2:" + address + ":1x1", wearable.UnknownURN, ""},
		{"matic", wearable.UnknownURN, ""},
	} {
		if kind, got := wearable.ParseURN("urn:decentraland:" + c.urn); kind != c.kind || got != c.address {
			t.Errorf("%s is of kind %d at %q", c.urn, kind, got)
		}
	}
}

func TestNames(t *testing.T) {
	for _, c := range []struct {
		name    string
		is      func(string) bool
		yes, no string
	}{
		{"SurvivesUpload", wearable.SurvivesUpload, "a.glb .hidden/a.glb Scene.json sdk.json", "wearable.json lib/scene.json builder.json emote.json m/.keep"},
		{"IsScript", wearable.IsScript, "bin/game.js", "game.ts game.JS game.json"},
		{"IsPNG", wearable.IsPNG, "a.png m/A.PNG", "png a.png.bak"},
		{"IsFacial", wearable.IsFacial, "eyes eyebrows mouth", "eyewear facial_hair"},
		{"IsUUID", wearable.IsUUID, "3f2b8c1e-5a47-4d09-9C31-7e6a0b4d2f18", "3f2b8c1e5a474d099c317e6a0b4d2f18 3f2b8c1e-5a47-4d09-9g31-7e6a0b4d2f18"},
	} {
		for want, names := range map[bool]string{true: c.yes, false: c.no} {
			for name := range strings.FieldsSeq(names) {
				if c.is(name) != want {
					t.Errorf("%s(%q) is %t", c.name, name, !want)
				}
			}
		}
	}
}

func TestCompanions(t *testing.T) {
	for name, want := range map[string]string{
		"Eyes_Mask.PNG": "eyes.png", "m/a_expressions.png": "m/a.png", "a_expressions_mask.png": "a.png", "mask.png": "", "a_mask.jpg": "",
	} {
		if got, ok := wearable.CompanionBase(name); got != want || ok != (want != "") {
			t.Errorf("%s goes with %q, %t", name, got, ok)
		}
	}
}
