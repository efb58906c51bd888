package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/sheet"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// readFixes gives each source its rows, or names the rows that are wrong.
func (r *run) readFixes(ctx context.Context) (map[string][]converter.Edit, error) {
	name := r.opts.Fixes
	items := sync.OnceValue(func() itemIndex { return r.listItems(ctx) })
	fixes, err := sheet.Read(name, r.tree.Encoding, r.knownTexts(ctx, items))
	if err == nil {
		items()
	}
	if ctx.Err() != nil {
		return nil, nil //nolint:nilerr // the list is not whole, and the run reports the interruption
	} else if err != nil {
		return nil, fmt.Errorf("%s %w", name, err)
	}

	type cell struct{ source, field string }
	decided := map[cell]sheet.Row{}
	edits := map[string][]converter.Edit{}
	var faults []error
	for _, row := range fixes.Rows {
		edit := converter.Edit{Field: row.Field, Value: row.Value, Origin: fmt.Sprintf("%s:%d", filepath.Base(name), row.Line)}
		source, itemErr := items().match(row.Item)
		at := cell{source, text.Fold(row.Field)}
		err := cmp.Or(row.Fault, edit.Validate(), itemErr)
		switch earlier, repeated := decided[at]; {
		case err != nil || row.Value == "":
		case !repeated:
			decided[at], edits[source] = row, append(edits[source], edit)
		case earlier.Value != row.Value:
			err = fmt.Errorf("%s is %s, but %s %d makes it %s; keep one of the rows",
				row.Field, text.Quote(row.Value), fixes.Unit, earlier.Line, text.Quote(earlier.Value))
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("%s %s %d: %w", name, fixes.Unit, row.Line, err))
		}
	}
	if shown := 10; len(faults) > shown+1 {
		faults = append(faults[:shown], fmt.Errorf("%s has %d more wrong rows, %d in all; mend these, and run again", name, len(faults)-shown, len(faults)))
	}
	return edits, errors.Join(faults...)
}

// knownTexts plans only the items that the sheet's reader asks about, and each of them once.
func (r *run) knownTexts(ctx context.Context, index func() itemIndex) sheet.Known {
	bySource := map[string][]string{}
	return func(items []string) map[string][]string {
		sources, wanted := map[string]string{}, map[string]bool{}
		for _, item := range items {
			if source, err := index().match(item); err == nil {
				sources[item] = source
				if _, done := bySource[source]; !done {
					wanted[source] = true
				}
			}
		}
		if len(wanted) > 0 {
			plan := func(j *job, item *converter.Item) converter.Result {
				if !wanted[item.Source] {
					return converter.Result{}
				}
				return r.rehearse(j, item)
			}
			r.each(ctx, pass{do: plan}, func(_ *job, result converter.Result) { bySource[result.Source] = textsOf(result) })
		}
		byItem := map[string][]string{}
		for item, source := range sources {
			byItem[item] = bySource[source]
		}
		return byItem
	}
}

// textsOf returns an item's values as a sheet would show them. The manifests
// give those that no finding is about, as when an earlier run has mended them.
func textsOf(result converter.Result) []string {
	var texts []string
	add := func(s string) { texts = append(texts, strings.TrimSpace(text.Printable(s))) }
	for _, f := range result.Findings {
		add(f.Current)
	}
	add(result.Name)
	var walk func(value gjson.Result)
	walk = func(value gjson.Result) {
		if value.Type != gjson.JSON {
			add(value.Str)
			return
		}
		from := len(texts)
		for _, member := range value.ForEach {
			walk(member)
		}
		if value.IsArray() && value.Get("0").Type == gjson.String {
			add(strings.Join(texts[from:], ", "))
		}
	}
	for _, manifest := range result.Before {
		walk(gjson.Parse(manifest.Text))
	}
	return slices.DeleteFunc(text.Unique(texts), func(s string) bool { return s == "" })
}
