package report

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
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
	inTheWay      int  // failed items whose output exists, and differs
	readyArchives int  // items that were converted or are current, and are ZIPs
	notReady      int  // of those, the ones that --publish finds not ready
}

func (n *nextStep) add(r *converter.Result) {
	if slices.ContainsFunc(r.Findings, needsDecision) {
		n.hasRows = true
	}
	if r.Status == converter.Failed {
		if slices.ContainsFunc(r.Findings, isFixedByForce) {
			n.inTheWay++
		} else if slices.ContainsFunc(r.Findings, isSheetProblem) {
			n.sheetCanFix++
		}
	}
	if isWritten(r) && !slices.ContainsFunc(r.Findings, isEntityNote) &&
		strings.EqualFold(filepath.Ext(cmp.Or(r.Output, r.Source)), ".zip") {
		n.readyArchives++
		if readinessOf(n.outcome, r) == notReady {
			n.notReady++
		}
	}
}

// isEntityNote finds the note on an item that stays an entity because an earlier run in place asked for that.
func isEntityNote(f converter.Finding) bool {
	return f.Code == rule.FieldSet.Code && f.Field == "target"
}

// isFixedByForce is false for an output that not even --force replaces, whose finding has another fix.
func isFixedByForce(f converter.Finding) bool {
	return f.Code == rule.OutputExists.Code && f.Fix == rule.OutputExists.Fix
}

// advice returns "" if there is nothing to add.
func (n *nextStep) advice() string {
	o := n.outcome
	if n.command == nil || o.Checked || o.Interrupted {
		return ""
	}
	failed := text.Count(n.sheetCanFix, "failed item")
	switch {
	case n.command.WroteFixes != "" && n.hasRows:
		// This comes first: with --write-fixes still given, --force would replace the filled-in sheet too.
		return n.newSheetAdvice()
	case n.inTheWay > 0:
		return "to replace " + text.Count(n.inTheWay, "ZIP") + " in the output's place, add --force"
	case n.sheetCanFix > 0 && n.command.ReadFixes != "":
		return "add or correct the rows of " + failed + " in " + text.Printable(n.command.ReadFixes) + ", and run again"
	case n.sheetCanFix > 0:
		return "to fix " + failed + " in a spreadsheet, add --write-fixes fixes.xlsx"
	case o.Summary.Failed > 0 && n.uploadAdvice() != "":
		return "follow the fixes above, and run again; or go on without what failed, and " + n.uploadAdvice()
	case o.Summary.Failed > 0:
		return "follow the fixes above, and run again; wearable-migrate explain CODE tells more"
	case o.DryRun && o.Summary.Converted > 0:
		return "to convert, run the command again without --dry-run"
	case n.uploadAdvice() != "":
		return n.uploadAdvice()
	case o.Summary.Converted > 0 && n.command.Target != converter.TargetEntity:
		return "to get ZIPs that you can upload, run convert again without --in-place"
	}
	return ""
}

func (n *nextStep) newSheetAdvice() string {
	newSheet := text.Printable(n.command.WroteFixes)
	if n.command.ReadFixes != "" {
		// A run reads one sheet, and the new one lacks the rows of the old.
		return "copy the rows of " + newSheet + " into " + text.Printable(n.command.ReadFixes) +
			", over any for the same item and field; fill in their values, and run again without --write-fixes"
	}
	flags := "--write-fixes"
	if n.outcome.DryRun {
		flags = "--dry-run and --write-fixes"
	}
	advice := "fill in the value column of " + newSheet + ", then use --fixes " + newSheet + " instead of " + flags
	wroteZips := !n.outcome.DryRun && n.outcome.Out != "" && n.readyArchives > 0
	if n.inTheWay > 0 || wroteZips {
		advice += ", with --force to replace the earlier ZIPs"
	}
	return advice
}

// uploadAdvice returns "" if the run gave nothing to upload. No site imports an entity.
func (n *nextStep) uploadAdvice() string {
	switch {
	case n.readyArchives == 0 || n.outcome.DryRun || n.command.Target == converter.TargetEntity:
		return ""
	case n.notReady == n.readyArchives:
		return "fix the warnings above before you upload at " + uploadSite
	case n.notReady > 0:
		return "upload the ZIPs that are ready to publish at " + uploadSite
	case n.readyArchives == 1:
		return "upload the ZIP at " + uploadSite
	}
	return "upload the ZIPs at " + uploadSite
}
