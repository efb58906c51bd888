// Package engine plans the migration of one item, and writes nothing to the disk.
// Packages converter and batch are its two public faces.
package engine

import (
	"errors"
	"io"
	"slices"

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
	inPlace  bool
}

// NewPlan works out an item's migration. It reads and verifies every file that
// the output will hold, and writes nothing.
func NewPlan(item *source.Item, opts options.Options) *Plan {
	found := item.Found()
	if found.Problem != nil {
		return &Plan{Result: unopenedResult(item, opts)}
	}
	plan, isFolder := &Plan{source: found.Archive, inPlace: staysInFolder(opts, item)}, found.Archive.IsFolder()
	if changesNothing(opts) && found.LayoutFault() == nil && (isFolder || !found.HasNested()) {
		if d := audit(item, opts, plan.inPlace); d.verifyAndPass(opts) {
			plan.Result, plan.output, plan.verbatim = d.unchangedResult(item.Source, isFolder, opts), d.files.Output(), !isFolder
			plan.repairOrOffer(d, item, opts)
			return plan
		}
	}
	d := migrate(item, opts)
	plan.Result, plan.output = d.migratedResult(item.Source, opts), d.files.Output()
	plan.repairOrOffer(d, item, opts)
	return plan
}

// Check tells whether the Builder takes the item as it is: Current if it does,
// Failed if it is refused or in an old layout. A folder is judged as its ZIP would be.
func Check(item *source.Item, opts options.Options) Result {
	if item.Found().Problem != nil {
		return unopenedResult(item, opts)
	}
	opts = options.Options{Strict: opts.Strict, Allow: opts.Allow, Publish: opts.Publish, Preview: opts.Preview}
	if fault := item.Found().LayoutFault(); fault != nil {
		d := migrate(item, opts) // to tell what a conversion would still need
		errs := slices.DeleteFunc(d.findings, func(v *rule.Violation) bool { return severityOf(opts, v) != Error })
		return d.conclude(Result{Source: item.Source, Status: Failed, Dialect: d.dialect}, slices.Insert(errs, 0, fault), opts)
	}
	d := audit(item, opts, item.Found().Archive.IsFolder())
	if !d.verifyAndPass(opts) {
		d.findings.Add(d.files.Verify()...)
	}
	result := d.conclude(Result{Source: item.Source, Status: Current}, d.findings, opts)
	result.offerRepair(d, item, opts)
	return result
}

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
	if p.source.IsClosed() { // meanwhile, so the bytes may be another item's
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
		}
		if change.Action == Dropped {
			names = append(names, change.From)
		}
	}
	return names
}
