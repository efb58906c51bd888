package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/report"
	"github.com/wearable-migrate/wearable-migrate/internal/paths"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// A reportFile is a report or a fix sheet to write after the run.
type reportFile struct {
	path    string
	format  report.Format
	isSheet bool // it is not written of an interrupted run
}

func (r *request) addReport(path string) error {
	format, err := report.ForFile(path)
	if err != nil {
		return err
	}
	if hasManifestName(path) {
		return fmt.Errorf("the report %s has a manifest's name; choose another", path)
	}
	r.opts.Brief = false
	r.opts.Preview = r.opts.Preview || strings.EqualFold(filepath.Ext(path), ".html")
	return r.addFile(reportFile{path: path, format: format})
}

// addFixSheet refuses, before anything is written, to replace a sheet that may
// hold someone's decisions. A dry run tells whether it is still as we would write it.
func (r *request) addFixSheet(path string) error {
	format := map[string]report.Format{".xlsx": report.FixWorkbook, ".csv": report.FixSheet}[strings.ToLower(filepath.Ext(path))]
	if format == nil {
		return fmt.Errorf("the fix sheet %s has no known format; end its name with .xlsx or .csv", path)
	}
	if err := r.addFile(reportFile{path, format, true}); err != nil {
		return err
	}
	old, err := os.ReadFile(path)
	if r.opts.Force || errors.Is(err, os.ErrNotExist) || err == nil && len(old) == 0 {
		return nil
	}
	rehearsal := r.opts
	rehearsal.DryRun, rehearsal.Brief, rehearsal.Preview = true, true, false
	outcome, err := r.watch(batch.Convert, rehearsal)
	if err != nil || outcome.Interrupted {
		return err
	}
	noRows := &batch.Outcome{Results: slices.Values([]converter.Result{})}
	for _, untouched := range []*batch.Outcome{outcome, noRows} {
		var fresh bytes.Buffer
		if err := format(&fresh, untouched); err != nil {
			return fmt.Errorf("%s cannot be written: %w", path, err)
		} else if bytes.Equal(old, fresh.Bytes()) {
			return nil
		}
	}
	return fmt.Errorf("%s differs from the sheet that this run would write, so it may hold your edits; "+
		"apply it with --fixes, choose another name, or pass --force to replace it", path)
}

// addFile fails early for a path that cannot be written, as a run in place cannot be reported twice.
func (r *request) addFile(file reportFile) error {
	if slices.ContainsFunc(r.files, func(other reportFile) bool { return paths.Same(other.path, file.path) && other.isSheet != file.isSheet }) {
		return fmt.Errorf("%s is named as a report and as the fix sheet; give each its own name", file.path)
	}
	if info, err := os.Stat(file.path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s exists, and is not a file; choose another name", file.path)
	} else if err != nil && !errors.Is(err, os.ErrNotExist) {
		return file.unwritable(err)
	}
	if err := r.guardInputs(file); err != nil {
		return err
	}
	if err := safefile.Probe(filepath.Dir(file.path)); err != nil {
		return file.unwritable(err)
	}
	r.files, r.opts.Spare = append(r.files, file), append(r.opts.Spare, file.path)
	return nil
}

// guardInputs lets a file replace nothing among the sources but an earlier one of
// its kind. No report replaces a fix sheet, wherever that lies.
func (r *request) guardInputs(file reportFile) error {
	path := file.path
	if paths.Same(path, r.opts.Fixes) {
		return fmt.Errorf("%s would replace the fix sheet that is being read; choose another name", path)
	}
	if info, err := os.Stat(path); err != nil || info.Size() == 0 {
		return nil //nolint:nilerr // there is nothing to lose
	}
	if report.IsReport(path) {
		return nil
	}
	if report.IsFixSheet(path) {
		if file.isSheet {
			return nil // addFixSheet looks for edits
		}
		return fmt.Errorf("%s is a fix sheet, which may hold your edits, so no report replaces it; choose another name", path)
	}
	sources := slices.Clone(r.paths)
	for i, source := range sources {
		if hasManifestName(source) {
			sources[i] = filepath.Dir(source)
		}
	}
	if paths.NewGuard(sources...).Covers(path) {
		return fmt.Errorf("%s is a file among the sources, and no earlier report, so it is never replaced; choose another name", path)
	}
	return nil
}

func hasManifestName(path string) bool {
	return slices.Contains([]string{"asset.json", "wearable.json", "builder.json", "scene.json"}, strings.ToLower(filepath.Base(path)))
}

func (f reportFile) write(outcome *batch.Outcome) error {
	if f.isSheet && outcome.Interrupted {
		return nil
	}
	err := os.MkdirAll(filepath.Dir(f.path), 0o777)
	if err == nil {
		err = safefile.Write(safefile.Anywhere{}, f.path, safefile.Options{}, func(w io.Writer) error { return f.format(w, outcome) })
	}
	if err != nil {
		return f.unwritable(err)
	}
	return nil
}

func (f reportFile) unwritable(err error) error {
	return fmt.Errorf("%s cannot be written: %w; check the folder and its free space", f.path, safefile.Cause(err))
}
