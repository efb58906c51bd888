package batch

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
)

// A run is the state that the workers share.
type run struct {
	opts     Options
	converts bool // false for a check
	inPlace  bool
	tree     *source.Tree
	out      *destination

	fixes         map[string][]converter.Edit // the fix sheet's rows, by source
	idsBeforehand sharedIDs                   // only under Strict
	begun         atomic.Bool                 // a worker has started on the first item
}

func newRun(given []string, opts Options, converts bool) (*run, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	r := &run{opts: opts, converts: converts, inPlace: opts.InPlace, out: &destination{}}
	if r.inPlace && opts.Out != "" {
		return nil, errors.New("--in-place and --out exclude each other; leave one out")
	}
	if converts && !r.inPlace {
		r.out = newDestination(opts.Out)
	}

	tree, err := source.NewTree(given, opts.Exclude, append(r.spared(), r.out.top()))
	if err != nil {
		return nil, err
	}
	if err := tree.UseEncoding(opts.Encoding); err != nil {
		return nil, fmt.Errorf("--encoding %w", err)
	}
	r.tree = tree
	r.out.guard = tree.Guard()
	return r, nil
}

// spared are the run's own files, such as its reports, which are no part of any item.
func (r *run) spared() []string { return append([]string{r.opts.Fixes}, r.opts.Spare...) }

// optionsFor adds an item's rows of the fix sheet to the run's options.
func (r *run) optionsFor(itemSource string) converter.Options {
	opts := r.opts.Options
	opts.Edits = slices.Concat(opts.Edits, r.fixes[itemSource])
	return opts
}

// convert plans one item, and writes it.
func (r *run) convert(j *job, item *source.Item) converter.Result {
	opts := r.optionsFor(item.Source)
	isFirst := !r.begun.Swap(true)
	if isFirst {
		opts.Brief = false // keep the first item's details: a run of one item prints them
	}
	plan := r.plan(j, item, opts)

	// Under Strict, an item that shares an id must not be written. collect adds the finding.
	if r.idsBeforehand.withWarnings(plan.Result, opts).Status == converter.Failed {
		plan.Status = converter.Failed
	}
	if !isWritten(plan) {
		return plan.Result
	}

	var refusal *rule.Violation
	if r.inPlace {
		refusal = writeFailed(item.Source, r.writeInPlace(j, item, plan, opts))
	} else {
		refusal = r.writeOut(item, plan)
	}
	if refusal != nil {
		addFinding(&plan.Result, refusal, opts)
	}
	return plan.Result
}

// isWritten reports whether a plan has an output, which a failed or skipped item has not.
func isWritten(plan *converter.Plan) bool {
	return plan.Status == converter.Converted || plan.Status == converter.Current
}

// rehearse plans an item without writing, for what must be known of the whole
// run before any of it is written. It leaves out the work that only reports need.
func (r *run) rehearse(j *job, item *source.Item) converter.Result {
	opts := r.optionsFor(item.Source)
	opts.Brief = true
	opts.Preview = false
	opts.Publish = false
	return r.plan(j, item, opts).Result
}

// requireOneItem refuses a run with several items, as its --out names a single archive.
func (r *run) requireOneItem(ctx context.Context) error {
	items := 0
	r.forEachItem(ctx, pass{do: r.rehearse}, func(_ *job, result converter.Result) {
		if result.Status != converter.Skipped {
			items++
		}
	})
	if items > 1 {
		return fmt.Errorf("--out %s names one archive, but there are %d items; name a folder", r.out.given, items)
	}
	if items == 0 && ctx.Err() == nil {
		return r.refuseOutputAsOnlyItem()
	}
	return nil
}

// addFinding adds what only the run can know to an item's result. An error fails the item.
func addFinding(result *converter.Result, v *rule.Violation, opts converter.Options) {
	finding := converter.Finding{Code: v.Rule.Code, Field: v.Field, Message: v.Message, Fix: v.Fix, Current: v.Current}
	result.Add(finding, opts)
}
