// Package platform checks a finished item against the rules of the importer, the
// upload sites and publishing, with a file for each. convert checks what it would
// write, and check what is there. Nothing here changes the item.
package platform

import (
	"github.com/wearable-migrate/wearable-migrate/converter/internal/fileset"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/gltf"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
)

// An Item is what is checked: manifests in today's layout, and the files beside them.
type Item struct {
	wearable.Item
	Files Files

	// Unordered is set for a folder that its owner will zip, so the ZIP's order is not known.
	Unordered bool
	// Origin says where a field's value came from, such as "asset.json: rarity". Messages start with it.
	Origin func(field string) string
	// Unknown lists the fields that could not be read. They have a finding already, and are not checked.
	Unknown []string
}

// Files is the read-only part of a [fileset.Set].
type Files interface {
	// Packed returns the files of the archive that is uploaded, in its order.
	Packed() []*fileset.File
	// Where returns the files that meet a condition, even those that are left out of the archive.
	Where(condition func(*fileset.File) bool) []*fileset.File
	// FindLoaded looks for the file that a model refers to, however its name is spelled.
	FindLoaded(model *fileset.File, ref gltf.Reference) fileset.Match
	// NeededByScript returns those of the candidates that a script seems to load.
	NeededByScript(code wearable.Code, candidates []*fileset.File) []*fileset.File
}

// A Result is what the checks found.
type Result struct {
	Findings rule.List
	Metrics  []Metrics // only with Options.Publish
	Budget   Counts    // only with Options.Publish
}

// Check applies the rules in the order in which an archive meets them.
func Check(item Item, opts options.Options) Result {
	u := newUpload(item, opts)
	result := Result{Findings: importer(u)}
	result.Findings.Add(checkPrivateFiles(u)...)
	if !u.isEntity() {
		result.Findings.Add(checkLoading(u)...)
		result.Findings.Add(dialog(u)...)
		result.Findings.Add(creators(u)...)
		result.Findings.Add(checkLinked(u)...)
		result.Findings.Add(checkUnsaved(u)...)
	}
	if opts.Publish {
		distinct := u.distinctMains()
		result.Findings.Add(publishing(u, distinct)...)
		result.Metrics, result.Budget = metrics(distinct, &u.Manifest.Data)
	}
	return result
}
