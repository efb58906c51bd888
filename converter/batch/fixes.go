package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"sync"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/sheet"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// readFixes gives each source its rows, or names the rows that are wrong.
func (r *run) readFixes(ctx context.Context) (map[string][]converter.Edit, error) {
	name := r.opts.Fixes
	items := sync.OnceValue(func() itemIndex { return r.listItems(ctx) })
	fixes, err := sheet.Read(name, r.tree.Encoding, r.knownItems(ctx, items))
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
