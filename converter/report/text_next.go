package report

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// uploadSite is the Creators site's page of collections.
const uploadSite = "https://decentraland.org/create/collections"

// nextStep works out the last line of a run, which says what to do now.
type nextStep struct {
	outcome *batch.Outcome
	command *Command

	hasRows       bool // a fix sheet of this run is not empty
	sheetCanFix   int  // failed items that have a row
	readyArchives int  // items that were converted or are current, and are ZIPs
}

func (n *nextStep) add(r *converter.Result) {
	if slices.ContainsFunc(r.Findings, needsDecision) {
		n.hasRows = true
		if r.Status == converter.Failed {
			n.sheetCanFix++
		}
	}
	if isWritten(r) && strings.EqualFold(filepath.Ext(cmp.Or(r.Output, r.Source)), ".zip") {
		n.readyArchives++
	}
}

// advice returns "" if there is nothing to add.
func (n *nextStep) advice() string {
	o := n.outcome
	if n.command == nil || o.Checked || o.Interrupted {
		return ""
	}
	newSheet := text.Printable(n.command.WroteFixes)
	failed := text.Count(n.sheetCanFix, "failed item")
	switch {
	case newSheet != "" && n.hasRows:
		return "fill in the value column of " + newSheet +
			", then use --fixes " + newSheet + " instead of --write-fixes"
	case n.sheetCanFix > 0 && n.command.ReadFixes != "":
		return "add or correct the rows of " + failed + " in " + text.Printable(n.command.ReadFixes) + ", and run again"
	case n.sheetCanFix > 0:
		return "to fix " + failed + " in a spreadsheet, add --write-fixes fixes.xlsx"
	case o.Summary.Failed > 0:
		return "follow the fixes above, and run again; wearable-migrate explain CODE tells more"
	case o.DryRun && o.Summary.Converted > 0:
		return "to convert, run the command again without --dry-run"
	case o.DryRun || n.command.Target == converter.TargetEntity: // no site imports an entity
		return ""
	case n.readyArchives == 1:
		return "upload the ZIP at " + uploadSite
	case n.readyArchives > 1:
		return "upload the ZIPs at " + uploadSite
	case o.Summary.Converted > 0:
		return "to get ZIPs that you can upload, run convert again without --in-place"
	}
	return ""
}
