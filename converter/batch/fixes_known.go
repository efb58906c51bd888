package batch

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/sheet"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// knownItems plans only the items that the sheet's reader asks about, and each of them once.
func (r *run) knownItems(ctx context.Context, index func() itemIndex) sheet.Known {
	var mu sync.Mutex
	bySource := map[string]sheet.Item{}
	return func(names []string) map[string]sheet.Item {
		sources, wanted := map[string]string{}, map[string]bool{}
		for _, name := range names {
			if source, err := index().match(name); err == nil {
				sources[name] = source
				if _, done := bySource[source]; !done {
					wanted[source] = true
				}
			}
		}
		if len(wanted) > 0 {
			plan := func(j *job, item *source.Item) converter.Result {
				if wanted[item.Source] {
					manifest := item.Found().Manifest
					known := sheet.Item{Texts: textsOf(r.rehearse(j, item)), InCodePage: manifest != nil && manifest.Reading != nil}
					mu.Lock()
					defer mu.Unlock()
					bySource[item.Source] = known
				}
				return converter.Result{}
			}
			r.each(ctx, pass{do: plan}, func(*job, converter.Result) {})
		}
		byName := map[string]sheet.Item{}
		for name, source := range sources {
			byName[name] = bySource[source]
		}
		return byName
	}
}

// textsOf returns an item's values as a sheet would show them. The manifests
// give those that no finding is about, as when an earlier run has mended them.
func textsOf(result converter.Result) []sheet.Text {
	var texts []sheet.Text
	add := func(field, value string) {
		texts = append(texts, sheet.Text{Field: text.Fold(field), Value: strings.TrimSpace(text.Printable(value))})
	}
	for _, f := range result.Findings {
		add(f.Field, f.Current)
	}
	add("name", result.Name)
	var walk func(field string, value gjson.Result)
	walk = func(field string, value gjson.Result) {
		if value.Type != gjson.JSON {
			add(field, value.Str)
			return
		}
		var list []string
		for key, member := range value.ForEach {
			walk(cmp.Or(key.Str, field), member)
			list = append(list, texts[len(texts)-1].Value)
		}
		if value.IsArray() && value.Get("0").Type == gjson.String {
			add(field, strings.Join(list, ", "))
		}
	}
	for _, manifest := range result.Before {
		walk("", gjson.Parse(manifest.Text))
	}
	return slices.DeleteFunc(texts, func(t sheet.Text) bool { return t.Value == "" })
}
