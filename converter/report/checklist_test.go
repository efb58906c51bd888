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

// toSet is a value that the classic Builder loses, and that its editor can hide.
func toSet(field, value string) converter.Finding {
	return converter.Finding{
		Code: "set-after-upload", Severity: converter.Note, Field: field, Current: value, Suggestion: value,
		Sites: converter.ClassicBuilder, Message: "it does not save " + field, Fix: "set it in the item editor",
	}
}

// toldOf is a value that both sites lose, with other advice than to hide something.
func toldOf(field, fix string) converter.Finding {
	return converter.Finding{
		Code: "set-after-upload", Severity: converter.Note, Field: field,
		Sites: converter.ClassicBuilder | converter.CreatorsSite, Message: "neither site saves " + field, Fix: fix,
	}
}

// closing returns the lines of the text that follow its totals.
func closing(t *testing.T, o *batch.Outcome) string {
	paragraphs := strings.Split(render(t, report.Text(report.TextOptions{}), o), "\n\n")
	_, rest, _ := strings.Cut(paragraphs[len(paragraphs)-1], "\n")
	return rest
}

func TestTextClosesWithWhatToSetAfterUpload(t *testing.T) {
	bySite := func(creators, builder string) string {
		return creators + " something to set after upload to the Creators site\n" +
			builder + " something to set after upload to the classic Builder"
	}
	hides := toSet("hides", "hair")
	plain, failed := item(converter.Converted), item(converter.Failed, hides)
	converted, current := item(converter.Converted, hides, toSet("replaces", "mask")), item(converter.Current, hides)
	outlined := item(converter.Converted, toldOf("outlineCompatible", "turn it off"))
	needless := item(converter.Converted, toldOf("hides", "nothing to do; a skin covers it"))
	for name, c := range map[string]struct {
		outcome *batch.Outcome
		want    string
	}{
		"nothing to set": {outcomeOf(plain, needless), ""},
		"a failed item":  {outcomeOf(plain, failed), ""},
		"a single item":  {outcomeOf(converted), bySite("0 items have", "1 item has") + "\n"},
		"several":        {outcomeOf(current, converted, failed), bySite("0 items have", "2 items have") + "\n"},
		"both sites":     {outcomeOf(outlined, converted), bySite("1 item has", "2 items have") + "\n"},
	} {
		if got := closing(t, c.outcome); got != c.want {
			t.Errorf("%s: the text closes with %q, want %q", name, got, c.want)
		}
	}
}

func TestEveryTotalTellsOfAMissingRarityOrVideo(t *testing.T) {
	noRarity, noVideo := finding(converter.Note, "rarity-missing"), finding(converter.Note, "video-needed")
	outcome := outcomeOf(item(converter.Converted, noRarity), item(converter.Current, noRarity, noVideo), item(converter.Failed, noRarity))
	for name, format := range map[string]report.Format{"text": report.Text(report.TextOptions{}), "Markdown": report.Markdown, "HTML": report.HTML} {
		got := render(t, format, outcome)
		for _, want := range []string{"2 items have no rarity: the Creators site picks epic", "--set rarity=", "1 item needs a video"} {
			if strings.Count(got, want) != 1 {
				t.Errorf("%s does not say %q once", name, want)
			}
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
	const want = "### On the Creators site\n\nNothing to set.\n\n### On the classic Builder\n\n" +
		"- [ ] **cap.zip** (cap.zip)\n  - Overrides → Wearables: Hair\n"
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
