package report

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// TextOptions adjust the text format.
type TextOptions struct {
	Diff  bool // show every item in full, with a unified diff of its manifests
	Color bool // for a terminal
}

// Text lists what needs attention, then the totals and what is left to do. A
// single item is shown in full.
func Text(opts TextOptions) Format {
	return func(w io.Writer, o *batch.Outcome) error {
		t := &textWriter{Writer: bufio.NewWriter(w), opts: opts, full: opts.Diff || o.Summary.Total() == 1}
		totals := newTextTotals(o)
		gap := ""
		for r := range o.Results {
			totals.add(&r)
			if !t.showsItem(&r) {
				continue
			}
			if t.full {
				t.WriteString(gap)
			}
			t.item(&r)
			gap = "\n"
		}
		t.WriteString(gap)
		for _, line := range totals.lines() {
			fmt.Fprintln(t, line)
		}
		return t.Flush()
	}
}

type textWriter struct {
	*bufio.Writer // it keeps its first error for Flush
	opts          TextOptions
	full          bool
}

// showsItem leaves out of a bulk run the items that need no attention.
func (t *textWriter) showsItem(r *converter.Result) bool {
	return t.full || !isWritten(r) || slices.ContainsFunc(r.Findings, isAlwaysShown)
}

// isAlwaysShown picks the findings that even a bulk run lists.
func isAlwaysShown(f converter.Finding) bool {
	return f.Severity != converter.Note || f.Code == rule.OnlyInBackup.Code || f.Code == rule.NotRepaired.Code
}

// A color is an SGR parameter.
type color string

const red, green, yellow, cyan, bold, faint color = "31", "32", "33", "36", "1", "2"

var colors = map[string]color{
	"failed": red, "error": red, "warning": yellow, "warn": yellow, "converted": green, "current": green,
	"skipped": faint, "note": faint,
}

func (t *textWriter) paint(c color, s string) string {
	if !t.opts.Color || c == "" {
		return s
	}
	return "\x1b[" + string(c) + "m" + s + "\x1b[0m"
}

// line prints a keyword in its column, and then text that may be anyone's.
func (t *textWriter) line(indent, keyword string, width int, rest string) {
	padding := strings.Repeat(" ", max(1, width-len(keyword)))
	fmt.Fprintf(t, "%s%s%s%s\n", indent, t.paint(colors[keyword], keyword), padding, text.Printable(rest))
}

func (t *textWriter) item(r *converter.Result) {
	heading := r.Source
	if r.Output != "" && r.Output != r.Source {
		heading += " → " + r.Output
	}
	t.line("", label(r), len("warning  "), heading)
	for _, f := range r.Findings {
		if t.full || isAlwaysShown(f) || r.Status == converter.Skipped {
			t.finding(f)
		}
	}
	if t.full {
		t.models(r.Metrics, r.Budget)
		t.fields(r.Fields)
		t.files(r.Files)
	}
	if t.opts.Diff {
		t.diff(diff(r))
	}
}

func (t *textWriter) finding(f converter.Finding) {
	const width = len("error  ")
	t.line("  ", strings.TrimSuffix(string(f.Severity), "ing"), width, f.Code+": "+f.Message)
	if fix := advice(f); fix != "" {
		t.line("  ", "", width, "fix: "+fix)
	}
}

func (t *textWriter) models(models []converter.Metrics, budget converter.Counts) {
	for i, model := range models {
		if i == 0 {
			t.WriteString("  " + t.paint(bold, "models") + "\n")
		}
		var parts []string
		for _, m := range measures(model.Counts, budget) {
			part := m.String()
			if excess := m.excess(); excess != "" {
				part = t.paint(yellow, part+" ("+excess+")")
			}
			parts = append(parts, part)
		}
		fmt.Fprintf(t, "    %s: %s\n", text.Printable(model.Model), strings.Join(parts, ", "))
	}
}

func (t *textWriter) fields(changes []converter.FieldChange) {
	const added = "(new)"
	width := len(added)
	for _, c := range changes {
		width = min(max(width, len(c.From)), 40)
	}
	for i, c := range changes {
		if i == 0 {
			t.WriteString("  " + t.paint(bold, "fields") + "\n")
		}
		before, after := compact(c.Old), compact(c.New)
		value := cmp.Or(after, before)
		if before != "" && after != "" && before != after {
			value = before + " → " + after
		}
		if c.By != "" {
			value += " (set by " + c.By + ")"
		}
		t.WriteString(text.Printable(fmt.Sprintf("    %-*s → %s  %s", width, cmp.Or(c.From, added), cmp.Or(c.To, "(dropped)"), value)) + "\n")
	}
}

func (t *textWriter) files(changes []converter.FileChange) {
	for i, c := range changes {
		if i == 0 {
			t.WriteString("  " + t.paint(bold, "files") + "\n")
		}
		t.line("    ", string(c.Action), len("renamed  "), describeFile(c))
	}
}

func (t *textWriter) diff(lines []string) {
	for _, line := range lines {
		c := map[byte]color{'+': green, '-': red, '@': cyan}[line[0]]
		if strings.HasPrefix(line, "--- ") || strings.HasPrefix(line, "+++ ") {
			c = bold
		}
		t.WriteString(t.paint(c, line) + "\n")
	}
}
