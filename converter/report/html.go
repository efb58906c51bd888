package report

import (
	"cmp"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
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
	return page.ExecuteTemplate(w, "report.html", newPage(o))
}

type page struct {
	Title, Caveat, Out string
	Totals             []total
	Items, Attention   int
	Groups, Notes      []*group
	Data               pageData
	Pictures           []string // data URIs: most of the page, so they come last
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

	index map[string]textID
}

// A textID is an index into pageData.Texts.
type textID int

// A pageItem has short keys, as they repeat. page/report.js names them.
type pageItem struct {
	Head     []textID   `json:"h"` // source, output, status, label, name, dialect
	Picture  int        `json:"p"` // an index into page.Pictures; 0 for none
	Findings [][]textID `json:"n"` // severity, code, message, advice
	Fields   [][]textID `json:"v"` // from, to, old, new, by
	Files    [][]textID `json:"f"` // action, description
	Before   [][]textID `json:"b"` // name, lines…
	After    [][]textID `json:"a"`

	urgency int
}

func newPage(o *batch.Outcome) *page {
	p := &page{Title: title(o), Caveat: caveat(o), Out: text.Printable(o.Out), Totals: totalsByStatus(o), Items: o.Summary.Total()}
	p.Data = pageData{Texts: []string{}, Items: []pageItem{}, index: map[string]textID{}}
	p.Pictures = []string{""}
	counts := map[group]int{}
	for r := range o.Results {
		p.Data.add(&r, p.addPicture(r.Preview))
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

func (p *page) addPicture(png []byte) int {
	if len(png) == 0 {
		return 0
	}
	p.Pictures = append(p.Pictures, "data:image/png;base64,"+base64.StdEncoding.EncodeToString(png))
	return len(p.Pictures) - 1
}

func (d *pageData) add(r *converter.Result, picture int) {
	item := pageItem{
		Head: d.ids(r.Source, r.Output, string(r.Status), label(r), r.Name, string(r.Dialect)), Picture: picture,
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
	d.Items = append(d.Items, item)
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
