package fields

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// Old is what an item's manifests say together. It always has a representation,
// if only an empty one, because the old Builder accepted a manifest with no model.
type Old struct {
	legacy.Asset

	MainManifest string // its name, for a message about a missing field
	Unreadable   bool   // a manifest cannot be read, so nothing can be planned

	fromCatalogue bool   // one of the manifests is in the catalogue dialect
	categoryIsSet bool   // the user chose the category
	renamedFrom   string // the name that an edit replaced
}

// Read merges the manifests, which come newest format first. The newer wins,
// and the older fills its gaps.
func Read(manifests []*manifest.Parsed, mainManifest string) (*Old, *Record) {
	old := &Old{MainManifest: mainManifest}
	r := &Record{}
	hasAsset := false
	for _, parsed := range manifests {
		r.Report(parsed.Reading)
		if parsed.IsForeign() {
			r.Report(rule.ManifestsDisagree.Errorf("%v; it is dropped in favour of %s",
				parsed.Err, wearable.ManifestFile))
			continue
		}
		if parsed.Err != nil {
			r.Report(manifest.Fault(parsed.Err))
			old.Unreadable = true
			continue
		}
		asset := clone(parsed.Asset) // several plans may share the parsed one
		if asset.Dialect == legacy.Catalogue {
			old.fromCatalogue = true
		}
		if hasAsset {
			old.FillFrom(&asset)
		} else {
			old.Asset = asset
		}
		hasAsset = true
	}
	if !hasAsset {
		old.Unreadable = true
	}
	for _, remark := range old.Remarks {
		r.Report(remarkRule(remark.Kind).Errorf("%s", remark.Message))
	}

	count := len(old.Representations)
	if count == 0 {
		old.Representations = []legacy.Representation{{}}
	}
	if count > wearable.MostRepresentations {
		r.Report(rule.BodyShapeRepeated.Errorf("%s has %d representations for two body shapes", mainManifest, count))
		old.Representations = old.Representations[:wearable.MostRepresentations]
	}
	return old, r
}

// clone returns an asset that can be changed without changing a.
func clone(a *legacy.Asset) legacy.Asset {
	c := *a
	c.Translations = slices.Clone(a.Translations)
	c.Representations = slices.Clone(a.Representations)
	// These are only appended to, and an append to a clipped slice copies it.
	c.Unused = slices.Clip(a.Unused)
	c.Overlaps = slices.Clip(a.Overlaps)
	c.Remarks = slices.Clip(a.Remarks)
	return c
}

func remarkRule(kind legacy.RemarkKind) *rule.Rule {
	switch kind {
	case legacy.RepeatedKey:
		return rule.KeyRepeated
	case legacy.TidiedValue:
		return rule.ValueTidied
	default:
		return rule.ManifestTidied
	}
}
