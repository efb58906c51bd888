// Package report renders a run's outcome, and decides nothing.
//
// Names, descriptions and paths come from the items, which anyone may have made. Every
// format escapes them, so that they never act as markup, a formula or a terminal command.
package report

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

// A Format writes an outcome. The same outcome always gives the same bytes.
type Format func(io.Writer, *batch.Outcome) error

// ForFile picks a format by a file's extension.
func ForFile(name string) (Format, error) {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".txt":
		return Text(TextOptions{Diff: true}), nil
	case ".json":
		return JSON, nil
	case ".html":
		return HTML, nil
	case ".md":
		return Markdown, nil
	case ".csv":
		return CSV, nil
	}
	return nil, fmt.Errorf("the report %s has no known format; end its name with .txt, .json, .html, .md or .csv", name)
}

// isWritten reports whether a real run ends with an item that can be uploaded.
func isWritten(r *converter.Result) bool {
	return r.Status == converter.Converted || r.Status == converter.Current
}

// label is the word that a report shows for an item: its status, or "warning" if it can be uploaded
// but has warnings.
func label(r *converter.Result) string {
	if isWritten(r) && r.Has(converter.Warning) {
		return "warning"
	}
	return string(r.Status)
}

func needsAttention(r *converter.Result) bool {
	return r.Status == converter.Failed || r.Has(converter.Warning)
}

// advice is a finding's fix, or "" if that only says that there is nothing to do.
func advice(f converter.Finding) string {
	r := rule.Find(f.Code)
	if r != nil && r.Has(rule.NoAction) && f.Fix == r.Fix {
		return ""
	}
	return f.Fix
}

// urgency is lowest for the items that most need attention.
func urgency(r *converter.Result) int {
	return slices.Index([]string{"failed", "warning", "skipped", "converted", "current"}, label(r))
}

// title says what kind of run it was.
func title(o *batch.Outcome) string {
	switch {
	case o.Checked:
		return "Import check"
	case o.DryRun:
		return "Migration dry run"
	}
	return "Migration report"
}

// caveat warns that the totals may not mean what they seem to.
func caveat(o *batch.Outcome) string {
	switch {
	case o.Interrupted:
		return "interrupted: run the command again to do the rest"
	case o.DryRun:
		return "dry run: no item was written"
	}
	return ""
}

// totals counts the items by status, as in "2 converted, 1 failed". warned counts the items with warnings by status.
func totals(o *batch.Outcome, warned map[converter.Status]int) string {
	var parts []string
	for _, total := range totalsByStatus(o) {
		if total.Count == 0 {
			continue
		}
		part := fmt.Sprintf("%d %s", total.Count, total.Status)
		if warned[total.Status] > 0 {
			part += fmt.Sprintf(" (%d with warnings)", warned[total.Status])
		}
		parts = append(parts, part)
	}
	return cmp.Or(strings.Join(parts, ", "), "no wearables found")
}

type total struct {
	Status converter.Status
	Count  int
}

func totalsByStatus(o *batch.Outcome) []total {
	s := o.Summary
	return []total{
		{converter.Converted, s.Converted},
		{converter.Current, s.Current},
		{converter.Failed, s.Failed},
		{converter.Skipped, s.Skipped},
	}
}

// countOf puts a number before the words that agree with it.
func countOf(n int, singular, plural string) string {
	if n == 1 {
		return "1 " + singular
	}
	return fmt.Sprint(n, " ", plural)
}

// describeFile puts a file change in a few words, after its action.
func describeFile(c converter.FileChange) string {
	var what string
	switch {
	case c.Action == converter.Added && c.From != "":
		what = c.To + " from " + c.From
	case c.Action == converter.Renamed:
		what = c.From + " → " + c.To
	default:
		what = cmp.Or(c.To, c.From)
	}
	if c.Reason != "" {
		what += " (" + c.Reason + ")"
	}
	return what
}

// compact shows a JSON value on one line.
func compact(raw []byte) string {
	var out bytes.Buffer
	if json.Compact(&out, raw) != nil {
		return string(raw)
	}
	return out.String()
}
