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

	// Command is set when the text goes to the person who ran the command. It then ends
	// with the next step, and lists only a few skipped items for each reason.
	Command *Command
}

// A Command is what the text must know of the command line to give true advice.
type Command struct {
	WroteReports []string // the reports that were written
	WroteFixes   string   // the fix sheet that was written, if any
	ReadFixes    string   // the fix sheet that was applied, if any
	Target       converter.Target
}

// Text lists what needs attention, then the totals and what is left to do. A
// single item is shown in full.
func Text(opts TextOptions) Format {
	return func(w io.Writer, o *batch.Outcome) error {
		t := &textWriter{Writer: bufio.NewWriter(w), opts: opts, full: opts.Diff || o.Summary.Total() == 1}
		totals := newTextTotals(o, opts)
		next := nextStep{outcome: o, command: opts.Command}
		skips := skipCounts{byReason: map[string]*skipCount{}}
		limitsSkips := opts.Command != nil && !t.full

		gap := "" // an empty line, once an item has been shown
		for r := range o.Results {
			totals.add(&r)
			next.add(&r)
			if !t.showsItem(&r) {
				continue
			}
			if limitsSkips && r.Status == converter.Skipped && !r.Has(converter.Warning) {
				isExample := skips.add(&r)
				if !isExample {
					continue
				}
			}
			if t.full {
				t.WriteString(gap)
			}
			t.item(&r)
			gap = "\n"
		}
		for _, count := range skips.ordered {
			if count.items > skipExamples {
				unlisted := count.items - skipExamples
				rest := fmt.Sprintf("%d more like %s, %d in all", unlisted, count.firstSource, count.items)
				t.line("", "skipped", statusWidth, rest+totals.listHint())
			}
		}

		t.WriteString(gap)
		for _, line := range totals.lines() {
			fmt.Fprintln(t, line)
		}
		if next.advice() != "" {
			fmt.Fprintln(t, t.paint(bold, "next:"), next.advice())
		}
		return t.Flush()
	}
}

// The widths of the first column, which fit its longest usual word and a gap.
const (
	statusWidth   = len("warning  ")
	severityWidth = len("error  ")
	actionWidth   = len("renamed  ")
)

type textWriter struct {
	*bufio.Writer // it keeps its first error for Flush
	opts          TextOptions
	full          bool // show every item, with its notes, fields and files
}

// showsItem reports whether an item is listed. A bulk run leaves out those that need no attention.
func (t *textWriter) showsItem(r *converter.Result) bool {
	return t.full || !isWritten(r) || slices.ContainsFunc(r.Findings, isAlwaysShown)
}

// isAlwaysShown picks the findings that even a bulk run lists.
func isAlwaysShown(f converter.Finding) bool {
	return f.Severity != converter.Note || f.Code == rule.OnlyInBackup.Code || f.Code == rule.NotRepaired.Code
}

// A color is the number in a terminal's escape sequence.
type color string

const (
	bold   color = "1"
	faint  color = "2"
	red    color = "31"
	green  color = "32"
	yellow color = "33"
	cyan   color = "36"
)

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

// line prints a keyword in its column. The rest may come from an item, so its control characters are spelled out.
func (t *textWriter) line(indent, keyword string, width int, rest string) {
	padding := strings.Repeat(" ", max(1, width-len(keyword)))
	fmt.Fprintf(t, "%s%s%s%s\n", indent, t.paint(colors[keyword], keyword), padding, text.Printable(rest))
}

func (t *textWriter) item(r *converter.Result) {
	heading := r.Source
	if r.Output != "" && r.Output != r.Source {
		heading += " → " + r.Output
	}
	t.line("", label(r), statusWidth, heading)
	for _, f := range mergeBodyShapes(r.Findings) {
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
	severity := string(f.Severity)
	if f.Severity == converter.Warning {
		severity = "warn"
	}
	t.line("  ", severity, severityWidth, f.Code+": "+f.Message)
	if advice(f) != "" {
		t.line("  ", "", severityWidth, "fix: "+advice(f))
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
			if m.excess() != "" {
				part = t.paint(yellow, part+" ("+m.excess()+")")
			}
			parts = append(parts, part)
		}
		fmt.Fprintf(t, "    %s: %s\n", text.Printable(model.Model), strings.Join(parts, ", "))
	}
}

func (t *textWriter) fields(changes []converter.FieldChange) {
	const added, dropped = "(new)", "(dropped)"
	const widest = 40 // one very long key should not push every other line to the right
	width := len(added)
	for _, c := range changes {
		width = min(max(width, len(c.From)), widest)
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
		line := fmt.Sprintf("    %-*s → %s  %s", width, cmp.Or(c.From, added), cmp.Or(c.To, dropped), value)
		fmt.Fprintln(t, text.Printable(line))
	}
}

func (t *textWriter) files(changes []converter.FileChange) {
	for i, c := range changes {
		if i == 0 {
			t.WriteString("  " + t.paint(bold, "files") + "\n")
		}
		t.line("    ", string(c.Action), actionWidth, describeFile(c))
	}
}

func (t *textWriter) diff(lines []string) {
	for _, line := range lines {
		var c color
		switch {
		case strings.HasPrefix(line, "--- "), strings.HasPrefix(line, "+++ "):
			c = bold
		case strings.HasPrefix(line, "+"):
			c = green
		case strings.HasPrefix(line, "-"):
			c = red
		case strings.HasPrefix(line, "@"):
			c = cyan
		}
		t.WriteString(t.paint(c, line) + "\n")
	}
}
