package batch

import (
	"context"
	"iter"

	"github.com/wearable-migrate/wearable-migrate/converter"
)

// An Outcome is what a run did.
type Outcome struct {
	Results iter.Seq[converter.Result] // sorted by Source; it can be ranged over again
	Summary Summary

	Out           string // where the outputs go; "" in place, and for Check
	DryRun        bool
	Checked       bool // it is Check's
	ForPublishing bool // the items were judged with Options.Publish
	Interrupted   bool // some items were not reached
}

// A Summary counts the items by status.
type Summary struct {
	Converted int `json:"converted"`
	Current   int `json:"current"`
	Skipped   int `json:"skipped"`
	Failed    int `json:"failed"`
}

// Total is the number of items.
func (s Summary) Total() int { return s.Converted + s.Current + s.Skipped + s.Failed }

func (s *Summary) count(status converter.Status) {
	switch status {
	case converter.Converted:
		s.Converted++
	case converter.Current:
		s.Current++
	case converter.Skipped:
		s.Skipped++
	case converter.Failed:
		s.Failed++
	}
}

// collect makes the pass over every item. Its results are the one place where
// shared ids are marked, as only then are all ids known.
func (r *run) collect(ctx context.Context, p pass, passedOver ...converter.Result) *Outcome {
	outcome, all, ids := &Outcome{ForPublishing: r.opts.Publish}, &store{}, r.idsBeforehand
	if ids == nil {
		ids = sharedIDs{}
	}
	keep := func(_ *job, result converter.Result) {
		if r.opts.Brief && len(all.rows) > 0 { // the first may be the only one
			abridge(&result)
		}
		if r.idsBeforehand == nil {
			ids.add(result)
		}
		all.add(result)
		outcome.Summary.count(result.Status)
	}
	for _, result := range passedOver {
		keep(nil, result)
	}
	r.each(ctx, p, keep)
	all.sort()
	outcome.Interrupted = ctx.Err() != nil
	outcome.Results = func(yield func(converter.Result) bool) {
		for _, row := range all.rows {
			result := all.result(row)
			if r.opts.Brief && len(all.rows) > 1 {
				abridge(&result)
			}
			if !yield(ids.marked(result, r.opts.Options)) {
				return
			}
		}
	}
	if r.opts.Strict { // a shared id fails its items
		outcome.Summary = Summary{}
		for result := range outcome.Results {
			outcome.Summary.count(result.Status)
		}
	}
	return outcome
}

func abridge(r *converter.Result) { r.Fields, r.Files, r.Before, r.After = nil, nil, nil, nil }
