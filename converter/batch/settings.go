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

	switchedOn = "true"
)

// settingsOf returns what a call asks of an item.
func settingsOf(opts converter.Options, encoding string) inplace.Settings {
	settings := inplace.Settings{}
	for _, edit := range opts.Edits {
		if strings.TrimSpace(edit.Value) != "" {
			settings[text.Fold(edit.Field)] = strings.ToValidUTF8(edit.Value, "\uFFFD")
		}
	}
	if opts.URNPrefix != "" {
		settings[urnPrefixSetting] = opts.URNPrefix
	}
	if encoding != "" {
		settings[encodingSetting] = encoding
	}
	if opts.FitThumbnail {
		settings[fitThumbnailSetting] = switchedOn
	}
	if opts.Repair {
		settings[repairSetting] = switchedOn
	}
	return settings
}

// mergeSettings never returns nil. Of two values for a key, the later wins.
func mergeSettings(earlier, later inplace.Settings) inplace.Settings {
	merged := inplace.Settings{}
	maps.Copy(merged, earlier)
	maps.Copy(merged, later)
	// Version 0.2.0 recorded "" for a value that it did not know.
	maps.DeleteFunc(merged, func(_, value string) bool { return value == "" })
	return merged
}

// withSettings adds the settings of earlier calls to the options. The options' own values win.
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
	opts.FitThumbnail = opts.FitThumbnail || earlier[fitThumbnailSetting] == switchedOn
	opts.Repair = opts.Repair || earlier[repairSetting] == switchedOn
	return opts
}
