package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"sync"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/sheet"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// readFixes returns the fix sheet's edits for each source, or an error that names the wrong rows.
func (r *run) readFixes(ctx context.Context) (map[string][]converter.Edit, error) {
	// Each of these reads every source, so it is made once, and only if it is needed.
	items := sync.OnceValue(func() itemIndex { return r.indexItems(ctx) })
	currentValues := sync.OnceValue(func() map[string]bool { return r.currentValues(ctx) })

	countMatches := func(rows []sheet.Row) int {
		count := 0
		for _, row := range rows {
			if _, err := items().match(row.Item); err == nil {
				count++
			}
			if row.Current != "" && currentValues()[row.Current] {
				count++
			}
		}
		return count
	}
	hints := sheet.EncodingHints{Requested: r.tree.Encoding, CountMatches: countMatches}

	var edits map[string][]converter.Edit
	fixes, err := sheet.Read(r.opts.Fixes, hints)
	if err != nil {
		err = fmt.Errorf("%s %w", r.opts.Fixes, err)
	} else {
		edits, err = editsBySource(r.opts.Fixes, fixes, items())
	}
	if ctx.Err() != nil {
		return nil, nil //nolint:nilerr // some items were never listed, so a row may only seem wrong
	}
	return edits, err
}

// currentValues returns every text that a fix sheet of this run could have in its current column.
func (r *run) currentValues(ctx context.Context) map[string]bool {
	values := map[string]bool{}
	add := func(value string) { values[strings.TrimSpace(text.Printable(value))] = true }
	r.forEachItem(ctx, pass{do: r.rehearse}, func(_ *job, result converter.Result) {
		add(result.Name)
		for _, finding := range result.Findings {
			add(finding.Current)
		}
	})
	return values
}

// editsBySource turns a fix sheet's rows into edits for each item. Its error lists the wrong rows,
// such as two that give one field different values.
func editsBySource(sheetPath string, fixes sheet.Sheet, items itemIndex) (map[string][]converter.Edit, error) {
	type itemField struct{ source, field string }
	decided := map[itemField]sheet.Row{}
	edits := map[string][]converter.Edit{}

	addRow := func(row sheet.Row) error {
		origin := fmt.Sprintf("%s:%d", filepath.Base(sheetPath), row.Line)
		edit := converter.Edit{Field: row.Field, Value: row.Value, Origin: origin}
		source, itemErr := items.match(row.Item)
		if err := cmp.Or(row.Damage, edit.Validate(), itemErr); err != nil {
			return err
		}
		if row.Value == "" {
			return nil
		}
		key := itemField{source, text.Fold(row.Field)}
		earlier, repeated := decided[key]
		if !repeated {
			decided[key] = row
			edits[source] = append(edits[source], edit)
		} else if earlier.Value != row.Value {
			return fmt.Errorf("%s is %s, but %s %d makes it %s; keep one of the rows",
				row.Field, text.Quote(row.Value), fixes.LineWord, earlier.Line, text.Quote(earlier.Value))
		}
		return nil
	}

	var wrong []error
	for _, row := range fixes.Rows {
		if err := addRow(row); err != nil {
			wrong = append(wrong, fmt.Errorf("%s %s %d: %w", sheetPath, fixes.LineWord, row.Line, err))
		}
	}
	const shown = 10
	if len(wrong) > shown+1 { // a single extra row is shown, since counting it would take a line too
		rest := fmt.Errorf("%s has %d more wrong rows, %d in all; fix these, and run again",
			sheetPath, len(wrong)-shown, len(wrong))
		wrong = append(wrong[:shown], rest)
	}
	return edits, errors.Join(wrong...)
}
