package batch

import (
	"path"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/engine"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/wearable"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A migration that follows one in place starts from its result, wherever it
// writes. So it must not repeat an edit, which may mean something else by now,
// and it cannot correct one that cost the item a file or a value.

// lasting are the settings whose first value leaves marks that a second does not remove.
var lasting = []string{"category", "model", "thumbnail", "urnprefix"}

// settingsOf returns what a call sets, by folded field.
func settingsOf(opts converter.Options) inplace.Settings {
	settings := inplace.Settings{}
	for _, edit := range opts.Edits {
		if value := strings.TrimSpace(edit.Value); value != "" {
			settings[text.Fold(edit.Field)] = strings.ToValidUTF8(value, "\uFFFD")
		}
	}
	if opts.URNPrefix != "" {
		settings["urnprefix"] = opts.URNPrefix
	}
	return settings
}

// planItem plans an item that earlier calls may have migrated in place.
func planItem(j *job, item *source.Item, opts converter.Options) *converter.Plan {
	site, _ := j.Site()
	now := settingsOf(opts)
	if len(now) == 0 || item.Shared || item.Found().Problem != nil {
		return engine.NewPlan(item, opts)
	}
	earlier := site.Settings()
	if earlier == nil {
		return engine.NewPlan(item, opts)
	}
	present := string(item.Found().Manifest.Data)
	opts.Edits = slices.DeleteFunc(slices.Clone(opts.Edits), func(edit converter.Edit) bool {
		field := text.Fold(edit.Field)
		was, set := earlier[field]
		return set && (was == now[field] || was == "" && field == "model" && wears(present, now[field]))
	})
	plan := engine.NewPlan(item, opts)
	for _, field := range lasting {
		if was := earlier[field]; was != "" && now[field] != "" && text.Fold(was) != text.Fold(now[field]) {
			add(&plan.Result, rule.RestoreFirst.Errorf("an earlier run in place set %s to %s, and %s must start from the original",
				field, text.Quote(was), text.Quote(now[field])), opts)
		}
	}
	if _, set := earlier["bodyshape"]; set && now["bodyshape"] != "" && addsShape(&plan.Result) {
		add(&plan.Result, rule.RestoreFirst.Errorf("an earlier run in place may have left a body shape out, whose model only the backup names"), opts)
	}
	if was, set := earlier["urnprefix"]; set && was == "" && earlier["urn"] == "" && now["urn"] == "" {
		if urn := gjson.Get(present, "id").Str; hasOtherPrefix(urn, opts.URNPrefix) && wasGiven(site, urn) {
			add(&plan.Result, rule.RestoreFirst.Errorf("an earlier run in place may have given it the URN %s, and the prefix %s must start from the original",
				text.Quote(urn), text.Quote(opts.URNPrefix)), opts)
		}
	}
	return plan
}

func hasOtherPrefix(urn, prefix string) bool {
	end := strings.LastIndex(urn, ":")
	return prefix != "" && end >= 0 && urn[:end] != strings.TrimSuffix(prefix, ":")
}

// wasGiven reports whether the original lacks a URN. One that is the item's own wins over every prefix.
func wasGiven(site inplace.Site, urn string) (given bool) {
	source.Items(site.Originals())(func(original *source.Item) bool {
		manifests := engine.NewPlan(original, converter.Options{}).Before
		given = len(manifests) > 0 && !slices.ContainsFunc(manifests, func(m converter.Manifest) bool { return strings.Contains(m.Text, urn) })
		return len(manifests) == 0
	})
	return given
}

// wears reports whether a wearable.json has a main file of this name, in any folder.
func wears(manifest, model string) bool {
	return slices.ContainsFunc(gjson.Get(manifest, "data.representations.#.mainFile").Array(), func(main gjson.Result) bool {
		return strings.EqualFold(path.Base(main.Str), path.Base(model))
	})
}

// addsShape reports whether the new wearable.json is for a body shape that the old one is not.
func addsShape(result *converter.Result) bool {
	shapes := func(manifests []converter.Manifest) string {
		i := slices.IndexFunc(manifests, func(m converter.Manifest) bool { return m.Name == wearable.ManifestFile })
		if i < 0 {
			return ""
		}
		return gjson.Get(manifests[i].Text, "data.representations.#.bodyShapes").Raw
	}
	before, after := shapes(result.Before), shapes(result.After)
	return before != "" && slices.ContainsFunc([]string{wearable.Male, wearable.Female}, func(shape string) bool {
		return strings.Contains(after, shape) && !strings.Contains(before, shape)
	})
}
