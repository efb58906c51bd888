package report

import (
	"bufio"
	"cmp"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"iter"
	"maps"
	"slices"
	"strings"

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
	TaskTotal, Advice  string
	Data               pageData
	Pictures           iter.Seq[string] // data URIs: most of the page, so they come last and are not kept
}

// A group is the items that have a finding of one code and severity.
type group struct {
	Code, Meaning string
	Severity      converter.Severity
	Items         int
}

// pageData holds each text once, as manifests share most of their lines.
type pageData struct {
	Texts []string   `json:"texts"`
	Items []pageItem `json:"items"`
	Tasks []pageTask `json:"tasks,omitempty"`

	index map[string]textID
}

// A textID is an index into pageData.Texts.
type textID int

// A pageItem has short keys, as they repeat. page/report.js names them.
type pageItem struct {
	Head     []textID   `json:"h"` // source, output, status, label, name, dialect, readiness
	Picture  int        `json:"p"` // its number among page.Pictures, from 1; 0 for none
	Findings [][]textID `json:"n"` // severity, code, message, advice
	Fields   [][]textID `json:"v"` // from, to, old, new, by
	Files    [][]textID `json:"f"` // action, description
	Before   [][]textID `json:"b"` // name, lines…
	After    [][]textID `json:"a"`
	Models   [][]textID `json:"m,omitempty"` // name, then each measure and its excess

	urgency int
}

// A pageTask is a task as page/checklist.js reads it.
type pageTask struct {
	Head     []textID   `json:"h"` // name, path
	Picture  int        `json:"p"`
	Settings [][]textID `json:"s"` // field, value

	task task
}

func newPage(o *batch.Outcome) *page {
	p := &page{Title: title(o), Caveat: caveat(o), Out: text.Printable(o.Out), Totals: totalsByStatus(o), Items: o.Summary.Total()}
	p.Data = pageData{Texts: []string{}, Items: []pageItem{}, index: map[string]textID{}}
	p.Pictures = pictures(o)
	counts, pictured := map[group]int{}, 0
	for r := range o.Results {
		picture, readiness := 0, readinessOf(o, &r)
		if len(r.Preview) > 0 {
			pictured++
			picture = pictured
		}
		p.Data.addItem(&r, picture, readiness)
		p.Publishing.add(readiness)
		if t, ok := taskFor(&r); ok {
			p.Data.addTask(t, picture)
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
	slices.SortStableFunc(p.Data.Items, func(a, b pageItem) int { return a.urgency - b.urgency })
	slices.SortFunc(p.Data.Tasks, func(a, b pageTask) int { return byName(a.task, b.task) })
	p.TaskTotal, p.Advice = taskTotal(len(p.Data.Tasks)), checklistAdvice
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

func pictures(o *batch.Outcome) iter.Seq[string] {
	return func(yield func(string) bool) {
		for r := range o.Results {
			if len(r.Preview) > 0 && !yield("data:image/png;base64,"+base64.StdEncoding.EncodeToString(r.Preview)) {
				return
			}
		}
	}
}

func (d *pageData) addItem(r *converter.Result, picture int, readiness readiness) {
	item := pageItem{
		Head: d.ids(r.Source, r.Output, string(r.Status), label(r), r.Name, string(r.Dialect), string(readiness)), Picture: picture,
		Before: d.manifests(r.Before), After: d.manifests(r.After), urgency: urgency(r),
	}
	for _, f := range r.Findings {
		item.Findings = append(item.Findings, d.ids(string(f.Severity), f.Code, f.Message, advice(f)))
	}
	for _, c := range r.Fields {
		item.Fields = append(item.Fields, d.ids(c.From, c.To, compact(c.Old), compact(c.New), c.By))
	}
	for _, c := range r.Files {
		item.Files = append(item.Files, d.ids(string(c.Action), describeFile(c)))
	}
	for _, model := range r.Metrics {
		row := d.ids(model.Model)
		for _, m := range measures(model.Counts, r.Budget) {
			row = append(row, d.ids(m.String(), m.excess())...)
		}
		item.Models = append(item.Models, row)
	}
	d.Items = append(d.Items, item)
}

func (d *pageData) addTask(t task, picture int) {
	packed := pageTask{Head: d.ids(t.name, t.path), Picture: picture, task: t}
	for _, s := range t.settings {
		packed.Settings = append(packed.Settings, d.ids(s.field, s.value))
	}
	d.Tasks = append(d.Tasks, packed)
}

func (d *pageData) manifests(manifests []converter.Manifest) [][]textID {
	var rows [][]textID
	for _, m := range manifests {
		content := strings.ReplaceAll(text.UnixLines(strings.TrimRight(m.Text, "\r\n")), "\t", "  ")
		rows = append(rows, d.ids(append([]string{m.Name}, strings.Split(content, "\n")...)...))
	}
	return rows
}

func (d *pageData) ids(texts ...string) []textID {
	ids := make([]textID, len(texts))
	for i, s := range texts {
		id, known := d.index[s]
		if !known {
			id = textID(len(d.Texts))
			d.index[s], d.Texts = id, append(d.Texts, text.Printable(s))
		}
		ids[i] = id
	}
	return ids
}
