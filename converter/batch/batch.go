// Package batch converts, checks and restores whole folders of wearables, on all
// cores. The outcome does not depend on the number of workers.
//
// An item's trouble is in its result and stops no other item. An error from
// this package is a usage error, and means that nothing was written.
package batch

import (
	"context"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/engine"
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

	// KeepThumbnail takes back the FitThumbnail of an earlier run in place, which is otherwise
	// remembered. So is its Target, unless this run names one.
	KeepThumbnail bool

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
		r.fixes, err = r.readFixes(ctx)
		if err != nil {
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
		// A shared id then fails its items, so all ids must be known before the first is written.
		r.idsBeforehand = sharedIDs{}
		r.forEachItem(ctx, pass{do: r.rehearse}, func(_ *job, result converter.Result) { r.idsBeforehand.add(result) })
	}

	outcome := r.collect(ctx, pass{do: r.convert, locks: r.inPlace && !opts.DryRun}, hidden...)
	outcome.DryRun = opts.DryRun
	outcome.Out = r.out.given
	return outcome, nil
}

// Check tells of every item at or below the paths whether the upload sites accept
// it as it is. It changes nothing.
func Check(ctx context.Context, paths []string, opts Options) (*Outcome, error) {
	r, err := newRun(paths, opts, false)
	if err != nil {
		return nil, err
	}
	check := func(_ *job, item *source.Item) converter.Result { return engine.Check(item, opts.Options) }
	outcome := r.collect(ctx, pass{do: check})
	outcome.Checked = true
	return outcome, nil
}
