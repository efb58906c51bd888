package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/sheet"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/source"
	"github.com/wearable-migrate/wearable-migrate/internal/paths"
	"github.com/wearable-migrate/wearable-migrate/internal/safefile"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// readFixes gives each source its rows, or names every row that is wrong.
func (r *run) readFixes(ctx context.Context) (map[string][]converter.Edit, error) {
	name := r.opts.Fixes
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, fmt.Errorf("the fix sheet %s cannot be read: %w", name, safefile.Cause(err))
	}
	rows, err := sheet.Read(data)
	if err != nil {
		return nil, fmt.Errorf("%s %w", name, err)
	}
	items := r.listItems(ctx)
	if ctx.Err() != nil {
		return nil, nil //nolint:nilerr // the list is not whole, and the run reports the interruption
	}

	type cell struct{ source, field string }
	decided := map[cell]sheet.Row{}
	edits := map[string][]converter.Edit{}
	var faults []error
	for _, row := range rows {
		edit := converter.Edit{Field: row.Field, Value: row.Value, Origin: fmt.Sprintf("%s:%d", filepath.Base(name), row.Line)}
		source, itemErr := items.match(row.Item)
		at := cell{source, text.Fold(row.Field)}
		err := cmp.Or(edit.Validate(), itemErr)
		switch earlier, repeated := decided[at]; {
		case err != nil || row.Value == "":
		case !repeated:
			decided[at], edits[source] = row, append(edits[source], edit)
		case earlier.Value != row.Value:
			err = fmt.Errorf("%s is %s, but line %d makes it %s; keep one of the rows",
				row.Field, text.Quote(row.Value), earlier.Line, text.Quote(earlier.Value))
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("%s line %d: %w", name, row.Line, err))
		}
	}
	return edits, errors.Join(faults...)
}

// An itemIndex finds a source by the ways in which a sheet may name it.
type itemIndex struct {
	byPath  map[string]string   // absolute
	byBelow map[string][]string // below its root
}

func (r *run) listItems(ctx context.Context) itemIndex {
	index := itemIndex{map[string]string{}, map[string][]string{}}
	name := func(_ *job, item *converter.Item) converter.Result { return converter.Result{Source: item.Source} }
	r.each(ctx, pass{do: name}, func(j *job, result converter.Result) {
		within := strings.TrimPrefix(plainPath(result.Source), plainPath(j.Path))
		below := plainPath(cmp.Or(j.Below, filepath.Base(j.Real)) + "/" + within)
		index.byPath[absolutePath(result.Source)] = result.Source
		index.byBelow[below] = append(index.byBelow[below], result.Source)
		// An item below a root that is an item too is also known by the root's name.
		if mirrored := plainPath(j.Stem); j.Below != "" && j.IsFolder() && j.Stem != j.Below {
			index.byBelow[mirrored] = append(index.byBelow[mirrored], result.Source)
		}
	})
	return index
}

func (index itemIndex) match(item string) (string, error) {
	name := plainPath(item)
	if source.IsManifestName(path.Base(name)) {
		name = path.Dir(name)
	}
	if found, ok := index.byPath[absolutePath(name)]; ok && item != "" {
		return found, nil
	}
	switch sources := index.byBelow[name]; len(sources) {
	case 0:
		return "", fmt.Errorf("the item %s matches no item of this run; give its path as the report does", text.Quote(item))
	case 1:
		return sources[0], nil
	default:
		return "", fmt.Errorf("the item %s could be %s; give its whole path", text.Quote(item), text.Enumerate(slices.Sorted(slices.Values(sources))))
	}
}

// plainPath undoes what another system, or a spreadsheet, does to a path.
func plainPath(name string) string {
	return norm.NFC.String(path.Clean(strings.ReplaceAll(text.Printable(strings.TrimSpace(name)), `\`, "/")))
}

func absolutePath(name string) string {
	absolute, _ := filepath.Abs(plainPath(name)) // with no working folder, byBelow still matches
	return paths.Key(plainPath(absolute))
}
