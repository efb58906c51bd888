package batch

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter"
)

// An Outcome is what a run did.
type Outcome struct {
	Results iter.Seq[converter.Result] // sorted by Source; it can be ranged over again
	Summary Summary

	Out         string // where the outputs go; "" in place, and for Check
	DryRun      bool
	Checked     bool // it is Check's
	Interrupted bool // some items were not reached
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

// A stored result keeps its bulk packed, so that a large run fits in little memory.
type stored struct {
	converter.Result
	details []byte
}

// collect runs the task on every item, and then the checks across items.
func (r *run) collect(ctx context.Context, do task) *Outcome {
	var all []*stored
	late := newTwins()
	r.each(ctx, do, func(_ *job, result converter.Result) {
		s := &stored{Result: result}
		if !r.opts.Brief || len(all) == 0 { // it may be the only one
			s.details = pack(&result)
		}
		s.Fields, s.Files, s.Before, s.After = nil, nil, nil, nil
		all = append(all, s)
		late.add(result)
	})
	if r.opts.Brief && len(all) > 1 {
		all[0].details = nil
	}
	slices.SortFunc(all, func(a, b *stored) int {
		return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Status, b.Status))
	})

	outcome := &Outcome{Interrupted: ctx.Err() != nil}
	late.sort()
	for _, s := range all {
		if r.twins == nil {
			late.mark(&s.Result, r.opts.Options)
		}
		outcome.Summary.count(s.Status)
	}
	outcome.Results = func(yield func(converter.Result) bool) {
		for _, s := range all {
			if !yield(unpack(s.details, s.Result)) {
				return
			}
		}
	}
	return outcome
}
