package report_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/report"
)

func TestWhatHoldsForBothBodyShapesIsSaidOnce(t *testing.T) {
	for _, c := range []struct {
		first, second string
		lines         int
	}{
		{`main.0.model is "a"`, `main.1.model is "a"`, 1},
		{"male/a.glb has 1800 triangles", "female/a.glb has 1800 triangles", 1},
		{`main.0.model is "a"`, `main.1.model is "b"`, 2},
		{"male/a.glb has 1800 triangles", "female/a.glb has 1900 triangles", 2},
	} {
		first := converter.Finding{Code: "some-code", Severity: converter.Warning, Message: c.first}
		second := converter.Finding{Code: "some-code", Severity: converter.Warning, Message: c.second}
		got := render(t, report.Text(report.TextOptions{}), outcomeOf(item(converter.Converted, first, second)))
		if strings.Count(got, "some-code") != c.lines || strings.Contains(got, "both body shapes") != (c.lines == 1) {
			t.Errorf("want %d lines in\n%s", c.lines, got)
		}
	}
}

func TestTheTerminalListsAFewSkippedItemsForEachReason(t *testing.T) {
	skipped := func(source, message string) converter.Result {
		note := converter.Finding{Code: "not-a-wearable", Severity: converter.Note, Message: message}
		return converter.Result{Source: source, Status: converter.Skipped, Findings: []converter.Finding{note}}
	}
	var results []converter.Result
	for i := range 100 {
		results = append(results, skipped(fmt.Sprint("prop", i), fmt.Sprintf(`its category is "kind %d"`, i)))
	}
	outcome := outcomeOf(append(results, skipped("wave.zip", "it is an emote"))...)

	got := render(t, report.Text(report.TextOptions{Command: &report.Command{}}), outcome)
	if strings.Count(got, "not-a-wearable") != 4 || !strings.Contains(got, "wave.zip") ||
		!strings.Contains(got, "skipped  97 more like prop0, 100 in all; for the list, add --report") {
		t.Errorf("the terminal shows\n%s", got)
	}
	for _, name := range []string{"r.txt", "r.md", "r.csv", "r.json"} {
		format, _ := report.ForFile(name)
		if count := strings.Count(render(t, format, outcome), "not-a-wearable"); count != 101 {
			t.Errorf("%s has %d of the skipped items", name, count)
		}
	}
}
