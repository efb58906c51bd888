package report

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/sheet"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
)

// FixSheet writes CSV with a row for each field that a person must decide, for
// batch.Options.Fixes to read back.
func FixSheet(w io.Writer, o *batch.Outcome) error { return sheet.WriteCSV(w, fixRows(o)) }

// FixWorkbook writes the rows of [FixSheet] as an Excel workbook (.xlsx).
func FixWorkbook(w io.Writer, o *batch.Outcome) error { return sheet.WriteWorkbook(w, fixRows(o)) }

// choices are the drop-down lists, by field.
var choices = map[string][]string{
	"category":  vocabulary.Categories,
	"rarity":    vocabulary.Rarities,
	"bodyShape": {"both", "male", "female"},
}

func fixRows(o *batch.Outcome) []sheet.Decision {
	var rows []sheet.Decision
	for r := range o.Results {
		for _, f := range joinByField(r.Findings) {
			rows = append(rows, sheet.Decision{
				Item:    text.Printable(r.Source),
				Field:   f.Field,
				Problem: text.Printable(f.Message),
				Current: text.Printable(f.Current),
				Value:   withoutControls(f.Suggestion),
				Choices: choices[f.Field],
			})
		}
	}
	return rows
}

// withoutControls makes spaces of control characters. Spelled out, as \n, they would end up in the item.
func withoutControls(value string) string {
	return strings.Join(strings.FieldsFunc(value, text.IsControl), " ")
}

// needsDecision reports whether a finding gets a row. A missing rarity is only a note, but
// the site would choose one for good.
func needsDecision(f converter.Finding) bool {
	return isSheetProblem(f) || f.Code == rule.RarityMissing.Code
}

// isSheetProblem reports whether a finding is an error or a warning about a field that a sheet can set.
func isSheetProblem(f converter.Finding) bool {
	return f.Severity != converter.Note && converter.Edit{Field: f.Field}.Validate() == nil
}

// joinByField returns one finding for each field that needs a decision, with all of its messages.
func joinByField(findings []converter.Finding) []converter.Finding {
	var rows []converter.Finding
	for _, f := range findings {
		if !needsDecision(f) {
			continue
		}
		f.Message = f.Code + ": " + f.Message
		i := slices.IndexFunc(rows, func(row converter.Finding) bool { return row.Field == f.Field })
		if i < 0 {
			rows = append(rows, f)
			continue
		}
		row := &rows[i]
		row.Message += "; " + f.Message
		if row.Current == f.Current {
			row.Suggestion = cmp.Or(row.Suggestion, f.Suggestion)
		} else if row.Suggestion != f.Suggestion {
			row.Suggestion = "" // one value cannot stand for two, such as the models of both body shapes
		}
	}
	return rows
}
