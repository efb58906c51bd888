// Package batch converts, checks and restores whole trees of wearables, on all
// cores. The outcome does not depend on the number of workers.
//
// An item's trouble is in its result and stops no other item. An error from
// this package means a wrong call, and that nothing was written.
package batch

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/engine"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
)

// Options adjust a run.
type Options struct {
	// For every item. InPlace replaces the originals, keeping backups. Brief keeps
	// only what a summary needs of a run of several items: no fields, files or manifests.
	converter.Options

	Out      string   // a folder, or FILE.zip for a single item; the default is "migrated"
	DryRun   bool     // everything but the last step
	Force    bool     // replace an output that exists and differs
	Fixes    string   // the path of a fix sheet, whose rows win over Edits
	Encoding string   // the code page of manifests, file names and the fix sheet that are not Unicode
	Exclude  []string // doublestar patterns of paths to leave out of the walk
	Spare    []string // files that are no part of any item, such as the run's reports
	Jobs     int      // the default is all cores

	// Progress is called, by one goroutine at a time, as items are done. found
	// grows as folders are searched and ZIPs are opened.
	Progress func(done, found int)
}

// Convert migrates every item at or below the paths. When ctx ends, it finishes
// the items in hand and returns what was done.
func Convert(ctx context.Context, paths []string, opts Options) (*Outcome, error) {
	r, err := newRun(paths, opts, true)
	if err != nil {
		return nil, err
	}
	if opts.Fixes != "" {
		if r.fixes, err = r.readFixes(ctx); err != nil {
			return nil, err
		}
	}
	if r.out.isFile {
		if err := r.requireOneItem(ctx); err != nil {
			return nil, err
		}
	}
	hidden, err := r.surveyOutputs(ctx)
	if err != nil {
		return nil, err
	}
	if opts.Strict {
		r.idsBeforehand = sharedIDs{}
		r.each(ctx, pass{do: r.rehearse}, func(_ *job, result converter.Result) { r.idsBeforehand.add(result) })
	}
	outcome := r.collect(ctx, pass{do: r.convert, locks: opts.InPlace && !opts.DryRun}, hidden...)
	outcome.DryRun, outcome.Out = opts.DryRun, r.out.given
	return outcome, nil
}

// Check tells of every item at or below the paths whether the Builder takes it
// as it is. It changes nothing.
func Check(ctx context.Context, paths []string, opts Options) (*Outcome, error) {
	r, err := newRun(paths, opts, false)
	if err != nil {
		return nil, err
	}
	outcome := r.collect(ctx, pass{do: func(_ *job, item *source.Item) converter.Result { return engine.Check(item, opts.Options) }})
	outcome.Checked = true
	return outcome, nil
}

// A run is the state that the workers share.
type run struct {
	opts          Options
	tree          *source.Tree
	out           *destination
	fixes         map[string][]converter.Edit // by source
	idsBeforehand sharedIDs                   // under Strict, where an item that shares one must not be written
	begun         atomic.Bool                 // an item has been taken up for conversion
}

func newRun(given []string, opts Options, writes bool) (r *run, err error) {
	switch err := opts.Validate(); {
	case err != nil:
		return nil, err
	case opts.InPlace && opts.Out != "":
		return nil, errors.New("--in-place and --out exclude each other; leave one out")
	}
	r = &run{opts: opts, out: &destination{}}
	if writes && !opts.InPlace {
		r.out = newDestination(opts.Out)
	}
	if r.tree, err = source.NewTree(given, opts.Exclude, append(r.spared(), r.out.top())); err != nil {
		return nil, err
	}
	if err := r.tree.UseEncoding(opts.Encoding); err != nil {
		return nil, fmt.Errorf("--encoding %w", err)
	}
	r.out.guard = r.tree.Guard()
	return r, nil
}

// spared are the files that are no part of any item.
func (r *run) spared() []string { return append([]string{r.opts.Fixes}, r.opts.Spare...) }

func (r *run) optionsFor(item *source.Item) converter.Options {
	opts := r.opts.Options
	opts.Edits = slices.Concat(opts.Edits, r.fixes[item.Source])
	return opts
}

func (r *run) convert(j *job, item *source.Item) converter.Result {
	opts := r.optionsFor(item)
	opts.Brief = opts.Brief && r.begun.Swap(true) // the first may be the only one
	plan := planItem(j, item, opts)
	if r.idsBeforehand.marked(plan.Result, opts).Status == converter.Failed {
		plan.Status = converter.Failed // collect says why
	}
	var refusal *rule.Violation
	if opts.InPlace {
		refusal = r.replace(j, item, plan, settingsOf(opts))
	} else {
		refusal = r.writeOut(item, plan)
	}
	if refusal != nil {
		add(&plan.Result, refusal, opts)
	}
	return plan.Result
}

func isWritten(plan *converter.Plan) bool {
	return plan.Status == converter.Converted || plan.Status == converter.Current
}

// rehearse plans an item without writing, for what must be known of the whole
// run before any of it is written.
func (r *run) rehearse(j *job, item *source.Item) converter.Result {
	opts := r.optionsFor(item)
	opts.Brief, opts.Preview, opts.Publish = true, false, false
	return planItem(j, item, opts).Result
}

func (r *run) requireOneItem(ctx context.Context) error {
	items := 0
	r.each(ctx, pass{do: r.rehearse}, func(_ *job, result converter.Result) {
		if result.Status != converter.Skipped {
			items++
		}
	})
	if items > 1 {
		return fmt.Errorf("--out %s names one archive, but there are %d items; name a folder", r.out.given, items)
	} else if items == 0 && ctx.Err() == nil {
		return r.refuseOutputAsOnlyItem()
	}
	return nil
}

func add(result *converter.Result, v *rule.Violation, opts converter.Options) {
	result.Add(converter.Finding{Code: v.Rule.Code, Field: v.Field, Message: v.Message, Fix: v.Fix, Current: v.Current}, opts)
}
