package report

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/sheet"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
)

// FixSheet writes CSV with a row for each field that a person must decide, for
// batch.Options.Fixes to read back.
func FixSheet(w io.Writer, o *batch.Outcome) error { return sheet.WriteCSV(w, fixRows(o)) }

// FixWorkbook writes the rows of [FixSheet] as an Excel workbook (.xlsx).
func FixWorkbook(w io.Writer, o *batch.Outcome) error { return sheet.WriteWorkbook(w, fixRows(o)) }

func fixRows(o *batch.Outcome) []sheet.Decision {
	choices := map[string][]string{"category": vocabulary.Categories, "rarity": vocabulary.Rarities, "bodyShape": {"both", "male", "female"}}
	var rows []sheet.Decision
	for r := range o.Results {
		for _, d := range decisions(r.Findings) {
			rows = append(rows, sheet.Decision{
				Item: text.Printable(r.Source), Field: d.Field, Problem: text.Printable(d.Message),
				Current: text.Printable(d.Current), Value: withoutControls(d.Suggestion), Choices: choices[d.Field],
			})
		}
	}
	return rows
}

// withoutControls keeps a suggestion fit to apply, where spelling a control out would not.
func withoutControls(value string) string {
	return strings.Join(strings.FieldsFunc(value, text.IsControl), " ")
}

// decisions joins the errors and warnings on each field that a sheet can set.
func decisions(findings []converter.Finding) []converter.Finding {
	var rows []converter.Finding
	for _, f := range findings {
		if f.Severity == converter.Note || (converter.Edit{Field: f.Field}).Validate() != nil {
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
