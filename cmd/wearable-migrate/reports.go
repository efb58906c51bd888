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
	isSheet bool // an interrupted run writes no sheet, as it would lack rows

	mustBeNew bool // it is a sheet that was not there at the start, so one that appears meanwhile stays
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

// addFixSheet adds a fix sheet to write after the run. It refuses at once to replace a sheet that may
// hold someone's decisions: a dry run tells whether that is still as we would write it.
func (r *request) addFixSheet(path string) error {
	formats := map[string]report.Format{".xlsx": report.FixWorkbook, ".csv": report.FixSheet}
	format := formats[strings.ToLower(filepath.Ext(path))]
	if format == nil {
		return fmt.Errorf("the fix sheet %s has no known format; end its name with .xlsx or .csv", path)
	}
	_, err := os.Lstat(path)
	isNew := errors.Is(err, os.ErrNotExist)
	sheet := reportFile{path: path, format: format, isSheet: true, mustBeNew: isNew && !r.opts.Force}
	if err := r.addFile(sheet); err != nil {
		return err
	}
	old, err := os.ReadFile(path)
	if r.opts.Force || errors.Is(err, os.ErrNotExist) || (err == nil && len(old) == 0) {
		return nil
	}
	rehearsal := r.opts
	rehearsal.DryRun = true
	rehearsal.Brief = true
	rehearsal.Preview = false
	outcome, err := r.runWithProgress(batch.Convert, rehearsal)
	if err != nil || outcome.Interrupted {
		return err
	}
	noRows := &batch.Outcome{Results: slices.Values([]converter.Result{})}
	for _, untouched := range []*batch.Outcome{outcome, noRows} {
		var fresh bytes.Buffer
		if err := format(&fresh, untouched); err != nil {
			return fmt.Errorf("%s cannot be written: %w", path, err)
		}
		if bytes.Equal(old, fresh.Bytes()) {
			return nil
		}
	}
	return fmt.Errorf("%s differs from the sheet that this run would write, so it may hold your edits; "+
		"apply it with --fixes, choose another name, or pass --force to replace it", path)
}

// addFile adds a report or a sheet to write after the run. It fails for a path that cannot be written,
// so that the user learns of it before any item is changed.
func (r *request) addFile(file reportFile) error {
	for _, other := range r.files {
		if other.isSheet != file.isSheet && paths.Same(other.path, file.path) {
			return fmt.Errorf("%s is named as a report and as the fix sheet; give each its own name", file.path)
		}
	}
	info, err := os.Stat(file.path)
	if err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s exists, and is not a file; choose another name", file.path)
	}
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return file.unwritable(err)
	}
	if err := r.guardInputs(file); err != nil {
		return err
	}
	if err := safefile.Probe(file.path); err != nil {
		return file.unwritable(err)
	}
	r.files = append(r.files, file)
	r.opts.Spare = append(r.opts.Spare, file.path)
	return nil
}

// guardInputs refuses a report or a sheet that would replace a file among the sources, unless that is
// an earlier one of its kind. No report replaces a fix sheet, wherever that lies.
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
		return fmt.Errorf("%s is a fix sheet, which may hold your edits, so no report replaces it; "+
			"choose another name", path)
	}
	sources := slices.Clone(r.paths)
	for i, source := range sources {
		if hasManifestName(source) {
			sources[i] = filepath.Dir(source)
		}
	}
	if paths.NewGuard(sources...).Covers(path) {
		return fmt.Errorf("%s is a file among the sources, and no earlier report, so it is never replaced; "+
			"choose another name", path)
	}
	return nil
}

func hasManifestName(path string) bool {
	manifests := []string{"asset.json", "wearable.json", "builder.json", "scene.json"}
	return slices.Contains(manifests, strings.ToLower(filepath.Base(path)))
}

func (f reportFile) write(outcome *batch.Outcome) error {
	if f.isSheet && outcome.Interrupted {
		return nil
	}
	write := safefile.Replace
	if f.mustBeNew {
		write = safefile.Create
	}
	err := os.MkdirAll(filepath.Dir(f.path), 0o777)
	if err == nil {
		err = write(f.path, func(w io.Writer) error { return f.format(w, outcome) })
	}
	if err != nil {
		return f.unwritable(err)
	}
	return nil
}

func (f reportFile) unwritable(err error) error {
	fix := "check the folder and its free space"
	if errors.Is(err, safefile.ErrInUse) || errors.Is(err, os.ErrExist) {
		fix = "close it or move it away, or choose another name"
	}
	return fmt.Errorf("%s cannot be written: %w; %s", f.path, safefile.Cause(err), fix)
}
