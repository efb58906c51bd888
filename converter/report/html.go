package report

import (
	"bufio"
	"cmp"
	"embed"
	"html/template"
	"io"
	"iter"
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

// A page is what page/report.html shows.
type page struct {
	Title, Caveat, Out string
	Totals             []total
	Items, Attention   int
	Groups, Notes      []group // errors and warnings, and notes
	Publishing         publishingTotal
	Repairs            []string
	BeforeUpload       []string // the totals of what to add first
	AfterUpload        []string // the totals of the tasks, by site
	Advice             string
	Sites              []converter.Sites // those that have tasks
	Tasks              []pageTask

	// These are most of the page, so they are made as they are written.
	Data     iter.Seq2[int, pageItem]
	Pictures iter.Seq[string] // data URIs, which come last
}

// A findingKind is a code with a severity, as --allow can give one code two.
type findingKind struct {
	Code     string
	Severity converter.Severity
}

// A group counts the items that have a kind of finding. A click on it filters the page's list.
type group struct {
	findingKind
	Meaning string
	Items   int
}

// newPage goes through the results once, for the totals and the lists at the top of the page.
func newPage(o *batch.Outcome) *page {
	p := &page{
		Title:    title(o),
		Caveat:   caveat(o),
		Out:      text.Printable(o.Out),
		Totals:   totalsByStatus(o),
		Items:    o.Summary.Total(),
		Advice:   checklistAdvice,
		Data:     pageItems(o),
		Pictures: pictures(o),
	}
	itemCounts := map[findingKind]int{}
	var upload uploadTotals
	var repairs repairTotal
	for r, picture := range withPictureNumbers(o) {
		p.Publishing.add(readinessOf(o, &r))
		repairs.add(&r)
		upload.add(&r)
		for _, t := range tasksFor(&r) {
			p.Tasks = append(p.Tasks, newPageTask(t, picture))
		}
		if needsAttention(&r) {
			p.Attention++
		}
		kinds := map[findingKind]bool{} // an item counts once for each
		for _, f := range r.Findings {
			kinds[findingKind{Code: f.Code, Severity: f.Severity}] = true
		}
		for kind := range kinds {
			itemCounts[kind]++
		}
	}
	slices.SortFunc(p.Tasks, func(a, b pageTask) int { return byName(a.task, b.task) })
	p.BeforeUpload = upload.beforeUpload()
	p.AfterUpload = upload.afterUpload()
	for _, site := range sites {
		if upload.tasks[site] > 0 {
			p.Sites = append(p.Sites, site)
		}
	}
	p.Repairs = repairs.lines(o)

	for _, g := range sortedGroups(itemCounts) {
		if g.Severity == converter.Note {
			p.Notes = append(p.Notes, g)
		} else {
			p.Groups = append(p.Groups, g)
		}
	}
	return p
}

// sortedGroups puts errors before warnings, and then the largest group first.
func sortedGroups(itemCounts map[findingKind]int) []group {
	var groups []group
	for kind, items := range itemCounts {
		rule, _ := converter.Explain(kind.Code) // a library user's own code has no meaning to show
		groups = append(groups, group{findingKind: kind, Meaning: rule.Meaning, Items: items})
	}
	slices.SortFunc(groups, func(a, b group) int {
		return cmp.Or(
			cmp.Compare(a.Severity, b.Severity), // by the alphabet, "error" is before "warning"
			cmp.Compare(b.Items, a.Items),
			cmp.Compare(a.Code, b.Code),
		)
	})
	return groups
}
