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

// migrate is the whole mapping. Each step takes what it needs and returns what it made.
func migrate(it *source.Item, opts options.Options) *planned {
	files, listing := fileset.ForMigration(it, opts, destinationOf(it, opts))
	original, reading := fields.Read(files.TakeOldManifests(), files.MainManifest())
	if original.Unreadable {
		return &planned{files: files, dialect: original.Dialect, findings: slices.Concat(listing, reading.Findings)}
	}
	old, editing := fields.Apply(original, opts.Edits, func(path string) bool { return content.HasModel(files, path) })
	values, mapping := fields.Map(old, opts, locationOf(it, files))
	representations, shaping := fields.Represent(old, editing)
	placed, placing := content.Place(files, old, values, representations, opts)
	item, assembling := content.Assemble(files, placed, values.Builder)

	steps := fields.Join(reading, editing, mapping, shaping, placing, assembling)
	checked := checkItem(item, files, steps, opts, files.InOwnersFolder())
	closing := fields.Close(old, steps)
	return &planned{
		files: files, item: item, urn: values.URN, dialect: old.Dialect, ledger: []*fields.Record{steps, closing}, checked: checked,
		findings: slices.Concat(listing, steps.Findings, checked.Findings, files.Verify(), closing.Findings),
	}
}

// audit puts the item as it is before the same checks. unordered says that it is a
// folder which its owner will zip.
func audit(it *source.Item, opts options.Options, unordered bool) *planned {
	files, listing := fileset.AsItIs(it, opts, destinationOf(it, opts))
	if refusal := it.Found().Archive.Refusal; refusal != nil {
		return &planned{files: files, findings: append(listing, refusal)}
	}
	item, surveying, wellFormed := content.Survey(files)
	d := &planned{files: files, item: item, urn: item.Manifest.ID, findings: slices.Concat(listing, surveying)}
	if wellFormed {
		d.checked = checkItem(item, files, &fields.Record{}, opts, unordered)
		d.findings.Add(d.checked.Findings...)
	}
	return d
}

func checkItem(item wearable.Item, files *fileset.Set, ledger *fields.Record, opts options.Options, unordered bool) platform.Result {
	origin := func(field string) string { return ledger.Origin(field, files.MainManifest()) }
	finished := platform.Item{Item: item, Files: files, Unordered: unordered, Origin: origin, Unknown: ledger.Unknown}
	return platform.Check(finished, opts)
}
