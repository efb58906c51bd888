package fields

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

const (
	uuid    = "4c381333-767a-4036-9959-0fde335a4568"
	address = "0x32b7495895264ac9d0b12d32afd435453458b1c6"
)

func capWith(edits ...string) string { return fixture.Edit(fixture.CapManifest, edits...) }

// pairWith is a manifest with a model for each body shape.
func pairWith(edits ...string) string {
	return fixture.Edit(capWith("model", "", "bodyShape", "", "representations",
		`[{"bodyShape": "male", "mainFile": "m.glb"}, {"bodyShape": "female", "mainFile": "f.glb"}]`), edits...)
}

// parse takes manifests as name, content, name, content…
func parse(pairs ...string) (all []*manifest.Parsed) {
	for pair := range slices.Chunk(pairs, 2) {
		asset, err := legacy.Parse(pair[0], []byte(pair[1]))
		all = append(all, &manifest.Parsed{Asset: asset, Err: err})
	}
	return all
}

func read(asset string) *Old {
	old, _ := Read(parse("asset.json", asset), "asset.json")
	return old
}

// apply takes edits as FIELD=VALUE. The item has every model but gone.glb.
func apply(old *Old, assignments ...string) (*Old, *Record) {
	var edits []options.Edit
	for _, assignment := range assignments {
		field, value, _ := strings.Cut(assignment, "=")
		edits = append(edits, options.Edit{Field: field, Value: value, Origin: "--set"})
	}
	return Apply(old, edits, func(path string) bool { return path != "gone.glb" })
}

// inFolder is the location of the item "old cap:2" in a folder.
func inFolder(parent string) Location { return Location{Name: "old cap:2", Parent: parent} }

func expectCodes(t *testing.T, r *Record, want string) {
	t.Helper()
	var got []string
	for _, v := range r.Findings {
		got = append(got, v.Rule.Code)
	}
	if !slices.Equal(got, strings.Fields(want)) {
		t.Errorf("found %v, want %q: %v", got, want, r.Findings)
	}
}

func TestRead(t *testing.T) {
	const newer = `{"name": "New", "data": {"category": "hat"}}`
	for _, c := range []struct {
		name            string
		manifests       []string
		values          string // the name and the rarity
		representations int
		unreadable      bool
		codes           string
	}{
		{"the newer wins, and the older fills its gaps", []string{"wearable.json", newer, "asset.json", capWith()}, "New epic", 1, false, ""},
		{"there is always a representation", []string{"wearable.json", newer}, "New ", 1, false, ""},
		{"one unreadable manifest is enough", []string{"wearable.json", newer, "asset.json", "{"}, "New ", 1, true, "manifest-unreadable"},
		{"a repeated key", []string{"asset.json", `{"name": "First",` + capWith()[1:]}, "Cap epic", 1, false, "key-repeated"},
		{
			"too many representations",
			[]string{"asset.json", pairWith("representations", "["+strings.Repeat(`{"mainFile": "a.glb"},`, 20)+`{"mainFile": "b.glb"}]`)},
			"Cap epic", wearable.MostRepresentations, false, "body-shape-repeated",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			old, r := Read(parse(c.manifests...), c.manifests[0])
			expectCodes(t, r, c.codes)
			if got := old.Name.Text + " " + old.Rarity.Text; got != c.values || len(old.Representations) != c.representations || old.Unreadable != c.unreadable {
				t.Errorf("%q with %d representations, unreadable: %t", got, len(old.Representations), old.Unreadable)
			}
		})
	}
}

// Several plans share one parse, and a fix sheet gives each its own edits.
func TestNoStepChangesWhatItIsGiven(t *testing.T) {
	manifests := []string{
		"wearable.json", `{"name": "New", "data": {"hides": ["Hair"], "representations": [{"bodyShapes": ["male"]}, {"bodyShapes": ["female"]}]}}`,
		"asset.json", pairWith("tags", `["a"]`, "extra", "1"),
	}
	for _, edit := range []string{"name=Hat", "hides=mask", "tags=(none)", "model=x.glb", "model=female=x.glb", "bodyShape=male", "bodyShape=nobody"} {
		parsed := parse(manifests...)
		original, _ := Read(parsed, "wearable.json")
		old, editing := apply(original, edit)
		_, mapping := Map(old, options.Options{Target: options.TargetEntity, URNPrefix: "urn:decentraland:x"}, inFolder(""))
		_, shaping := Represent(old, editing)
		Close(old, Join(editing, mapping, shaping))

		fresh := parse(manifests...)
		if !reflect.DeepEqual(parsed, fresh) {
			t.Errorf("%s changed the parsed manifests", edit)
		}
		if want, _ := Read(fresh, "wearable.json"); !reflect.DeepEqual(original, want) {
			t.Errorf("%s changed the original:\n got %+v\nwant %+v", edit, original, want)
		}
	}
}

func TestApplyTakesTheLastEditOfAField(t *testing.T) {
	for _, c := range []struct{ edits, want, codes string }{
		{"", "Cap [a]", ""},
		{"name=One|NAME=Two", "Two [a]", "field-set"},
		{"name=One|name= ", "One [a]", "field-set"},
		{"name= (None) |tags=(none)", " []", "field-set field-set"},
		{"tags=x, y,,x", "Cap [x y]", "field-set"},
	} {
		old, r := apply(read(capWith("tags", `["a"]`)), strings.Split(c.edits, "|")...)
		expectCodes(t, r, c.codes)
		if got := fmt.Sprint(old.Name.Text, " ", old.Tags.List); got != c.want {
			t.Errorf("%s: got %q, want %q", c.edits, got, c.want)
		}
	}
}

func TestRepresent(t *testing.T) {
	for _, c := range []struct {
		name, asset, edit string
		want, codes       string // a * marks a model that an edit set
	}{
		{"both", capWith(), "", "[male female] cap.glb", ""},
		{"no shape", capWith("bodyShape", ""), "", "[male female] cap.glb", "body-shape-missing"},
		{"another spelling", capWith("bodyShape", `"Female"`), "", "[female] cap.glb", "value-tidied"},
		{"a typo is not guessed at", capWith("bodyShape", `"femal"`), "", "[] cap.glb", "body-shape-unknown"},
		{"the wrong type", capWith("bodyShape", "{}"), "", "[] cap.glb", "field-malformed"},
		{"a model replaces all", pairWith(), "model=x.glb", "[male] x.glb*, [female] x.glb*", "field-set field-set"},
		{"or the one that is missing", pairWith("representations.1.mainFile", `"gone.glb"`), "model=x.glb", "[male] m.glb, [female] x.glb*", "field-set"},
		{"one shape's model splits both", capWith(), "model=female=x.glb", "[male] cap.glb, [female] x.glb*", "field-set"},
		{"or adds the shape", capWith("bodyShape", `"male"`), "model=female=x.glb", "[male] cap.glb, [female] x.glb*", "field-set"},
		{"a shape keeps its own model", pairWith(), "bodyShape=female", "[female] f.glb", "field-set representation-dropped"},
		{"also through a typo", pairWith("representations.1.bodyShape", `"femal"`), "bodyShape=both", "[male] m.glb, [female] f.glb", "field-set field-set"},
	} {
		t.Run(c.name, func(t *testing.T) {
			old, editing := apply(read(c.asset), c.edit)
			all, shaping := Represent(old, editing)
			expectCodes(t, Join(editing, shaping), c.codes)
			var shown []string
			for _, r := range all {
				shown = append(shown, fmt.Sprint(r.Shapes, " ", r.Old.Model.Text, map[bool]string{true: "*"}[r.ModelIsSet]))
			}
			if got := strings.Join(shown, ", "); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestMap(t *testing.T) {
	const standard, linked = `"urn:decentraland:matic:collections-v2:` + address + `:1"`, `"urn:decentraland:matic:collections-thirdparty:acme:caps:1"`
	const base = "urn:decentraland:off-chain:base-avatars:"
	for _, c := range []struct {
		name              string
		edits             []string
		opts              options.Options
		path, want, codes string // the path is gjson's, in the Values
	}{
		{"a spelling is fixed", []string{"hides", `["Top Head", "top_head"]`}, options.Options{}, "Manifest.data.hides", `["top_head"]`, "value-tidied"},
		{"an unknown word is left for the checks", []string{"rarity", `"legendry"`}, options.Options{}, "Manifest.rarity", `"legendry"`, ""},
		{"a malformed value is not also missing", []string{"rarity", "{}"}, options.Options{}, "Manifest.rarity", "", "field-malformed"},
		{"no name", []string{"name", ""}, options.Options{}, "Manifest.name", `"old cap-2"`, "name-missing"},
		{"no category", []string{"category", ""}, options.Options{}, "Manifest.data.category", `"hat"`, "category-guessed"},
		{"an id", []string{"id", `"` + uuid + `"`}, options.Options{}, "Builder", `{"id":"` + uuid + `"}`, ""},
		{"no rarity", []string{"rarity", ""}, options.Options{}, "Manifest.rarity", "", ""},
		{"nor does a mapping", []string{"rarity", "", "mapping", `{"type":"any"}`}, options.Options{}, "Manifest.mapping.type", `"any"`, ""},
		{"a mapping is no entity's", []string{"mapping", `{"type":"any"}`}, options.Options{Target: options.TargetEntity}, "URN", `""`, "urn-linked"},
		{"the outline", []string{"outlineCompatible", "false"}, options.Options{}, "Manifest.data.outlineCompatible", "false", ""},
		{"spring bones", []string{"springBones", `{"version":1}`}, options.Options{}, "Manifest.data.springBones", `{"version":1}`, ""},
		{"a linked URN is written", []string{"urn", linked}, options.Options{}, "Manifest.id", linked, ""},
		{"another is only remembered", []string{"urn", standard}, options.Options{}, "[Manifest.id,URN]", "[" + standard + "]", "urn-dropped"},
		{"an entity's address is its URN's", []string{"urn", standard}, options.Options{Target: options.TargetEntity}, "Manifest.collectionAddress", `"` + address + `"`, ""},
		{"an entity has a name in English", nil, options.Options{Target: options.TargetEntity}, "Manifest.i18n", `[{"code":"en","text":"Cap"}]`, "urn-missing"},
		{"a base avatar has no rarity", nil, options.Options{Target: options.TargetEntity, URNPrefix: base}, "Manifest.[id,rarity]", `["` + base + `old_cap_2"]`, ""},
		{"the prefix yields to a URN", []string{"urn", linked}, options.Options{URNPrefix: base}, "URN", linked, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			values, r := Map(read(capWith(c.edits...)), c.opts, inFolder("HAT"))
			expectCodes(t, r, c.codes)
			if got := gjson.Get(jsontext.Encode(&values, ""), c.path).Raw; got != c.want {
				t.Errorf("%s is %s, want %s", c.path, got, c.want)
			}
		})
	}
}

func TestAFolderThatNamesAnotherCategory(t *testing.T) {
	for _, c := range []struct{ folder, category, edit, codes string }{
		{"feet", "lower_body", "", "manifests-disagree"},
		{"Upper Body", "hat", "name=Hat", "manifests-disagree"},
		{"feet", "lower_body", "category=lower_body", ""},
		{"Eye-Wear", "eyewear", "", ""},
		{"earrings", "earring", "", ""},
		{"head", "hat", "", ""},
		{"summer", "hat", "", ""},
		{"feet", "shoes", "", ""}, // an unknown category is an error later
	} {
		old, _ := apply(read(capWith("category", `"`+c.category+`"`)), c.edit)
		values, r := Map(old, options.Options{}, inFolder(c.folder))
		expectCodes(t, r, c.codes)
		if got := values.Manifest.Data.Category; got != c.category {
			t.Errorf("%s in %s becomes %s", c.category, c.folder, got)
		}
	}
}

func TestAnIDIsDroppedIfBuilderJSONIsTaken(t *testing.T) {
	values, r := Map(read(capWith("id", `"`+uuid+`"`)), options.Options{}, Location{BuilderTakenBy: "builder.json"})
	expectCodes(t, r, "editor-project")
	if values.Builder != (wearable.Builder{}) {
		t.Errorf("builder.json is %+v", values.Builder)
	}
}

func changes(r *Record, written string) (all []string) {
	for _, c := range r.Changes(map[string]string{"wearable.json": written}) {
		all = append(all, strings.Join(strings.Fields(fmt.Sprintf("%s %s > %s %s %s", c.From, c.Old, c.To, c.New, c.By)), " "))
	}
	return all
}

// A field that is added to legacy.Asset and forgotten in the ledger fails here.
func TestCloseDropsEveryFieldThatNoStepMoved(t *testing.T) {
	old := &Old{Asset: legacy.Asset{Translations: make([]legacy.Translation, 1), Representations: make([]legacy.Representation, 1), Unused: make([]legacy.Field, 1)}}
	var want []string
	var fill func(v reflect.Value, path string)
	fill = func(v reflect.Value, path string) {
		switch {
		case v.Type() == reflect.TypeFor[legacy.Field]():
			v.Set(reflect.ValueOf(legacy.Field{File: "asset.json", Path: path, Raw: "1"}))
			want = append(want, "asset.json:"+path+" 1 >")
		case v.Kind() == reflect.Slice && v.Len() > 0:
			fill(v.Index(0), path)
		case v.Kind() == reflect.Struct:
			for i := range v.NumField() {
				fill(v.Field(i), path+"."+v.Type().Field(i).Name)
			}
		}
	}
	fill(reflect.ValueOf(&old.Asset).Elem(), "Asset")

	closing := Close(old, &Record{})
	expectCodes(t, closing, strings.Repeat("field-dropped ", len(want)))
	got := changes(closing, "{}")
	slices.Sort(got)
	if slices.Sort(want); !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestTheLedgerTellsWhereEachValueWent(t *testing.T) {
	const written = `{"name": "As written"}`
	const carried, dropped = `wearable.json:name "New" > wearable.json:name "As written"`, `asset.json:name "Old" >`
	for _, c := range []struct {
		name, older, edit string // older is the name in asset.json, where wearable.json has "New"
		want              []string
		codes             string
	}{
		{"two that agree go to one place", `"New"`, "", []string{carried, `asset.json:name "New" > wearable.json:name "As written"`}, ""},
		{"of two that differ, one is dropped", `"Old"`, "", []string{carried, dropped}, "manifests-disagree"},
		{"an edit settles that", `"Old"`, "name=Set", []string{carried + " --set", dropped}, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			original, _ := Read(parse("wearable.json", `{"name": "New", "data": {"category": "hat"}}`, "asset.json", `{"category": "hat", "name": `+c.older+"}"), "wearable.json")
			old, steps := apply(original, c.edit)
			steps.Carry(old.Name, "wearable.json", "name")
			steps.Drop(old.Category)
			closing := Close(old, steps)
			expectCodes(t, closing, c.codes)
			got := slices.DeleteFunc(changes(Join(steps, closing), written), func(change string) bool { return strings.Contains(change, "category") })
			if !slices.Equal(got, c.want) {
				t.Errorf("got %q\nwant %q", got, c.want)
			}
		})
	}
}

func TestCarryNeedsAFieldAndSupplyDoesNot(t *testing.T) {
	r := &Record{}
	r.Carry(legacy.Field{}, "wearable.json", "rarity")
	r.Supply(legacy.Field{}, "wearable.json", "tags")
	r.Supply(legacy.Field{}, "wearable.json", "unwritten")
	r.Carry(read(capWith()).Thumbnail, "thumbnail.png", "")
	want := []string{`> wearable.json:tags ["a","b"]`, `asset.json:thumbnail "thumbnail.png" > thumbnail.png "thumbnail.png"`}
	if got := changes(r, `{"rarity": "epic", "tags": [ "a", "b" ]}`); !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestOrigin(t *testing.T) {
	old, editing := apply(read(capWith("category", "", "Category", `"hat"`, "hides", "{}")), "name=Hat")
	_, mapping := Map(old, options.Options{}, inFolder(""))
	for field, want := range map[string]string{
		"category": "asset.json: Category",
		"name":     "--set: name",
		"tags":     "main.json: tags",
		"id":       "builder.json: id",
	} {
		if got := Join(editing, mapping).Origin(field, "main.json"); got != want {
			t.Errorf("%s comes from %q, want %q", field, got, want)
		}
	}
	if !slices.Equal(mapping.Unknown, []string{"hides"}) {
		t.Errorf("the unknown fields are %q", mapping.Unknown)
	}
}

func TestAMalformedFieldIsReportedOnce(t *testing.T) {
	old, r := read(`{"category": "hat", "tags": {"a":`+"\n"+`1}}`), &Record{}
	r.Drop(old.Category)
	if got := r.WellFormed(old.Tags, "tags"); got.Present() {
		t.Errorf("got %+v, want an absent field", got)
	}
	want := rule.FieldMalformed.Errorf(`asset.json: tags is {"a":1}, which is the wrong type of value`).On("tags", `{"a":1}`)
	if got := Join(r, Close(old, r)).Findings; !reflect.DeepEqual(got, rule.List{want}) {
		t.Errorf("got %v, want %v", got, want)
	}
}
