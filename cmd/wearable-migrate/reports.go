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

	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/report"
	"github.com/wearable-migrate/wearable-migrate/internal/paths"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
)

// A reportFile is a report or a fix sheet to write after the run.
type reportFile struct {
	path   string
	format report.Format
	whole  bool // it is not written of an interrupted run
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
	if !strings.EqualFold(filepath.Ext(path), ".csv") {
		return fmt.Errorf("the fix sheet %s is CSV; end its name with .csv", path)
	}
	if err := r.addFile(reportFile{path, report.FixSheet, true}); err != nil {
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
	var fresh bytes.Buffer
	if err := report.FixSheet(&fresh, outcome); err != nil {
		return err
	}
	if onlyHeader := bytes.Count(old, []byte("\n")) == 1 && bytes.HasPrefix(fresh.Bytes(), old); onlyHeader || bytes.Equal(old, fresh.Bytes()) {
		return nil
	}
	return fmt.Errorf("%s differs from the sheet that this run would write, so it may hold your edits; "+
		"apply it with --fixes, choose another name, or pass --force to replace it", path)
}

// addFile fails early for a path that cannot be written, as a run in place cannot be reported twice.
func (r *request) addFile(file reportFile) error {
	if slices.ContainsFunc(r.files, func(other reportFile) bool { return paths.Same(other.path, file.path) && other.whole != file.whole }) {
		return fmt.Errorf("%s is named as a report and as the fix sheet; give each its own name", file.path)
	}
	if info, err := os.Stat(file.path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s exists, and is not a file; choose another name", file.path)
	} else if err != nil && !errors.Is(err, os.ErrNotExist) {
		return file.unwritable(err)
	}
	if err := r.guardInputs(file.path); err != nil {
		return err
	}
	if err := safefile.Probe(filepath.Dir(file.path)); err != nil {
		return file.unwritable(err)
	}
	r.files, r.opts.Spare = append(r.files, file), append(r.opts.Spare, file.path)
	return nil
}

// guardInputs lets a report replace nothing among the sources but an earlier report.
func (r *request) guardInputs(path string) error {
	if paths.Same(path, r.opts.Fixes) {
		return fmt.Errorf("%s would replace the fix sheet that is being read; choose another name", path)
	}
	if info, err := os.Stat(path); err != nil || info.Size() == 0 {
		return nil //nolint:nilerr // there is nothing to lose
	}
	sources := slices.Clone(r.paths)
	for i, source := range sources {
		if hasManifestName(source) {
			sources[i] = filepath.Dir(source)
		}
	}
	if paths.NewGuard(sources...).Covers(path) && !report.IsReport(path) {
		return fmt.Errorf("%s is a file among the sources, and no earlier report, so it is never replaced; choose another name", path)
	}
	return nil
}

func hasManifestName(path string) bool {
	return slices.Contains([]string{"asset.json", "wearable.json", "builder.json", "scene.json"}, strings.ToLower(filepath.Base(path)))
}

func (f reportFile) write(outcome *batch.Outcome) error {
	if f.whole && outcome.Interrupted {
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
