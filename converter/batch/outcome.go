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
	ForPublishing bool // the items were checked with Options.Publish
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

// collect makes the pass over every item, and gathers the results. passedOver are
// results that are known beforehand.
func (r *run) collect(ctx context.Context, p pass, passedOver ...converter.Result) *Outcome {
	outcome := &Outcome{ForPublishing: r.opts.Publish}
	results := newStore()
	ids := sharedIDs{}
	keep := func(_ *job, result converter.Result) {
		// Keep the first item's details: a run of one item prints them.
		if r.opts.Brief && len(results.rows) > 0 {
			dropDetails(&result)
		}
		if r.idsBeforehand == nil {
			ids.add(result)
		}
		results.add(result)
		outcome.Summary.count(result.Status)
	}
	for _, result := range passedOver {
		keep(nil, result)
	}
	r.forEachItem(ctx, p, keep)
	results.sort()
	outcome.Interrupted = ctx.Err() != nil

	// Only now are all ids known, so the shared ones are marked as the results are read.
	if r.idsBeforehand != nil {
		ids = r.idsBeforehand
	}
	outcome.Results = func(yield func(converter.Result) bool) {
		for result := range results.results {
			if r.opts.Brief && len(results.rows) > 1 {
				dropDetails(&result)
			}
			if !yield(ids.withWarnings(result, r.opts.Options)) {
				return
			}
		}
	}
	if r.opts.Strict {
		// The warning on a shared id has failed its items, so count again.
		outcome.Summary = Summary{}
		for result := range outcome.Results {
			outcome.Summary.count(result.Status)
		}
	}
	return outcome
}

// dropDetails frees what a summary of several items does not show.
func dropDetails(r *converter.Result) {
	r.Fields = nil
	r.Files = nil
	r.Before = nil
	r.After = nil
}
