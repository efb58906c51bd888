package legacy_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

var dialects = []struct {
	file, manifest string
	want           legacy.Dialect // "" for a file that is not a wearable's
}{
	{"asset.json", fixture.CapManifest, legacy.Flat},
	{"asset.json", `{"category":"Upper Body"}`, legacy.Flat},
	{"asset.json", `{"rarity":"epic","category":"hut"}`, legacy.Flat},
	{"asset.json", `{"assetType":"portable-experience"}`, legacy.Flat},
	{"asset.json", `{"model":"a.glb"}`, legacy.Flat},
	{"asset.json", `{"representations":[{"bodyShape":"male","mainFile":"a.glb"}]}`, legacy.Draft},
	{"asset.json", `{"i18n":{"en":"A"},"main":[{"type":"BaseMale","model":"a.glb"}]}`, legacy.Catalogue},
	{"Wearable.JSON", `{"name":"A","data":{"category":"hat"}}`, legacy.EarlyWearable},
	{"asset.json", `{"model":"a.glb","category":"decorations"}`, ""},
	{"asset.json", `{"model":"a.glb","parameters":[]}`, ""},
	{"asset.json", `{"main":"index.js"}`, ""},
	{"asset.json", `{}`, ""},
}

func TestDialects(t *testing.T) {
	for _, c := range dialects {
		asset, err := legacy.Parse(c.file, []byte(c.manifest))
		if c.want == "" && !errors.Is(err, legacy.ErrNotWearable) || c.want != "" && (err != nil || asset.Dialect != c.want) {
			t.Errorf("%s gives %+v, %v; want the dialect %q", c.manifest, asset, err, c.want)
		}
	}
}

func TestEmotesAreNotWearables(t *testing.T) {
	const main = `"main":[{"type":"BaseMale","model":"a.glb"}]`
	for manifest, isEmote := range map[string]bool{
		`{"loop":false,` + main + `}`:                         true,
		`{"Loop":true,"category":"fun",` + main + `}`:         true,
		`{"category":"Dance",` + main + `}`:                   true,
		`{"tags":["emote"],` + main + `}`:                     true,
		`{"play_mode":"simple","rarity":"epic"}`:              true,
		`{"name":"A","thumbnail":"a.png","loop":true}`:        true,
		`{"type":"emote","model":"a.glb"}`:                    true,
		`{"data":{"loop":false,"representations":[]}}`:        true,
		`{"rarity":"epic","emoteDataADR74":{"loop":true}}`:    true,
		`{"emoteDataV0":{},"data":{"category":"hat"}}`:        true,
		`{"loop":true,"category":"hat",` + main + `}`:         false,
		`{"loop":true,"data":{"category":"hat"},"rarity":""}`: false,
		`{"tags":["emote"],"category":"hut",` + main + `}`:    false,
		`{"category":"horror",` + main + `}`:                  false,
		`{` + main + `}`:                                      false,
	} {
		for _, name := range []string{"asset.json", "wearable.json"} {
			_, err := legacy.ParseBesideModel(name, []byte(manifest))
			skipped := errors.Is(err, legacy.ErrNotWearable) && strings.HasSuffix(err.Error(), "it is an emote")
			if skipped != isEmote || !isEmote && err != nil {
				t.Errorf("%s as %s gives %v", manifest, name, err)
			}
		}
	}
}

func TestContentsAsObjects(t *testing.T) {
	for contents, want := range map[string]string{
		`[{"file":"a.glb","hash":"Qm1"},{"file":"b.png","hash":"Qm2"}]`: "[a.glb b.png] false",
		`[{"key":"a.glb","url":"u"},"b.png",null,{"key":"a.glb"}]`:      "[a.glb b.png] false",
		`[{"hash":"Qm1"}]`: "[] true",
		`[{"file":[]}]`:    "[] true",
	} {
		a, err := legacy.Parse("asset.json", []byte(`{"representations":[{"contents":`+contents+`}]}`))
		if err != nil {
			t.Fatal(err)
		}
		got := a.Representations[0].Contents
		if fmt.Sprint(got.List, got.Malformed) != want || got.Raw != contents {
			t.Errorf("%s gives %+v, want %s", contents, got, want)
		}
	}
}

func TestParseShapes(t *testing.T) {
	for words, want := range map[string]string{
		"both":                        "[male female] true",
		"Female,male":                 "[male female] true",
		"BaseFemale":                  "[female] true",
		"dcl://base-avatars/BaseMale": "[male] true",
		"urn:decentraland:off-chain:base-avatars:BaseFemale": "[female] true",
		"male,robot": "[] false",
	} {
		if got := fmt.Sprint(legacy.ParseShapes(strings.Split(words, ",")...)); got != want {
			t.Errorf("%s gives %s, want %s", words, got, want)
		}
	}
}

func TestCatalogueDefaults(t *testing.T) {
	for category, want := range map[string]string{
		"mask":     "[earring facial_hair] [eyewear tiara hat helmet]",
		"eyewear":  "[] [mask helmet]",
		"tiara":    "[] [mask hat helmet]",
		"hat":      "[hair] [mask tiara helmet top_head]",
		"top_head": "[] [hat helmet]",
		"helmet":   "[eyewear earring hair facial_hair head] [mask tiara hat top_head eyewear]",
		"feet":     "[] []",
	} {
		if got := fmt.Sprint(legacy.CatalogueDefaults(category)); got != want {
			t.Errorf("%s hides and replaces %s, want %s", category, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range dialects {
		f.Add(c.manifest)
	}
	f.Add("\xff\xfe{\x00}\x00")
	f.Add(`{"rarity":1,"Rarity":null,/**/"tags":"a,b","data":{"tags":[[]]},}`)
	f.Fuzz(func(t *testing.T, manifest string) {
		for _, name := range []string{"asset.json", "wearable.json"} {
			a, err := legacy.Parse(name, []byte(manifest))
			if err != nil {
				if !strings.HasPrefix(err.Error(), name) {
					t.Errorf("the error does not name its file: %v", err)
				}
				continue
			}
			for _, field := range slices.Concat(a.Unused, []legacy.Field{a.ID, a.Name, a.Category, a.Tags, a.Mapping}) {
				if field.Present() && (field.File != name || !json.Valid([]byte(field.Raw))) {
					t.Errorf("a field cannot be reported: %+v", field)
				}
			}
		}
	})
}
