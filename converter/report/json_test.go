package report_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/report"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

// closedSchema is the published one, refusing the keys that it does not describe.
func closedSchema(t *testing.T) *jsonschema.Schema {
	published, err := os.ReadFile(testenv.Path("docs/report.schema.json"))
	if err != nil {
		t.Fatal(err)
	}
	closed := strings.ReplaceAll(string(published), `"properties":`, `"additionalProperties": false, "properties":`)
	doc, err := jsonschema.UnmarshalJSON(strings.NewReader(closed))
	if err != nil {
		t.Fatal(err)
	}
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("report.schema.json", doc); err != nil {
		t.Fatal(err)
	}
	return compiler.MustCompile("report.schema.json")
}

func TestJSONHasMetricsOnlyForPublishing(t *testing.T) {
	doc := render(t, report.JSON, judged())
	for path, want := range map[string]string{
		"items.0.metrics.#.model": `["male/shirt.glb","female/shirt.glb"]`,
		"items.1.metrics":         `[{"model":"hat.glb","triangles":900,"materials":1,"textures":0}]`,
		"items.2.metrics":         `[]`,
		"items.4.metrics":         `[]`,
	} {
		if got := gjson.Get(doc, path+"|@ugly").Raw; got != want {
			t.Errorf("%s is %s, want %s", path, got, want)
		}
	}
	if plain := render(t, report.JSON, sample(t)); strings.Contains(plain, "metrics") {
		t.Errorf("a plain run has metrics:\n%s", plain)
	}
}

func TestJSONFollowsItsSchema(t *testing.T) {
	dir := t.TempDir()
	for i := range 150 {
		if err := fixture.AnItem.Example(i).In(fmt.Sprint(i, "/")).Write(dir); err != nil {
			t.Fatal(err)
		}
	}
	paths := []string{dir, testenv.Path("testdata")}
	edited := batch.Options{DryRun: true, Options: converter.Options{
		Target: converter.TargetEntity, URNPrefix: "urn:decentraland:off-chain:base-avatars",
		Edits: []converter.Edit{{Field: "tags", Value: "new"}},
	}}
	outcomes := []*batch.Outcome{sample(t), judged(), {Results: slices.Values([]converter.Result{}), Interrupted: true}}
	keep := func(o *batch.Outcome, err error) {
		if err != nil {
			t.Fatal(err)
		}
		outcomes = append(outcomes, o)
	}
	keep(batch.Convert(t.Context(), paths, batch.Options{}))
	keep(batch.Convert(t.Context(), paths, edited))
	keep(batch.Convert(t.Context(), paths, batch.Options{DryRun: true, Options: converter.Options{Publish: true}}))
	keep(batch.Check(t.Context(), append(paths, "migrated"), batch.Options{}))

	schema := closedSchema(t)
	for _, outcome := range outcomes {
		doc, err := jsonschema.UnmarshalJSON(strings.NewReader(render(t, report.JSON, outcome)))
		if err != nil {
			t.Fatal(err)
		}
		if err := schema.Validate(doc); err != nil {
			t.Error(err)
		}
	}
}
