package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/report"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A request is one call of convert or check: its options, and who wants the outcome.
type request struct {
	ctx    context.Context
	paths  []string
	opts   batch.Options
	stdout report.Format
	files  []reportFile

	command report.Command // for the text on stdout; run fills it in
}

func newRequest(c *cli.Context) (*request, error) {
	r := &request{ctx: c.Context, paths: pathArguments(c)}
	r.opts.Exclude = c.StringSlice("exclude")
	r.opts.Jobs = c.Int("jobs")
	r.opts.Strict = c.Bool("strict")
	r.opts.Publish = c.Bool("publish")
	if c.IsSet("jobs") && (r.opts.Jobs < 1 || r.opts.Jobs > 1024) {
		return nil, fmt.Errorf("--jobs is %d; give a number from 1 to 1024", r.opts.Jobs)
	}
	for _, codes := range c.StringSlice("allow") {
		r.opts.Allow = append(r.opts.Allow, text.SplitList(codes)...)
	}
	format, err := choice(c, "format")
	if err != nil {
		return nil, err
	}
	r.stdout = report.JSON
	if format == "text" {
		r.stdout = report.Text(report.TextOptions{Diff: c.Bool("diff"), Color: wantsColor(), Command: &r.command})
		r.opts.Brief = !c.Bool("diff")
	}
	r.opts.Fixes = c.String("fixes")
	r.opts.Encoding = c.String("encoding")
	for _, name := range c.StringSlice("report") {
		if err := r.addReport(name); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// An operation is batch.Convert or batch.Check.
type operation func(context.Context, []string, batch.Options) (*batch.Outcome, error)

// run does the work, writes the reports and prints the results.
func (r *request) run(do operation) error {
	outcome, err := r.runWithProgress(do, r.opts)
	if err != nil {
		return err
	}
	// Files come first, as a closed pipe ends the program.
	var faults []error
	r.command = report.Command{ReadFixes: r.opts.Fixes, Target: r.opts.Target}
	for _, file := range r.files {
		err := file.write(outcome)
		switch {
		case err != nil:
			faults = append(faults, err)
		case file.isSheet:
			r.command.WroteFixes = file.path
		default:
			r.command.WroteReports = append(r.command.WroteReports, file.path)
		}
	}
	if err := r.stdout(os.Stdout, outcome); err != nil {
		faults = append(faults, fmt.Errorf("the results cannot be printed: %w", err))
	}
	if err = errors.Join(faults...); err != nil {
		complain(err)
	}
	return exitCodeFor(outcome.Interrupted, outcome.Summary.Failed > 0 || err != nil)
}

func (r *request) runWithProgress(do operation, opts batch.Options) (*batch.Outcome, error) {
	showProgress, wipeProgress := newProgress()
	defer wipeProgress()
	opts.Progress = showProgress

	releaseMemory := tuneMemory()
	defer releaseMemory()
	return do(r.ctx, r.paths, opts)
}

// exitCodeFor returns the error that ends the program with the right code, or nil for 0.
func exitCodeFor(interrupted, failed bool) error {
	switch {
	case interrupted:
		return exitInterrupted
	case failed:
		return exitFailed
	}
	return nil
}
