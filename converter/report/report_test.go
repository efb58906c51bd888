package report_test

import (
	"encoding/csv"
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/report"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// sample is a dry run with an item that is clean, warned of, failed and skipped.
func sample(t *testing.T) *batch.Outcome {
	t.Chdir(t.TempDir())
	tree := fixture.Files{
		"a-cap.zip":   fixture.Cap("rarity", `"Epic"`, "author", `"Ana"`).Zip(),
		"b-radio.zip": fixture.SmartCap("name", `"Rádio"`).Without("scene.json").Zip(),
		"c-crown.zip": fixture.Cap("name", `"Crown: gold"`, "rarity", `"legendry"`).Zip(),
		"d-notes.zip": fixture.Files{"notes.txt": "notes"}.Zip(),
	}
	if err := tree.Write("."); err != nil {
		t.Fatal(err)
	}
	outcome, err := batch.Convert(t.Context(), []string{"."}, batch.Options{DryRun: true, Options: converter.Options{Preview: true}})
	if err != nil {
		t.Fatal(err)
	}
	return outcome
}

func item(status converter.Status, findings ...converter.Finding) converter.Result {
	return converter.Result{Source: "cap.zip", Name: "Cap", Status: status, Findings: findings}
}

func outcomeOf(results ...converter.Result) *batch.Outcome {
	n := map[converter.Status]int{}
	for _, r := range results {
		n[r.Status]++
	}
	return &batch.Outcome{Results: slices.Values(results), Summary: batch.Summary{
		Converted: n[converter.Converted], Current: n[converter.Current], Skipped: n[converter.Skipped], Failed: n[converter.Failed],
	}}
}

// judged is a run for publishing. Two items share a name, and names sort otherwise than paths.
func judged() *batch.Outcome {
	counts := func(triangles, materials, textures int) converter.Counts {
		return converter.Counts{Triangles: triangles, Materials: materials, Textures: textures}
	}
	return forPublishing(outcomeOf(converter.Result{
		Source: "a-shirt.zip", Output: "new/a-shirt.zip", Name: "Shirt", Status: converter.Converted,
		Findings: []converter.Finding{
			finding(converter.Warning, "triangles-over-budget"),
			toldOf("overrideHides", "Hair cannot be hidden for one body shape"), toSet("overrideReplaces", "mask"),
			toldOf("outlineCompatible", "turn off the outline switch"),
		},
		Metrics: []converter.Metrics{{Model: "male/shirt.glb", Counts: counts(1500, 2, 1)}, {Model: "female/shirt.glb", Counts: counts(1820, 2, 1)}},
		Budget:  counts(1500, 2, 2),
	}, converter.Result{
		Source: "b-hat.zip", Output: "new/b-hat.zip", Name: "hat", Status: converter.Converted,
		Findings: []converter.Finding{toSet("hides", "hair, tiara"), toSet("replaces", "top_head, hair, head")},
		Metrics:  []converter.Metrics{{Model: "hat.glb", Counts: counts(900, 1, 0)}}, Budget: counts(3500, 2, 2),
	}, converter.Result{
		Source: "c-eyes.zip", Output: "new/c-eyes.zip", Name: "Shirt", Status: converter.Current,
		Findings: []converter.Finding{toSet("hides", "eyebrows")},
	}, converter.Result{
		Source: "d-crown.zip", Name: "Crown", Status: converter.Failed,
		Findings: []converter.Finding{finding(converter.Error, "rarity-unknown"), toSet("hides", "hair")},
	}, converter.Result{
		Source: "e-notes.zip", Status: converter.Skipped, Findings: []converter.Finding{finding(converter.Note, "not-a-wearable")},
	}))
}

func render(t *testing.T, format report.Format, o *batch.Outcome) string {
	t.Helper()
	var out strings.Builder
	if err := format(&out, o); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestGolden(t *testing.T) {
	if filepath.Separator != '/' {
		t.Skip("the golden files hold paths with forward slashes")
	}
	outcome := sample(t)
	for name, format := range map[string]report.Format{
		"brief.txt":  report.Text(report.TextOptions{}),
		"color.txt":  report.Text(report.TextOptions{Diff: true, Color: true}),
		"report.md":  report.Markdown,
		"report.csv": report.CSV,
		"fixes.csv":  report.FixSheet,
	} {
		testenv.Golden(t, testenv.Path("converter/report/testdata/"+name), render(t, format, outcome))
	}
}

func TestGoldenForPublishing(t *testing.T) {
	for name, format := range map[string]report.Format{
		"publish.txt": report.Text(report.TextOptions{Diff: true}),
		"publish.md":  report.Markdown,
	} {
		testenv.Golden(t, testenv.Path("converter/report/testdata/"+name), render(t, format, judged()))
	}
}

const markup = "</script><img src=x onerror=\"document.title='owned'\">[a](http://example.com) `b` | @team"

// hostile puts one text in every place where an item has its author's.
func hostile(s string) *batch.Outcome {
	raw, _ := json.Marshal(s)
	result := converter.Result{
		Source: s, Name: s, Status: converter.Failed,
		Fields:   []converter.FieldChange{{From: s, Old: raw, By: s}},
		Files:    []converter.FileChange{{Action: converter.Renamed, From: s, To: s, Reason: s}},
		Findings: []converter.Finding{{Code: "text-has-colon", Severity: converter.Error, Field: "name", Message: s, Fix: s, Current: s, Suggestion: s}},
		Before:   []converter.Manifest{{Name: "asset.json", Text: "```\n" + s}},
		After:    []converter.Manifest{{Name: "wearable.json", Text: s}},
	}
	return &batch.Outcome{Results: slices.Values([]converter.Result{result}), Summary: batch.Summary{Failed: 1}, Out: s}
}

// hostileUpload is hostile for the places that only an item that uploads has.
func hostileUpload(s string) *batch.Outcome {
	return forPublishing(outcomeOf(converter.Result{
		Source: s, Output: s, Name: s, Status: converter.Converted,
		Findings: []converter.Finding{toSet("hides", s), toldOf("springBones", s)}, Metrics: []converter.Metrics{{Model: s}, {Model: s}},
	}))
}

func TestNoFormatPassesAControlSequence(t *testing.T) {
	const name = "a\x1b[2J\a\b\r\u009b\u202e"
	for _, file := range []string{"r.txt", "r.json", "r.html", "r.md", "r.csv"} {
		format, _ := report.ForFile(file)
		out := strings.NewReplacer("\r\n", "", "\n", "").Replace(render(t, format, hostile(name)) + render(t, format, hostileUpload(name)))
		if i := strings.IndexFunc(out, text.IsControl); i >= 0 {
			t.Errorf("%s holds the control %q", file, out[i:i+1])
		}
	}
	if sheet := strings.ReplaceAll(render(t, report.FixSheet, hostile(name)), "\r\n", ""); strings.ContainsFunc(sheet, text.IsControl) {
		t.Errorf("the fix sheet holds a control: %q", sheet)
	}
	if got := gjson.Get(render(t, report.JSON, hostile(name)), "items.0.name").Str; got != name {
		t.Errorf("in JSON the name is %q, want %q", got, name)
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	for _, formula := range []string{"=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1"} {
		for _, format := range []report.Format{report.CSV, report.FixSheet} {
			rows, err := csv.NewReader(strings.NewReader(render(t, format, hostile(formula)))).ReadAll()
			if err != nil || len(rows) != 2 {
				t.Fatalf("the sheet reads as %q, %v", rows, err)
			}
			for _, cell := range rows[1] {
				if strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 {
					t.Errorf("the cell %q is a formula", cell)
				}
			}
		}
	}
}

func TestMarkdownHoldsNoMarkup(t *testing.T) {
	parts := strings.Split(render(t, report.Markdown, hostile(markup)), "``````")
	if len(parts) != 3 {
		t.Fatalf("the diff is not in one fence that is longer than its own: %q", parts)
	}
	prose := parts[0] + parts[2] + render(t, report.Markdown, hostileUpload(markup))
	for _, live := range []string{"<img", "</script", "[a]", "`b`", "| @", "@team", "http://"} {
		if strings.Contains(prose, live) {
			t.Errorf("%s stands unescaped in\n%s", live, prose)
		}
	}
}
