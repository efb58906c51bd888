package report

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// textTotals counts what the last lines of a text report say.
type textTotals struct {
	outcome    *batch.Outcome
	opts       TextOptions
	warned     map[converter.Status]int // items with warnings
	publishing publishingTotal
	repairs    repairTotal
	backedUp   int // items with files that only their backup has
	upload     uploadTotals
}

func newTextTotals(o *batch.Outcome, opts TextOptions) *textTotals {
	return &textTotals{outcome: o, opts: opts, warned: map[converter.Status]int{}}
}

func (t *textTotals) add(r *converter.Result) {
	if label(r) == "warning" {
		t.warned[r.Status]++
	}
	t.publishing.add(readinessOf(t.outcome, r))
	t.repairs.add(r)
	if slices.ContainsFunc(r.Findings, func(f converter.Finding) bool { return f.Code == rule.OnlyInBackup.Code }) {
		t.backedUp++
	}
	t.upload.add(r)
}

// lines returns the totals by status, and then a line for each other count that is not zero.
// Each must start as in "3 items" or "1 of 3 items", which is how IsReport recognises it.
func (t *textTotals) lines() []string {
	lines := []string{t.statusLine()}
	if t.publishing.Checked() > 0 {
		lines = append(lines, t.publishing.String())
	}
	lines = append(lines, t.repairs.lines(t.outcome)...)
	lines = append(lines, t.upload.beforeUpload()...)
	bySite := t.upload.afterUpload()
	if len(bySite) > 0 {
		bySite[len(bySite)-1] += t.listHint()
	}
	lines = append(lines, bySite...)
	if t.backedUp > 0 {
		lines = append(lines, text.Count(t.backedUp, "item")+
			" with files that only a backup keeps; copy those out before you delete the backups")
	}
	return lines
}

func (t *textTotals) statusLine() string {
	o := t.outcome
	line := totals(o, t.warned)
	if o.Out != "" && o.Summary.Converted+o.Summary.Current > 0 {
		line += " → " + text.Printable(o.Out)
	}
	if t.caveat() != "" {
		line += " (" + t.caveat() + ")"
	}
	return line
}

// caveat names the files that a dry run wrote, where that is known.
func (t *textTotals) caveat() string {
	command := t.opts.Command
	if command == nil || !t.outcome.DryRun || t.outcome.Interrupted {
		return caveat(t.outcome)
	}
	files := slices.Clone(command.WroteReports)
	if command.WroteFixes != "" {
		files = append(files, command.WroteFixes)
	}
	if len(files) == 0 {
		return "dry run: nothing was written"
	}
	return "dry run: wrote only " + text.Printable(strings.Join(files, " and "))
}

// listHint says where to find the items that a line counts, unless they were just shown in full.
func (t *textTotals) listHint() string {
	if t.opts.Command == nil || t.opts.Diff || t.outcome.Summary.Total() == 1 {
		return ""
	}
	reports := t.opts.Command.WroteReports
	if len(reports) == 0 {
		return "; for the list, add --report FILE.html or FILE.md"
	}
	easiest := reports[0]
	for _, name := range reports {
		if strings.EqualFold(filepath.Ext(name), ".html") {
			easiest = name
		}
	}
	return "; the list is in " + text.Printable(easiest)
}
