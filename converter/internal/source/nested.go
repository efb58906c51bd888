package source

import (
	"iter"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
)

// A container is what is searched: a folder on the disk, or a ZIP.
type container interface {
	reader
	itemsOf(zip string) iter.Seq[*Item]
	isEmpty(file string) bool
}

// selectReported yields the candidates that get a result of their own, and drops those
// that are just files of an item. A folder must come before everything in it.
//
// A folder is held back until all that is in it has been seen, as its item has
// to know which of its files belong to other items.
func selectReported(in container, candidates iter.Seq[*candidate]) iter.Seq[*candidate] {
	return func(yield func(*candidate) bool) {
		var parents []*candidate // the folders around the current candidate
		var held []*candidate
		yieldHeld := func() bool {
			for _, c := range held {
				if !yield(c) {
					return false
				}
			}
			held = nil
			return true
		}
		for c := range candidates {
			parents = slices.DeleteFunc(parents, func(p *candidate) bool { return !strings.HasPrefix(c.name, p.name) })
			if len(parents) == 0 && !yieldHeld() {
				return
			}
			if !separateFromParents(in, c, parents) {
				continue
			}
			held = append(held, c)
			if c.isFolder() {
				parents = append(parents, c)
			}
			if len(parents) == 0 && !yieldHeld() {
				return
			}
		}
		yieldHeld()
	}
}

// separateFromParents reports whether a candidate gets a result of its own. If it is
// an item or one of our outputs, the wearables around it are told to leave it out.
func separateFromParents(in container, c *candidate, parents []*candidate) bool {
	owners := slices.DeleteFunc(slices.Clone(parents), func(p *candidate) bool { return !p.isWearable() })
	switch {
	case len(owners) == 0:
		return true
	case slices.ContainsFunc(owners, func(owner *candidate) bool { return owner.ignores(c) }):
		return false
	case c.problem != nil:
		return c.problem.Rule != rule.LinkIgnored // an item reports its own links
	case c.isFolder() && !c.isWearable():
		return false
	}

	if c.isZip() {
		zip := summarise(in.itemsOf(c.name))
		if !zip.hasWearable {
			if zip.unopened == nil || in.isEmpty(c.name) {
				return false
			}
			c.problem = brokenZipInItem(zip.unopened)
			return true
		}
		// We also wrote a ZIP that has a backup beside it, but that one replaced an item.
		if zip.isOurs && !hasBackup(in, c.name) {
			c.isOutput = true
			c.problem = outputInItem()
		}
	}

	for _, owner := range owners {
		name := c.name[len(owner.name):]
		owner.nested = append(owner.nested, name)
		if !c.isFolder() {
			owner.nested = append(owner.nested, inplace.Traces(name)...)
		}
	}
	return true
}

func brokenZipInItem(cause *rule.Violation) *rule.Violation {
	return rule.NearMiss.Errorf("%s, so it is not searched for wearables", cause.Message).
		FixBy("if it holds a wearable, replace it with a sound ZIP; if the item does not need it, remove it")
}

func outputInItem() *rule.Violation {
	return rule.NotAWearable.
		Errorf("it is an output of wearable-migrate in an item's folder, so it is neither packed nor searched").
		FixBy("name it on the command line to have it read")
}

// A zipSummary says whether a ZIP is an item, or just a file.
type zipSummary struct {
	hasWearable bool
	isOurs      bool            // it is one item, as this tool writes it
	unopened    *rule.Violation // why it, or a ZIP in it, cannot be opened
}

// summarise reads a ZIP's items as far as its first wearable.
func summarise(items iter.Seq[*Item]) zipSummary {
	var summary zipSummary
	for item := range items {
		found := item.found
		switch {
		case found.Problem == nil:
			isOurs := item.Within == "" && found.LayoutFault() == nil && found.Archive.IsOurs()
			return zipSummary{hasWearable: true, isOurs: isOurs}
		case found.Problem.Rule == rule.LimitExceeded: // it must fail as an item, rather than be packed
			return zipSummary{hasWearable: true}
		case found.Problem.Rule.IsError():
			summary.unopened = found.Problem
		}
	}
	return summary
}

// mayHoldWearable reports whether a ZIP's items include a wearable. A ZIP that cannot be opened counts.
func mayHoldWearable(items iter.Seq[*Item]) bool {
	zip := summarise(items)
	return zip.hasWearable || zip.unopened != nil
}

// hasBackup reports whether a ZIP has a backup or a receipt beside it.
func hasBackup(r reader, zip string) bool {
	return slices.ContainsFunc(inplace.Traces(zip), func(name string) bool {
		data, unread := r.readSmall(name)
		return len(data) > 0 || unread != nil
	})
}
