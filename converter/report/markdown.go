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
	if caveat := caveat(o); caveat != "" {
		fmt.Fprintf(out, "_%s_\n\n", caveat)
	}
	out.WriteString("| Status | Items |\n|---|--:|\n")
	for _, total := range totalsByStatus(o) {
		fmt.Fprintf(out, "| %s | %d |\n", total.Status, total.Count)
	}
	var publishing publishingTotal
	var repairs repairTotal
	var tasks []task
	for r := range o.Results {
		publishing.add(readinessOf(o, &r))
		repairs.add(&r)
		if t, ok := taskFor(&r); ok {
			tasks = append(tasks, t)
		}
	}
	if publishing.Judged() > 0 {
		fmt.Fprintf(out, "\n%s.\n", publishing)
	}
	for _, line := range repairs.lines(o) {
		fmt.Fprintf(out, "\n%s.\n", line)
	}
	markdownTable(out, o, "Needs attention", func(r *converter.Result, f converter.Finding) bool {
		return r.Status == converter.Failed && f.Severity != converter.Note
	}, func(r *converter.Result, f converter.Finding) bool {
		return isWritten(r) && f.Severity == converter.Warning
	})
	markdownTable(out, o, "Skipped", func(r *converter.Result, _ converter.Finding) bool { return r.Status == converter.Skipped })
	markdownChecklist(out, tasks)

	heading := "\n## Changes\n"
	for r := range o.Results {
		if lines := diff(&r); len(lines) > 0 || len(r.Files) > 0 {
			out.WriteString(heading)
			markdownChanges(out, &r, lines)
			heading = ""
		}
	}
	return out.Flush()
}

// markdownTable lists the findings that each filter picks, in turn. It writes
// nothing if there are none.
func markdownTable(out *bufio.Writer, o *batch.Outcome, heading string, filters ...func(*converter.Result, converter.Finding) bool) {
	head := "\n## " + heading + "\n\n| Item | Status | Finding | Message | Fix |\n|---|---|---|---|---|\n"
	for _, picks := range filters {
		for r := range o.Results {
			for _, f := range r.Findings {
				if picks(&r, f) {
					fmt.Fprintf(out, "%s| %s | %s | %s `%s` | %s | %s |\n",
						head, escape(r.Source), r.Status, f.Severity, f.Code, escape(f.Message), escape(f.Fix))
					head = ""
				}
			}
		}
	}
}

func markdownChecklist(out *bufio.Writer, tasks []task) {
	if len(tasks) == 0 {
		return
	}
	fmt.Fprintf(out, "\n## Set after upload\n\n%s\n\n", checklistAdvice)
	slices.SortFunc(tasks, byName)
	for _, t := range tasks {
		fmt.Fprintf(out, "- [ ] **%s** (%s)\n", escape(t.name), escape(t.path))
		for _, s := range t.settings {
			fmt.Fprintf(out, "  - %s: %s\n", escape(s.field), escape(s.value))
		}
	}
}

func markdownChanges(out *bufio.Writer, r *converter.Result, lines []string) {
	fmt.Fprintf(out, "\n<details>\n<summary>%s (%s)</summary>\n\n", escape(r.Source), r.Status)
	for _, change := range r.Files {
		fmt.Fprintf(out, "- %s %s\n", change.Action, escape(describeFile(change)))
	}
	if body := strings.Join(lines, "\n"); body != "" {
		fence := "```"
		for strings.Contains(body, fence) {
			fence += fence
		}
		fmt.Fprintf(out, "\n%sdiff\n%s\n%s\n", fence, body, fence)
	}
	out.WriteString("\n</details>\n")
}

// GitHub makes links and mentions of these even when they are escaped. A word joiner stops it.
var autolinks = strings.NewReplacer("@", "@&#8288;", "://", ":&#8288;//", "www.", "www&#8288;.")

// escape uses character references, which hold in a table and in HTML alike.
func escape(s string) string {
	runes := []rune(text.Printable(s))
	inWord := func(i int) bool {
		return i >= 0 && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	var out strings.Builder
	for i, r := range runes {
		switch {
		case r == '<' || r == '>' || r == '&':
			out.WriteString(html.EscapeString(string(r)))
		case strings.ContainsRune("\\`*[]|~$#", r), r == '_' && (!inWord(i-1) || !inWord(i+1)):
			fmt.Fprintf(&out, "&#%d;", r)
		default:
			out.WriteRune(r)
		}
	}
	return autolinks.Replace(out.String())
}
