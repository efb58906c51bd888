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

// A checkedItem is what a migration or an audit made, before it is put in the exported types.
type checkedItem struct {
	files    *fileset.Set
	item     wearable.Item
	urn      string
	dialect  legacy.Dialect
	ledger   []*fields.Record // nil for an audit, and if the manifests could not be read
	checked  platform.Result
	findings rule.List
}

// verifyAndPass verifies an audited item, and reports whether a migration has nothing to fix.
// Verifying unpacks every file, so it is skipped where a migration will do it anyway.
func (p *checkedItem) verifyAndPass(opts options.Options) bool {
	if callsForMigration(opts, p.findings) {
		return false
	}
	p.findings.Add(p.files.VerifyWhole()...)
	return !callsForMigration(opts, p.findings)
}

// migratedResult describes a migration. Its status is Current if nothing changes.
func (p *checkedItem) migratedResult(source string, opts options.Options) Result {
	changes := p.files.Changes()
	notes, repacked := p.files.Repacking()
	result := Result{Source: source, Status: Current, After: manifestsOf(p.files.After())}
	if len(changes) > 0 || repacked {
		result.Status = Converted
		result.Dialect = p.dialect
	}
	if result.Status == Converted && p.ledger != nil {
		result.Files = fileChanges(changes)
		notes = append(notes, fileset.NoteDropped(changes)...)
		if !opts.Brief {
			result.Fields = fieldChanges(fields.Join(p.ledger...), result.After)
		}
	}
	return p.conclude(result, slices.Concat(p.findings, notes), opts)
}

// unchangedResult describes an item that can be uploaded as it is, so its manifests stay the same. For
// a folder, it also lists the files that its ZIP leaves out.
func (p *checkedItem) unchangedResult(source string, isFolder bool, opts options.Options) Result {
	result := Result{Source: source, Status: Current, After: manifestsOf(p.files.Before())}
	findings := p.findings
	if isFolder {
		changes := p.files.Changes()
		result.Files = fileChanges(changes)
		findings = slices.Concat(findings, fileset.NoteDropped(changes))
	}
	return p.conclude(result, findings, opts)
}

// conclude fills in a Result, whose status becomes Failed if the findings say so.
func (p *checkedItem) conclude(result Result, findings rule.List, opts options.Options) Result {
	result.Name = p.item.Manifest.Name
	result.ID = p.item.Builder.ID
	result.URN = p.urn
	result.Before = manifestsOf(p.files.Before())
	result.Metrics = convertEach(p.checked.Metrics, func(m platform.Metrics) Metrics {
		return Metrics{m.Model, Counts(m.Counts)}
	})
	result.Budget = Counts(p.checked.Budget)
	result.record(findings, opts)
	if opts.Preview {
		for _, f := range p.files.Kept(func(f *fileset.File) bool { return f.Name() == wearable.ThumbnailFile }) {
			view, _ := f.View() // the checks report an image that cannot be read
			result.Preview = view.Preview
		}
	}
	return result
}

func manifestsOf(texts []fileset.Text) []Manifest {
	return convertEach(texts, func(t fileset.Text) Manifest { return Manifest(t) })
}

func fileChanges(changes []fileset.Change) []FileChange {
	return convertEach(changes, func(c fileset.Change) FileChange {
		return FileChange{Action(c.Action), c.From, c.To, c.Reason}
	})
}

func fieldChanges(ledger *fields.Record, manifests []Manifest) []FieldChange {
	written := map[string]string{}
	for _, m := range manifests {
		written[m.Name] = m.Text
	}
	return convertEach(ledger.Changes(written), func(c fields.Change) FieldChange { return FieldChange(c) })
}

// convertEach converts a list. An empty one becomes nil, so that the JSON report leaves it out.
func convertEach[From, To any](list []From, convert func(From) To) []To {
	if len(list) == 0 {
		return nil
	}
	converted := make([]To, len(list))
	for i, value := range list {
		converted[i] = convert(value)
	}
	return converted
}
