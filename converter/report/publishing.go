package report

import (
	"fmt"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

// A readiness says whether an item can be published. It is "" for a
// run without --publish, and for what is not a wearable.
type readiness string

const (
	ready    readiness = "ready"
	notReady readiness = "not-ready"
)

func readinessOf(o *batch.Outcome, r *converter.Result) readiness {
	switch {
	case !o.ForPublishing || r.Status == converter.Skipped:
		return ""
	case isWritten(r) && !slices.ContainsFunc(r.Findings, stopsPublishing):
		return ready
	}
	return notReady
}

// stopsPublishing reports whether a finding makes its item not ready. --allow turns a finding into
// a note. That settles a warning, which is the owner's to weigh, but a site still refuses an error.
func stopsPublishing(f converter.Finding) bool {
	r := rule.Find(f.Code)
	if r == nil {
		return false
	}
	if r.IsError() {
		return true
	}
	return f.Severity == converter.Warning && r.Has(rule.StopsPublishing)
}

// A publishingTotal counts items by their readiness.
type publishingTotal struct{ Ready, NotReady int }

func (p *publishingTotal) add(r readiness) {
	switch r {
	case ready:
		p.Ready++
	case notReady:
		p.NotReady++
	}
}

// Checked is the number of items that have a readiness.
func (p publishingTotal) Checked() int { return p.Ready + p.NotReady }

func (p publishingTotal) String() string {
	verb := "are"
	if p.Ready == 1 || p.Checked() == 1 {
		verb = "is"
	}
	return fmt.Sprintf("%d of %s %s ready to publish", p.Ready, countOf(p.Checked(), "item", "items"), verb)
}

// A measure is one of a model's counts against its budget.
type measure struct {
	what          string
	count, budget int
}

func measures(counts, budget converter.Counts) []measure {
	return []measure{
		{"triangles", counts.Triangles, budget.Triangles},
		{"materials", counts.Materials, budget.Materials},
		{"textures", counts.Textures, budget.Textures},
	}
}

func (m measure) String() string { return fmt.Sprintf("%s %d of %d", m.what, m.count, m.budget) }

// excess is "" for a count within its budget.
func (m measure) excess() string {
	if m.count <= m.budget {
		return ""
	}
	return fmt.Sprintf("%d over", m.count-m.budget)
}
