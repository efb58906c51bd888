package fields

import (
	"slices"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/manifest"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/legacy"
)

// Old is what an item's manifests say together. It has at least one
// representation, as every field was optional.
type Old struct {
	legacy.Asset

	MainManifest string // its name, for a message on what it lacks
	Unreadable   bool   // one of the manifests is, so nothing can be planned

	fromCatalogue bool
	renamedFrom   string // the name that an edit replaced
}

// Read merges the manifests, which come newest format first. The newer wins,
// and the older fills its gaps.
func Read(manifests []*manifest.Parsed, mainManifest string) (*Old, *Record) {
	old, r, read := &Old{MainManifest: mainManifest}, &Record{}, 0
	for _, parsed := range manifests {
		r.Report(parsed.Reading)
		switch {
		case parsed.IsForeign():
			r.Report(rule.ManifestsDisagree.Errorf("%v; it is dropped in favour of %s", parsed.Err, wearable.ManifestFile))
		case parsed.Err != nil:
			old.Unreadable = r.Report(manifest.Fault(parsed.Err))
		default:
			old.fromCatalogue = old.fromCatalogue || parsed.Asset.Dialect == legacy.Catalogue
			if asset := clone(parsed.Asset); read == 0 {
				old.Asset = asset
			} else {
				old.FillFrom(&asset)
			}
			read++
		}
	}
	old.Unreadable = old.Unreadable || read == 0
	for _, remark := range old.Remarks {
		r.Report(remarkRule(remark.Kind).Errorf("%s", remark.Message))
	}
	if n := len(old.Representations); n == 0 {
		old.Representations = []legacy.Representation{{}}
	} else if n > wearable.MostRepresentations {
		r.Report(rule.BodyShapeRepeated.Errorf("%s has %d representations for two body shapes", mainManifest, n))
		old.Representations = old.Representations[:wearable.MostRepresentations]
	}
	return old, r
}

// clone returns an asset that can be changed without changing a.
func clone(a *legacy.Asset) legacy.Asset {
	c := *a
	c.Translations, c.Representations = slices.Clone(a.Translations), slices.Clone(a.Representations)
	c.Unused, c.Overlaps, c.Remarks = slices.Clip(a.Unused), slices.Clip(a.Overlaps), slices.Clip(a.Remarks)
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
