package report_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/report"
)

func toSet(field, value string) converter.Finding {
	return converter.Finding{
		Code: "set-after-upload", Severity: converter.Note, Field: field, Current: value,
		Message: "the dialog forgets " + field, Fix: "set it in the item editor",
	}
}

// closing returns the lines of the text that follow its totals.
func closing(t *testing.T, o *batch.Outcome) string {
	paragraphs := strings.Split(render(t, report.Text(report.TextOptions{}), o), "\n\n")
	_, rest, _ := strings.Cut(paragraphs[len(paragraphs)-1], "\n")
	return rest
}

func TestTextClosesWithWhatToSetAfterUpload(t *testing.T) {
	hides := toSet("hides", "hair")
	plain, failed := item(converter.Converted), item(converter.Failed, hides)
	converted, current := item(converter.Converted, hides, toSet("replaces", "mask")), item(converter.Current, hides)
	for name, c := range map[string]struct {
		outcome *batch.Outcome
		want    string
	}{
		"nothing to set": {outcomeOf(plain, plain), ""},
		"a failed item":  {outcomeOf(plain, failed), ""},
		"a single item":  {outcomeOf(converted), "1 item has something to set after upload\n"},
		"one of several": {outcomeOf(plain, converted), "1 item has something to set after upload\n"},
		"several":        {outcomeOf(current, converted, failed), "2 items have something to set after upload\n"},
	} {
		if got := closing(t, c.outcome); got != c.want {
			t.Errorf("%s: the text closes with %q, want %q", name, got, c.want)
		}
	}
}

func TestTextWithClosingLinesIsStillAReport(t *testing.T) {
	file := filepath.Join(t.TempDir(), "report.txt")
	if err := os.WriteFile(file, []byte(render(t, report.Text(report.TextOptions{}), judged())), 0o666); err != nil {
		t.Fatal(err)
	}
	if !report.IsReport(file) {
		t.Error("it is taken for someone's own file")
	}
}

func TestTheChecklistOfACheckNamesSources(t *testing.T) {
	nameless := converter.Result{Source: "cap.zip", Status: converter.Current, Findings: []converter.Finding{toSet("hides", "hair")}}
	const want = "- [ ] **cap.zip** (cap.zip)\n  - Hides: hair\n"
	if got := render(t, report.Markdown, outcomeOf(nameless)); !strings.HasSuffix(got, want) {
		t.Errorf("the report is\n%s\nwant it to end with\n%s", got, want)
	}
}

func TestCSVHasTheFieldAndValueToSet(t *testing.T) {
	outcome := outcomeOf(item(converter.Converted, toSet("hides", "hair, tiara")))
	rows, err := csv.NewReader(strings.NewReader(render(t, report.CSV, outcome))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for column, want := range map[string]string{"code": "set-after-upload", "field": "hides", "current": "hair, tiara"} {
		if got := rows[1][slices.Index(rows[0], column)]; got != want {
			t.Errorf("%s is %q, want %q", column, got, want)
		}
	}
}
