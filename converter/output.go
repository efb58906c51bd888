package converter

import (
	"cmp"
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/thumbnail"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// finish turns a migration into a Plan. One that changes nothing is Current.
func (p *planner) finish() *Plan {
	changes := p.fileChanges()
	reread := p.noteReading()
	if len(changes) == 0 && !reread {
		p.result.Dialect = ""
		return p.plan(Current)
	}
	if len(p.result.After) > 0 { // or the manifests could not be read, and nothing was planned
		if p.result.Files = changes; !p.opts.Brief {
			p.result.Fields = p.fieldChanges()
		}
		p.noteDropped(changes)
	}
	return p.plan(Converted)
}

// asItIs is the Plan of an item that passed its audit.
func (p *planner) asItIs() *Plan {
	p.result.After = p.result.Before
	if p.item.origin().Archive.IsFolder() {
		p.result.Files = p.fileChanges()
		p.noteDropped(p.result.Files)
		return p.plan(Current)
	}
	return &Plan{Result: p.conclude(Current), archive: p.item.origin().Archive, verbatim: true}
}

func (p *planner) plan(status Status) *Plan {
	plan := &Plan{Result: p.conclude(status), archive: p.item.origin().Archive, inPlace: p.inPlace}
	for _, f := range p.files.all {
		if f.kept() && !f.unbuilt {
			entry := archive.Entry{Name: f.name, Data: f.data, Source: f.source}
			plan.entries = append(plan.entries, entry)
			if p.inPlace && (f.data != nil || f.isCopy || f.name != f.was) {
				plan.changed = append(plan.changed, entry)
			}
		}
	}
	slices.SortFunc(plan.entries, func(a, b archive.Entry) int { return cmp.Compare(a.Name, b.Name) })
	for _, change := range plan.Files {
		leaves := change.Action == Dropped || change.Action == Renamed
		if p.inPlace && leaves && !slices.ContainsFunc(plan.changed, func(e archive.Entry) bool { return e.Name == change.From }) {
			plan.removed = append(plan.removed, change.From)
		}
	}
	return plan
}

// conclude fills in the Result, whose status is Failed if its findings say so.
func (p *planner) conclude(status Status) Result {
	p.result.Status, p.result.Name, p.result.ID = status, p.manifest.Name, p.builder.ID
	p.result.record(p.findings, p.opts)
	if p.opts.Preview && p.thumbnail != nil {
		p.result.Preview, _ = thumbnail.Preview(p.content(p.thumbnail)) // a bad image has its finding
	}
	return p.result
}

func (p *planner) fileChanges() []FileChange {
	var changes []FileChange
	for _, f := range p.files.all {
		switch {
		case f.unbuilt:
		case !f.kept() && p.inPlace && f.leftOut != omitReplaced && !p.overwrites(f): // it stays where it lies
		case !f.kept():
			changes = append(changes, FileChange{Action: Dropped, From: f.was, Reason: string(f.leftOut)})
		case f.was == "" || f.isCopy:
			changes = append(changes, FileChange{Added, f.was, f.name, f.reason})
		case f.name != f.was:
			changes = append(changes, FileChange{Renamed, f.was, f.name, f.reason})
		case f.data != nil:
			changes = append(changes, FileChange{Changed, f.was, f.name, f.reason})
		}
	}
	return changes
}

// overwrites reports whether a file that is left out loses its name to a new one.
func (p *planner) overwrites(f *file) bool {
	return f.was == wearable.ThumbnailFile && p.thumbnail != nil || f.was == p.manifest.Image
}

// noteReading tells how the archive was read differently from a clean one, and
// reports whether it was.
func (p *planner) noteReading() bool {
	var respelled, recompressed []string
	for _, f := range p.files.all {
		if f.source == nil || f.isCopy || !f.kept() && !f.manifest {
			continue
		}
		if f.source.IsRespelled() && !p.inPlace {
			respelled = append(respelled, f.key)
		}
		if f.source.IsBzip2() {
			recompressed = append(recompressed, f.key)
		}
	}
	if root := p.item.origin().Root; root != "" {
		p.report(rule.FolderUnwrapped.Errorf("the item is in the folder %s, and moves to the root", text.Quote(root)))
	}
	if len(respelled) > 0 {
		p.report(rule.PathRespelled.Errorf("written with a plain UTF-8 name and forward slashes: %s", text.Enumerate(respelled)))
	}
	if len(recompressed) > 0 {
		p.report(rule.EntryRecompressed.Errorf("unpacked from bzip2: %s", text.Enumerate(recompressed)))
	}
	return p.item.origin().Root != "" || len(respelled) > 0 || p.item.origin().Archive.Refusal != nil
}

// noteDropped gives one note for each reason to leave files out.
func (p *planner) noteDropped(changes []FileChange) {
	for _, why := range []omission{omitLitter, omitTool, omitLeftover, omitEmpty, omitIgnored, omitNested, omitItem, omitOutside} {
		var names []string
		for _, change := range changes {
			if change.Action == Dropped && change.Reason == string(why) {
				names = append(names, change.From)
			}
		}
		if len(names) > 0 {
			p.report(rule.FileDropped.Errorf("left out, as %s: %s", why, text.Enumerate(names)))
		}
	}
}
