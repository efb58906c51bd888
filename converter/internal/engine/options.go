package engine

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
)

// severityOf is a finding's severity once the user's --allow is applied.
func severityOf(opts options.Options, v *rule.Violation) Severity {
	if v.Rule.Allowable() && slices.Contains(opts.Allow, v.Rule.Code) {
		return Note
	}
	return Severity(v.Severity())
}

// changesNothing reports whether the options ask for no change to an item that already uploads.
func changesNothing(opts options.Options) bool {
	return opts.Target != options.TargetEntity && opts.URNPrefix == "" && len(opts.Edits) == 0
}

// callsForMigration reports whether an audit found something that a migration may fix.
func callsForMigration(opts options.Options, findings rule.List) bool {
	return slices.ContainsFunc(findings, func(v *rule.Violation) bool {
		needsFitting := v.Rule == rule.ThumbnailSize && opts.FitThumbnail
		return v.Rule.Has(rule.Fixable) || needsFitting || severityOf(opts, v) == Error
	})
}

// staysInFolder reports whether the item is a folder that is migrated in place. Planning reads that
// option only here. A ZIP in place is simply replaced by the archive that --out would get.
func staysInFolder(opts options.Options, it *source.Item) bool {
	return opts.InPlace && it.Found().Archive.IsFolder()
}

func destinationOf(it *source.Item, opts options.Options) fileset.Destination {
	if staysInFolder(opts, it) {
		return fileset.OwnersFolder
	}
	return fileset.NewZip
}

func locationOf(it *source.Item, files *fileset.Set) fields.Location {
	return fields.Location{
		Name:           it.BaseName(),
		Parent:         source.ParentName(it),
		BuilderTakenBy: files.BuilderFileTakenBy(),
	}
}
