// Package report renders a run's outcome, and decides nothing.
//
// Names, descriptions and paths are other people's text, and every format keeps
// them text: no markup, no formula, no control sequence.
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

func isWritten(r *converter.Result) bool {
	return r.Status == converter.Converted || r.Status == converter.Current
}

// label is the status, but "warning" for an item that imports and needs a look.
func label(r *converter.Result) string {
	if isWritten(r) && r.Has(converter.Warning) {
		return "warning"
	}
	return string(r.Status)
}

func needsAttention(r *converter.Result) bool {
	return r.Status == converter.Failed || r.Has(converter.Warning)
}

// advice is a finding's fix, or "" if that asks for nothing.
func advice(f converter.Finding) string {
	if r := rule.Find(f.Code); r != nil && r.Has(rule.NoAction) && f.Fix == r.Fix {
		return ""
	}
	return f.Fix
}

// urgency sorts the items that need attention first.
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

// caveat says what the totals do not.
func caveat(o *batch.Outcome) string {
	switch {
	case o.Interrupted:
		return "interrupted: run the command again to do the rest"
	case o.DryRun:
		return "dry run: nothing was written"
	}
	return ""
}

// totals is the line that ends a run. warned counts the items with warnings by status.
func totals(o *batch.Outcome, warned map[converter.Status]int) string {
	var parts []string
	for _, total := range totalsByStatus(o) {
		if part := fmt.Sprintf("%d %s", total.Count, total.Status); warned[total.Status] > 0 {
			parts = append(parts, fmt.Sprintf("%s (%d with warnings)", part, warned[total.Status]))
		} else if total.Count > 0 {
			parts = append(parts, part)
		}
	}
	return cmp.Or(strings.Join(parts, ", "), "no wearables found")
}

type total struct {
	Status converter.Status
	Count  int
}

func totalsByStatus(o *batch.Outcome) []total {
	s := o.Summary
	return []total{{converter.Converted, s.Converted}, {converter.Current, s.Current}, {converter.Failed, s.Failed}, {converter.Skipped, s.Skipped}}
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
