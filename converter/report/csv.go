package report

import (
	"io"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/sheet"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// CSV writes a row for each finding, and one for an item that has none.
func CSV(w io.Writer, o *batch.Outcome) error {
	out := sheet.NewWriter(w,
		"source", "output", "status", "name", "severity", "code", "field", "message", "fix", "current")
	for r := range o.Results {
		if len(r.Findings) == 0 {
			r.Findings = []converter.Finding{{}}
		}
		for _, f := range r.Findings {
			cells := []string{
				r.Source, r.Output, string(r.Status), r.Name,
				string(f.Severity), f.Code, f.Field, f.Message, f.Fix, f.Current,
			}
			for i := range cells {
				cells[i] = text.Printable(cells[i])
			}
			out.Row(cells...)
		}
	}
	return out.Close()
}
