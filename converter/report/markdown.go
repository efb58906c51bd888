package report

import (
	"bufio"
	"fmt"
	"html"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// Markdown writes totals, a table of what needs attention, a checklist of what
// to set after upload and folded diffs, for a pull request.
func Markdown(w io.Writer, o *batch.Outcome) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "# %s\n\n", title(o))
	if caveat(o) != "" {
		fmt.Fprintf(out, "_%s_\n\n", caveat(o))
	}
	out.WriteString("| Status | Items |\n|---|--:|\n")
	for _, total := range totalsByStatus(o) {
		fmt.Fprintf(out, "| %s | %d |\n", total.Status, total.Count)
	}
	var publishing publishingTotal
	var repairs repairTotal
	var upload uploadTotals
	var tasks []task
	for r := range o.Results {
		publishing.add(readinessOf(o, &r))
		repairs.add(&r)
		upload.add(&r)
		tasks = append(tasks, tasksFor(&r)...)
	}
	if publishing.Checked() > 0 {
		fmt.Fprintf(out, "\n%s.\n", publishing)
	}
	for _, line := range slices.Concat(repairs.lines(o), upload.beforeUpload()) {
		fmt.Fprintf(out, "\n%s.\n", line)
	}
	markdownTable(out, o, "Needs attention", isOfFailedItem, isWarningOfWrittenItem)
	markdownTable(out, o, "Skipped", isOfSkippedItem)
	markdownChecklist(out, tasks)

	heading := "\n## Changes\n"
	for r := range o.Results {
		lines := diff(&r)
		if len(lines) > 0 || len(r.Files) > 0 {
			out.WriteString(heading)
			heading = "" // only before the first
			markdownChanges(out, &r, lines)
		}
	}
	return out.Flush()
}

// A findingFilter picks the rows of a table.
type findingFilter func(*converter.Result, converter.Finding) bool

func isOfFailedItem(r *converter.Result, f converter.Finding) bool {
	return r.Status == converter.Failed && f.Severity != converter.Note
}

func isWarningOfWrittenItem(r *converter.Result, f converter.Finding) bool {
	return isWritten(r) && f.Severity == converter.Warning
}

func isOfSkippedItem(r *converter.Result, _ converter.Finding) bool {
	return r.Status == converter.Skipped
}

// markdownTable lists all that the first filter picks, then all that the next one does.
// It writes nothing if there are no rows.
func markdownTable(out *bufio.Writer, o *batch.Outcome, heading string, filters ...findingFilter) {
	head := "\n## " + heading + "\n\n| Item | Status | Finding | Message | Fix |\n|---|---|---|---|---|\n"
	for _, picks := range filters {
		for r := range o.Results {
			for _, f := range r.Findings {
				if !picks(&r, f) {
					continue
				}
				out.WriteString(head)
				head = "" // only before the first row
				fmt.Fprintf(out, "| %s | %s | %s `%s` | %s | %s |\n",
					escape(r.Source), r.Status, f.Severity, f.Code, escape(f.Message), escape(f.Fix))
			}
		}
	}
}

func markdownChecklist(out *bufio.Writer, tasks []task) {
	if len(tasks) == 0 {
		return
	}
	fmt.Fprintf(out, "\n## Set after upload\n\n%s\n", checklistAdvice)
	slices.SortFunc(tasks, byName)
	for _, site := range sites {
		fmt.Fprintf(out, "\n### On %s\n\n", site)
		if !slices.ContainsFunc(tasks, func(t task) bool { return t.site == site }) {
			out.WriteString("Nothing to set.\n")
		}
		for _, t := range tasks {
			if t.site == site {
				markdownTask(out, t)
			}
		}
	}
}

func markdownTask(out *bufio.Writer, t task) {
	fmt.Fprintf(out, "- [ ] **%s** (%s)\n", escape(t.name), escape(t.path))
	for _, s := range t.settings {
		fmt.Fprintf(out, "  - %s: %s\n", escape(s.label), escape(s.value))
	}
}

func markdownChanges(out *bufio.Writer, r *converter.Result, lines []string) {
	fmt.Fprintf(out, "\n<details>\n<summary>%s (%s)</summary>\n\n", escape(r.Source), r.Status)
	for _, change := range r.Files {
		fmt.Fprintf(out, "- %s %s\n", change.Action, escape(describeFile(change)))
	}
	if len(lines) > 0 {
		body := strings.Join(lines, "\n")
		fence := "```"
		for strings.Contains(body, fence) { // or a manifest's text could end the code block
			fence += fence
		}
		fmt.Fprintf(out, "\n%sdiff\n%s\n%s\n", fence, body, fence)
	}
	out.WriteString("\n</details>\n")
}

// GitHub makes links and mentions of these even when they are escaped. An invisible
// word joiner (U+2060) stops it.
var autolinks = strings.NewReplacer("@", "@&#8288;", "://", ":&#8288;//", "www.", "www&#8288;.")

// escape keeps text from acting as Markdown or HTML. It uses character references,
// as a backslash has no effect inside <summary>.
func escape(s string) string {
	runes := []rune(text.Printable(s))
	inWord := func(i int) bool {
		return i >= 0 && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	var out strings.Builder
	for i, r := range runes {
		isEmphasis := r == '_' && (!inWord(i-1) || !inWord(i+1)) // upper_body needs no escape
		switch {
		case r == '<' || r == '>' || r == '&':
			out.WriteString(html.EscapeString(string(r)))
		case strings.ContainsRune("\\`*[]|~$#", r) || isEmphasis:
			fmt.Fprintf(&out, "&#%d;", r)
		default:
			out.WriteRune(r)
		}
	}
	return autolinks.Replace(out.String())
}
