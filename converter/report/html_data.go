package report

import (
	"encoding/base64"
	"iter"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A pageItem is an item as page/report.js reads it. To keep the page small, its keys
// are single letters, and its texts are numbers in a [textTable].
type pageItem struct {
	NewTexts []string   `json:"t,omitempty"` // the texts that it adds to the table
	Head     []textID   `json:"h"`           // source, output, status, label, name, dialect, readiness
	Urgency  int        `json:"u"`
	Picture  int        `json:"p"` // its number among page.Pictures, from 1; 0 for none
	Findings [][]textID `json:"n"` // severity, code, message, advice
	Fields   [][]textID `json:"v"` // from, to, old, new, by
	Files    [][]textID `json:"f"` // action, description
	Before   [][]textID `json:"b"` // name, lines…
	After    [][]textID `json:"a"`
	Models   [][]textID `json:"m,omitempty"` // name, then each measure and its excess
}

// A pageTask is a task as page/checklist.js reads it.
type pageTask struct {
	Site     string      `json:"site"`
	Name     string      `json:"name"`
	Path     string      `json:"path"`
	Picture  int         `json:"picture"`
	Settings [][2]string `json:"settings"` // label, value

	task task
}

func newPageTask(t task, picture int) pageTask {
	shown := pageTask{Name: text.Printable(t.name), Path: text.Printable(t.path), Picture: picture, task: t}
	shown.Site = t.site.String()
	for _, s := range t.settings {
		shown.Settings = append(shown.Settings, [2]string{text.Printable(s.label), text.Printable(s.value)})
	}
	return shown
}

func pictures(o *batch.Outcome) iter.Seq[string] {
	return func(yield func(string) bool) {
		for r := range o.Results {
			if len(r.Preview) == 0 {
				continue
			}
			if !yield("data:image/png;base64," + base64.StdEncoding.EncodeToString(r.Preview)) {
				return
			}
		}
	}
}

// withPictureNumbers gives each result with the number of its preview among pictures, or 0.
func withPictureNumbers(o *batch.Outcome) iter.Seq2[converter.Result, int] {
	return func(yield func(converter.Result, int) bool) {
		pictured := 0
		for r := range o.Results {
			picture := 0
			if len(r.Preview) > 0 {
				pictured++
				picture = pictured
			}
			if !yield(r, picture) {
				return
			}
		}
	}
}

func pageItems(o *batch.Outcome) iter.Seq2[int, pageItem] {
	return func(yield func(int, pageItem) bool) {
		table := textTable{known: map[string]textID{}}
		i := 0
		for r, picture := range withPictureNumbers(o) {
			if !yield(i, table.pack(&r, picture, readinessOf(o, &r))) {
				return
			}
			i++
		}
	}
}

// A textID is an index into the NewTexts of all items, joined in their order.
type textID int

// A textTable numbers texts, so that the many that items share are not written for each.
type textTable struct {
	known map[string]textID
	next  textID
	added []string // since the last item was packed
}

// maxKnownTexts bounds a table's memory. A text that it forgot is written once more.
const maxKnownTexts = 20_000

func (t *textTable) pack(r *converter.Result, picture int, readiness readiness) pageItem {
	if len(t.known) > maxKnownTexts {
		clear(t.known)
	}
	item := pageItem{
		Head:    t.ids(r.Source, r.Output, string(r.Status), label(r), r.Name, string(r.Dialect), string(readiness)),
		Urgency: urgency(r),
		Picture: picture,
		Before:  t.manifests(r.Before),
		After:   t.manifests(r.After),
	}
	for _, f := range r.Findings {
		item.Findings = append(item.Findings, t.ids(string(f.Severity), f.Code, f.Message, advice(f)))
	}
	for _, c := range r.Fields {
		item.Fields = append(item.Fields, t.ids(c.From, c.To, compact(c.Old), compact(c.New), c.By))
	}
	for _, c := range r.Files {
		item.Files = append(item.Files, t.ids(string(c.Action), describeFile(c)))
	}
	for _, model := range r.Metrics {
		row := t.ids(model.Model)
		for _, m := range measures(model.Counts, r.Budget) {
			row = append(row, t.ids(m.String(), m.excess())...)
		}
		item.Models = append(item.Models, row)
	}
	item.NewTexts = t.added
	t.added = nil
	return item
}

// manifests numbers each line on its own, as most lines are the same in every item.
func (t *textTable) manifests(manifests []converter.Manifest) [][]textID {
	var rows [][]textID
	for _, m := range manifests {
		content := strings.ReplaceAll(text.UnixLines(strings.TrimRight(m.Text, "\r\n")), "\t", "  ")
		rows = append(rows, t.ids(append([]string{m.Name}, strings.Split(content, "\n")...)...))
	}
	return rows
}

// ids returns the number of each text, and adds those that are new.
func (t *textTable) ids(texts ...string) []textID {
	ids := make([]textID, len(texts))
	for i, s := range texts {
		id, known := t.known[s]
		if !known {
			id = t.next
			t.next++
			t.known[strings.Clone(s)] = id // without a copy, one line would keep its whole manifest in memory
			t.added = append(t.added, text.Printable(s))
		}
		ids[i] = id
	}
	return ids
}
