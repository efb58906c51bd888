package report

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

// A repairTotal counts the items that --repair changed, or that it would help.
type repairTotal struct{ repaired, repairable int }

func (t *repairTotal) add(r *converter.Result) {
	isRepair := func(f converter.Finding) bool { return f.Code == rule.Repaired.Code }
	// An item that an earlier run repaired in place is current, and still has its notes.
	if r.Status == converter.Converted && slices.ContainsFunc(r.Findings, isRepair) {
		t.repaired++
	}
	if slices.ContainsFunc(r.Findings, func(f converter.Finding) bool { return f.Repairable }) {
		t.repairable++
	}
}

// lines returns a line for each count that is not zero.
func (t repairTotal) lines(o *batch.Outcome) (lines []string) {
	if t.repaired > 0 && o.DryRun {
		lines = append(lines, countOf(t.repaired, "item", "items")+" would be repaired")
	} else if t.repaired > 0 {
		lines = append(lines, countOf(t.repaired, "item was", "items were")+" repaired")
	}
	if t.repairable > 0 {
		lines = append(lines, countOf(t.repairable, "item has", "items have")+" a problem that convert --repair fixes")
	}
	return lines
}
