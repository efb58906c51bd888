package report

import (
	"bufio"
	"cmp"
	"embed"
	"html/template"
	"io"
	"iter"
	"maps"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

//go:embed page
var pageFiles embed.FS

// HTML writes one page that needs no network. Items are data that its script
// draws as they are needed, so that ten thousand open at once. Thumbnails show
// if the run had converter.Options.Preview.
func HTML(w io.Writer, o *batch.Outcome) error {
	page, err := template.ParseFS(pageFiles, "page/*")
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, 64<<10)
	if err := page.ExecuteTemplate(out, "report.html", newPage(o)); err != nil {
		return err
	}
	return out.Flush()
}

type page struct {
	Title, Caveat, Out string
	Totals             []total
	Items, Attention   int
	Groups, Notes      []*group
	Publishing         publishingTotal
	Repairs            []string
	TaskTotal, Advice  string
	Tasks              []pageTask

	// These are most of the page, so they are made as they are written.
	Data     iter.Seq2[int, pageItem]
	Pictures iter.Seq[string] // data URIs, which come last
}

// A group is the items that have a finding of one code and severity.
type group struct {
	Code, Meaning string
	Severity      converter.Severity
	Items         int
}

func newPage(o *batch.Outcome) *page {
	p := &page{Title: title(o), Caveat: caveat(o), Out: text.Printable(o.Out), Totals: totalsByStatus(o), Items: o.Summary.Total()}
	p.Data, p.Pictures = pageItems(o), pictures(o)
	counts := map[group]int{}
	var repairs repairTotal
	for r, picture := range withPictureNumbers(o) {
		p.Publishing.add(readinessOf(o, &r))
		repairs.add(&r)
		if t, ok := taskFor(&r); ok {
			p.Tasks = append(p.Tasks, newPageTask(t, picture))
		}
		if needsAttention(&r) {
			p.Attention++
		}
		counted := map[group]bool{}
		for _, f := range r.Findings {
			if g := (group{Code: f.Code, Severity: f.Severity}); !counted[g] {
				counted[g] = true
				counts[g]++
			}
		}
	}
	slices.SortFunc(p.Tasks, func(a, b pageTask) int { return byName(a.task, b.task) })
	p.Repairs = repairs.lines(o)
	p.TaskTotal, p.Advice = taskTotal(len(p.Tasks)), checklistAdvice
	for _, g := range slices.SortedFunc(maps.Keys(counts), func(a, b group) int {
		// "error" sorts before "warning", and notes go to a list of their own.
		return cmp.Or(cmp.Compare(a.Severity, b.Severity), counts[b]-counts[a], cmp.Compare(a.Code, b.Code))
	}) {
		rule, _ := converter.Explain(g.Code) // a caller's own code has no meaning to show
		if g.Items, g.Meaning = counts[g], rule.Meaning; g.Severity == converter.Note {
			p.Notes = append(p.Notes, &g)
		} else {
			p.Groups = append(p.Groups, &g)
		}
	}
	return p
}
