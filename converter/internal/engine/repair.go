package engine

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/platform"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/repair"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
)

// An item is always planned and checked without repairs first. Then its files are repaired and checked
// again: for the output with Options.Repair, and otherwise only to learn which findings that would remove.

// repairOrOffer turns a plan into that of the repaired item, if that is asked for and there is anything to repair.
func (p *Plan) repairOrOffer(d *checkedItem, it *source.Item, opts options.Options) {
	if !opts.Repair {
		p.offerRepair(d, it, opts)
		return
	}
	repaired, notes := repairAndCheck(d, it, opts, p.Status == Failed)
	if repaired == nil {
		for _, note := range notes {
			p.Add(Finding{Code: note.Rule.Code, Message: note.Message}, opts)
		}
		return
	}
	p.Result = repaired.migratedResult(it.Source, opts)
	p.output = repaired.files.Output()
	p.verbatim = false
}

// offerRepair marks the findings that Options.Repair would remove.
func (r *Result) offerRepair(d *checkedItem, it *source.Item, opts options.Options) {
	if !slices.ContainsFunc(r.Findings, mayBeRepairable) {
		return
	}
	before := d.findings
	repaired, _ := repairAndCheck(d, it, opts, r.Status == Failed)
	if repaired == nil {
		return
	}
	for i, f := range r.Findings {
		if mayBeRepairable(f) && isGone(f, before, repaired.findings) {
			r.Findings[i].Repairable = true
			r.Findings[i].Fix = "convert with --repair, which fixes this; or " + f.Fix
		}
	}
}

func mayBeRepairable(f Finding) bool {
	r := rule.Find(f.Code)
	return f.Severity != Note && r != nil && r.Has(rule.Repairable)
}

// isGone reports whether a repair removed a finding. One that only
// has new words, such as a smaller size that is still too large, is not gone.
func isGone(f Finding, before, after rule.List) bool {
	for _, left := range after {
		if left.Rule.Code != f.Code {
			continue
		}
		isNew := !slices.ContainsFunc(before, func(old *rule.Violation) bool { return old.Message == left.Message })
		if left.Message == f.Message || isNew {
			return false
		}
	}
	return true
}

// repairAndCheck returns the repaired item, or else nil and the notes that say why something is not
// repaired. It changes d's files, so d must not be used afterwards.
func repairAndCheck(d *checkedItem, it *source.Item, opts options.Options, hasFailed bool) (*checkedItem, rule.List) {
	outcome := d.repairFiles(opts, withEmbedding)
	if d.ledger == nil && outcome.Changed {
		// The item was to stay as it is. Only a migration can write it with other files.
		d = migrate(it, opts)
		outcome = d.repairFiles(opts, withEmbedding)
	}
	if !outcome.Changed {
		return nil, outcome.Notes
	}
	d.checkAgain(outcome.Notes, opts)

	// A texture counts twice once two models hold it, or if it also stays for the script.
	// If the item is then too large, it still gets the other repairs.
	tooLarge := slices.IndexFunc(d.findings, func(v *rule.Violation) bool {
		return v.Rule == rule.TooLarge && failsItem(opts, v)
	})
	if outcome.Embedded && tooLarge >= 0 {
		why := rule.NotRepaired.Errorf("nothing is embedded, as then %s", d.findings[tooLarge].Message)
		d = migrate(it, opts)
		outcome = d.repairFiles(opts, withoutEmbedding)
		outcome.Notes.Add(why)
		if !outcome.Changed {
			return nil, outcome.Notes
		}
		d.checkAgain(outcome.Notes, opts)
	}

	// A repair must never fail an item that converts without it.
	for _, v := range d.findings {
		if !hasFailed && failsItem(opts, v) {
			return nil, rule.List{rule.NotRepaired.Errorf("the item is not repaired, as then %s", v.Message)}
		}
	}
	return d, nil
}

func failsItem(opts options.Options, v *rule.Violation) bool {
	severity := severityOf(opts, v)
	return severity == Error || (severity == Warning && opts.Strict)
}

const (
	withEmbedding    = true
	withoutEmbedding = false
)

func (d *checkedItem) repairFiles(opts options.Options, embed bool) repair.Outcome {
	isTooLarge := func() bool { return platform.IsTooLarge(platform.Item{Item: d.item, Files: d.files}, opts) }
	return repair.Apply(&d.item, d.files, repair.Options{Embed: embed, IsTooLarge: isTooLarge})
}

// checkAgain replaces the checks' findings by those for the repaired files, and adds the repair's notes.
func (d *checkedItem) checkAgain(notes rule.List, opts options.Options) {
	outdated := d.checked.Findings
	others := slices.DeleteFunc(slices.Clone(d.findings), func(v *rule.Violation) bool {
		return slices.Contains(outdated, v)
	})
	d.checked = checkItem(d.item, d.files, d.ledger[0], opts, d.files.InOwnersFolder())
	d.findings = slices.Concat(others, notes, d.checked.Findings, d.files.Verify())
}
