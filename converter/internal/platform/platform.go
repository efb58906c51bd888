// Package platform holds the judges of a finished item, a file for each. convert
// calls them on what it would write, and check on what is there. A judge changes nothing.
package platform

import (
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// An Item is what is judged.
type Item struct {
	wearable.Item
	Files *fileset.Set

	Entity    bool // it is ADR-68's entity, which no dialog sees
	Unordered bool // it is a folder that its owner will zip
	Publish   bool // publishing is judged too; Files must measure its models

	Origin  func(field string) string // where a field's value came from, for a message
	Unknown []string                  // the fields whose values could not be settled, so that there is nothing to judge
}

// A Verdict is what the judges found.
type Verdict struct {
	Findings rule.List
	Metrics  []Metrics // with Publish
	Budget   Counts
}

// Judge asks the judges in the order in which an archive meets them.
func Judge(item Item) (v Verdict) {
	u := newUpload(item)
	v.Findings = importer(u)
	if !item.Entity {
		v.Findings = append(v.Findings, dialog(u)...)
	}
	if item.Publish {
		v.Findings = append(v.Findings, publishing(u)...)
		v.Metrics, v.Budget = metrics(u), budgetOf(&u.Manifest.Data)
	}
	return v
}
