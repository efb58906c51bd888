package engine

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/content"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fields"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/platform"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// migrate runs every step from the old item to the checked new one. Each step returns what it made,
// and a record of its findings and of the old fields that it moved. A field that no step moved is
// reported as dropped.
func migrate(it *source.Item, opts options.Options) *checkedItem {
	files, listing := fileset.ForMigration(it, opts, destinationOf(it, opts))
	original, reading := fields.Read(files.TakeOldManifests(), files.MainManifest())
	if original.Unreadable {
		return &checkedItem{files: files, dialect: original.Dialect, findings: slices.Concat(listing, reading.Findings)}
	}
	hasModel := func(path string) bool { return content.HasModel(files, path) }
	old, editing := fields.Apply(original, opts.Edits, hasModel)
	values, mapping := fields.Map(old, opts, locationOf(it, files))
	representations, shaping := fields.Represent(old, editing)
	placed, placing := content.Place(files, old, values, representations, opts)
	item, assembling := content.Assemble(files, placed, values.Builder)

	steps := fields.Join(reading, editing, mapping, shaping, placing, assembling)
	checked := checkItem(item, files, steps, opts, files.InOwnersFolder())
	closing := fields.Close(old, steps)
	return &checkedItem{
		files:    files,
		item:     item,
		urn:      values.URN,
		dialect:  old.Dialect,
		ledger:   []*fields.Record{steps, closing},
		checked:  checked,
		findings: slices.Concat(listing, steps.Findings, checked.Findings, files.Verify(), closing.Findings),
	}
}

// audit checks an item as it is, without migrating it. unordered says that it is a folder which its
// owner will zip, so that the order of its files is unknown.
func audit(it *source.Item, opts options.Options, unordered bool) *checkedItem {
	files, listing := fileset.AsItIs(it, opts, destinationOf(it, opts))
	refusal := it.Found().Archive.Refusal
	if refusal != nil { // the importer cannot even unpack it
		return &checkedItem{files: files, findings: append(listing, refusal)}
	}
	item, surveying, wellFormed := content.Survey(files)
	p := &checkedItem{files: files, item: item, urn: item.Manifest.ID, findings: slices.Concat(listing, surveying)}
	if wellFormed {
		p.checked = checkItem(item, files, &fields.Record{}, opts, unordered)
		p.findings.Add(p.checked.Findings...)
	}
	return p
}

func checkItem(
	item wearable.Item, files *fileset.Set, ledger *fields.Record, opts options.Options, unordered bool,
) platform.Result {
	origin := func(field string) string { return ledger.Origin(field, files.MainManifest()) }
	finished := platform.Item{Item: item, Files: files, Unordered: unordered, Origin: origin, Unknown: ledger.Unknown}
	return platform.Check(finished, opts)
}
