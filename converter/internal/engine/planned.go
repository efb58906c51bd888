package engine

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/platform"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// planned is what a migration or an audit made, before it is put in the exported types.
type planned struct {
	files    *fileset.Set
	item     wearable.Item
	urn      string
	dialect  legacy.Dialect
	ledger   []*fields.Record // nil for an audit, and if the manifests could not be read
	checked  platform.Result
	findings rule.List
}

// verifyAndPass verifies an audited item, and reports whether a migration has nothing to mend.
func (d *planned) verifyAndPass(opts options.Options) bool {
	if callsForMigration(opts, d.findings) {
		return false
	}
	d.findings.Add(d.files.VerifyWhole()...)
	return !callsForMigration(opts, d.findings)
}

// migratedResult is Current for a migration that changes nothing.
func (d *planned) migratedResult(source string, opts options.Options) Result {
	changes := d.files.Changes()
	notes, repacked := d.files.Repacking()
	result := Result{Source: source, Status: Current, After: manifestsOf(d.files.After())}
	if len(changes) > 0 || repacked {
		result.Status, result.Dialect = Converted, d.dialect
	}
	if result.Status == Converted && d.ledger != nil {
		result.Files, notes = fileChanges(changes), append(notes, fileset.NoteDropped(changes)...)
		if !opts.Brief {
			result.Fields = fieldChanges(fields.Join(d.ledger...), result.After)
		}
	}
	return d.conclude(result, slices.Concat(d.findings, notes), opts)
}

// unchangedResult is that of an item that passed its audit. A folder may still have files to leave out.
func (d *planned) unchangedResult(source string, isFolder bool, opts options.Options) Result {
	result, findings := Result{Source: source, Status: Current, After: manifestsOf(d.files.Before())}, d.findings
	if isFolder {
		changes := d.files.Changes()
		result.Files, findings = fileChanges(changes), slices.Concat(findings, fileset.NoteDropped(changes))
	}
	return d.conclude(result, findings, opts)
}

// conclude fills in a Result, whose status becomes Failed if the findings say so.
func (d *planned) conclude(result Result, findings rule.List, opts options.Options) Result {
	result.Name, result.ID, result.URN = d.item.Manifest.Name, d.item.Builder.ID, d.urn
	result.Before = manifestsOf(d.files.Before())
	result.Metrics = each(d.checked.Metrics, func(m platform.Metrics) Metrics { return Metrics{m.Model, Counts(m.Counts)} })
	result.Budget = Counts(d.checked.Budget)
	result.record(findings, opts)
	if opts.Preview {
		for _, f := range d.files.Kept(func(f *fileset.File) bool { return f.Name() == wearable.ThumbnailFile }) {
			view, _ := f.View() // a bad image has its finding
			result.Preview = view.Preview
		}
	}
	return result
}

func manifestsOf(texts []fileset.Text) []Manifest {
	return each(texts, func(t fileset.Text) Manifest { return Manifest(t) })
}

func fileChanges(changes []fileset.Change) []FileChange {
	return each(changes, func(c fileset.Change) FileChange { return FileChange{Action(c.Action), c.From, c.To, c.Reason} })
}

func fieldChanges(ledger *fields.Record, manifests []Manifest) []FieldChange {
	written := map[string]string{}
	for _, m := range manifests {
		written[m.Name] = m.Text
	}
	return each(ledger.Changes(written), func(c fields.Change) FieldChange { return FieldChange(c) })
}

// each converts a list, and keeps an empty one nil.
func each[From, To any](list []From, convert func(From) To) []To {
	if len(list) == 0 {
		return nil
	}
	converted := make([]To, len(list))
	for i, value := range list {
		converted[i] = convert(value)
	}
	return converted
}
