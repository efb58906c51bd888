// Package engine plans the migration of one item, and writes nothing to the disk.
// Packages converter and batch are its two public faces.
package engine

import (
	"errors"
	"io"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
)

// A Plan is an item's whole migration, short of writing it.
type Plan struct {
	Result

	source   *archive.Archive
	output   fileset.Output
	verbatim bool // the source is copied whole
	inPlace  bool // it is a folder that changes where it lies
}

// NewPlan works out an item's migration. It reads and verifies every file that
// the output will hold, and writes nothing.
func NewPlan(item *source.Item, opts options.Options) *Plan {
	found := item.Found()
	if found.Problem != nil {
		return &Plan{Result: unopenedResult(item, opts)}
	}
	plan := &Plan{source: found.Archive, inPlace: staysInFolder(opts, item)}

	// An item that is in order already stays as it is, byte for byte. A ZIP with
	// other items in it cannot, as each of those gets an archive of its own.
	isFolder := found.Archive.IsFolder()
	mayStay := changesNothing(opts) && found.LayoutFault() == nil && (isFolder || !found.HasNested())
	if mayStay {
		audited := audit(item, opts, plan.inPlace)
		if audited.verifyAndPass(opts) {
			plan.Result = audited.unchangedResult(item.Source, isFolder, opts)
			plan.output = audited.files.Output()
			plan.verbatim = !isFolder
			plan.repairOrOffer(audited, item, opts)
			return plan
		}
	}

	migrated := migrate(item, opts)
	plan.Result = migrated.migratedResult(item.Source, opts)
	plan.output = migrated.files.Output()
	plan.repairOrOffer(migrated, item, opts)
	return plan
}

// Check tells whether the upload sites accept the item as it is: Current if they do,
// Failed if it is refused or in an old layout. A folder is checked as its ZIP would be.
func Check(item *source.Item, opts options.Options) Result {
	found := item.Found()
	if found.Problem != nil {
		return unopenedResult(item, opts)
	}
	// Edits and the other options that change an item have no part in a check.
	opts = options.Options{Strict: opts.Strict, Allow: opts.Allow, Publish: opts.Publish, Preview: opts.Preview}

	oldLayout := found.LayoutFault()
	if oldLayout != nil {
		// A trial migration tells what errors a conversion would still meet.
		trial := migrate(item, opts)
		findings := rule.List{oldLayout}
		for _, v := range trial.findings {
			if severityOf(opts, v) == Error {
				findings.Add(v)
			}
		}
		result := trial.conclude(Result{Source: item.Source, Status: Failed, Dialect: trial.dialect}, findings, opts)
		result.offerRepair(trial, item, opts)
		return result
	}

	audited := audit(item, opts, found.Archive.IsFolder())
	if !audited.verifyAndPass(opts) {
		audited.findings.Add(audited.files.Verify()...)
	}
	result := audited.conclude(Result{Source: item.Source, Status: Current}, audited.findings, opts)
	result.offerRepair(audited, item, opts)
	return result
}

// unopenedResult describes an item that the search could not read. It is Skipped, or Failed if its
// problem is an error.
func unopenedResult(item *source.Item, opts options.Options) Result {
	result := Result{Source: item.Source, Status: Skipped}
	result.record(rule.List{item.Found().Problem}, opts)
	return result
}

var errNoOutput = errors.New("the item has no output, as it failed or was skipped")

// WriteZip writes the item's archive. It refuses a plan that is Failed or
// Skipped, and one whose source is closed.
func (p *Plan) WriteZip(w io.Writer) (err error) {
	switch {
	case p.Status != Converted && p.Status != Current:
		return errNoOutput
	case p.inPlace:
		return errors.New("a folder that is planned in place has Changes, not an archive")
	case p.source == nil || p.source.IsClosed():
		return archive.ErrClosed
	case p.verbatim:
		err = p.source.WriteWhole(w)
	default:
		err = archive.Write(w, p.output.Entries)
	}
	if p.source.IsClosed() {
		// It was closed while we wrote. Its buffer is reused, so the bytes may be another item's.
		return archive.ErrClosed
	}
	return err
}

// A Change is a file to write in a folder, or to remove when Data is nil.
type Change struct {
	Name string // below the folder, with forward slashes
	Data []byte
}

// Changes returns what migrates a folder that was planned with Options.InPlace.
// The writes come first, then the removals.
func (p *Plan) Changes() ([]Change, error) {
	if p.Status != Converted && p.Status != Current {
		return nil, errNoOutput
	}
	var changes []Change
	for _, entry := range p.output.Written {
		data, violation := entry.Content()
		if violation != nil {
			return nil, violation
		}
		changes = append(changes, Change{entry.Name, data})
	}
	for _, name := range p.output.Removed {
		changes = append(changes, Change{Name: name})
	}
	return changes, nil
}

// LeftOut names the source's files that a plan's output lacks, and that their owner could miss.
func LeftOut(p *Plan) []string {
	var names []string
	for _, change := range p.Files {
		switch fileset.Omission(change.Reason) {
		case fileset.Replaced, fileset.Empty, fileset.SystemFile, fileset.Leftover:
			continue
		case fileset.Embedded, fileset.Duplicate: // the output has their content
			continue
		}
		if change.Action == Dropped {
			names = append(names, change.From)
		}
	}
	return names
}
