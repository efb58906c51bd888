package converter

import (
	"errors"
	"io"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

// A Plan is an item's whole migration, short of writing it.
type Plan struct {
	Result

	entries  []archive.Entry
	archive  *archive.Archive
	verbatim bool            // the archive is copied whole, in place of entries
	changed  []archive.Entry // of a folder, in place: the entries that differ
	removed  []string        // and the files that go
	inPlace  bool
}

// Plan works out the item's migration. It reads and verifies every file that
// the output will hold, and writes nothing.
func (it *Item) Plan(opts Options) *Plan {
	if it.origin().Verdict != nil {
		return &Plan{Result: it.judged(opts)}
	}
	if it.mayBeCurrent(opts) {
		if p := newPlanner(it, opts); p.audit() {
			return p.asItIs()
		}
	}
	p := newPlanner(it, opts)
	p.migrate()
	return p.finish()
}

// Check tells whether the Builder takes the item as it is: Current if it does,
// Failed if it is refused or in an old layout. A folder is judged as its ZIP would be.
func (it *Item) Check(opts Options) Result {
	if it.origin().Verdict != nil {
		return it.judged(opts)
	}
	opts = Options{Strict: opts.Strict, Allow: opts.Allow, Preview: opts.Preview}
	p := newPlanner(it, opts)
	if violation := it.layoutFault(); violation != nil {
		p.migrate() // to tell what a conversion would still need
		p.findings = slices.DeleteFunc(p.findings, func(v *rule.Violation) bool { return !p.isError(v) })
		p.findings, p.result.After = slices.Insert(p.findings, 0, violation), nil
		return p.conclude(Failed)
	}
	if !p.audit() {
		p.verify()
	}
	return p.conclude(Current)
}

func (it *Item) judged(opts Options) Result {
	result := Result{Source: it.Source, Status: Skipped}
	result.record([]*rule.Violation{it.origin().Verdict}, opts)
	return result
}

func (it *Item) mayBeCurrent(opts Options) bool {
	return opts.Target != TargetEntity && opts.URNPrefix == "" && len(opts.Edits) == 0 && it.layoutFault() == nil &&
		(!it.origin().HasNested() || it.origin().Archive.IsFolder())
}

var errNoOutput = errors.New("the item has no output, as it failed or was skipped")

// WriteZip writes the item's archive. It refuses a plan that is Failed or
// Skipped, and one whose source is closed.
func (p *Plan) WriteZip(w io.Writer) error {
	switch {
	case p.Status != Converted && p.Status != Current:
		return errNoOutput
	case p.inPlace:
		return errors.New("a folder that is planned in place has Changes, not an archive")
	case p.archive == nil || p.archive.IsClosed():
		return archive.ErrClosed
	}
	var err error
	if p.verbatim {
		err = p.archive.WriteWhole(w)
	} else {
		err = archive.Write(w, p.entries)
	}
	if p.archive.IsClosed() { // meanwhile, so the bytes may be another item's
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
	for _, entry := range p.changed {
		data, violation := entry.Content()
		if violation != nil {
			return nil, violation
		}
		changes = append(changes, Change{entry.Name, data})
	}
	for _, name := range p.removed {
		changes = append(changes, Change{Name: name})
	}
	return changes, nil
}
