package batch

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/options"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A receipt remembers the edits and options that shaped an item, so that a later call keeps
// them. An edit's key is its field in lower case. These are the keys of the options.
const (
	urnPrefixSetting    = "urnprefix"
	encodingSetting     = "encoding"
	fitThumbnailSetting = "fitthumbnail"
	repairSetting       = "repair"
	targetSetting       = "target"

	switchedOn  = "true"
	switchedOff = "false"
)

// settingsOf returns what a call asks of an item.
func (r *run) settingsOf(opts converter.Options) inplace.Settings {
	settings := inplace.Settings{}
	for _, edit := range opts.Edits {
		if strings.TrimSpace(edit.Value) != "" {
			settings[text.Fold(edit.Field)] = strings.ToValidUTF8(edit.Value, "\uFFFD")
		}
	}
	if opts.URNPrefix != "" {
		settings[urnPrefixSetting] = opts.URNPrefix
	}
	if opts.Target != "" {
		settings[targetSetting] = string(opts.Target)
	}
	if r.opts.Encoding != "" {
		settings[encodingSetting] = r.opts.Encoding
	}
	if opts.FitThumbnail {
		settings[fitThumbnailSetting] = switchedOn
	} else if r.opts.KeepThumbnail {
		settings[fitThumbnailSetting] = switchedOff
	}
	if opts.Repair {
		settings[repairSetting] = switchedOn
	}
	return settings
}

// mergeSettings joins two sets of settings, and never returns nil. Of two values for a key, the later wins.
func mergeSettings(earlier, later inplace.Settings) inplace.Settings {
	merged := inplace.Settings{}
	maps.Copy(merged, earlier)
	maps.Copy(merged, later)
	// Version 0.2.0 recorded "" for a value that it did not know.
	maps.DeleteFunc(merged, func(_, value string) bool { return value == "" })
	return merged
}

// withSettings adds settings to the options. The options' own values win.
func withSettings(opts converter.Options, earlier inplace.Settings) converter.Options {
	var edits []converter.Edit
	for _, field := range options.EditableFields {
		value := earlier[text.Fold(field)]
		if value != "" {
			edits = append(edits, converter.Edit{Field: field, Value: value, Origin: "an earlier run"})
		}
	}
	opts.Edits = slices.Concat(edits, opts.Edits)
	opts.URNPrefix = cmp.Or(opts.URNPrefix, earlier[urnPrefixSetting])
	opts.Target = cmp.Or(opts.Target, converter.Target(earlier[targetSetting]))
	opts.FitThumbnail = opts.FitThumbnail || earlier[fitThumbnailSetting] == switchedOn
	opts.Repair = opts.Repair || earlier[repairSetting] == switchedOn
	return opts
}
