package report_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/report"
)

func TestAReportIsToldFromOtherFiles(t *testing.T) {
	const (
		item    = "converted a.zip → out/a.zip\n\n"
		closing = "12 items have something to set after upload; see the report\n3 of 12 items are ready to publish\n"
	)
	outcome := sample(t)
	for content, want := range map[string]bool{
		render(t, report.Text(report.TextOptions{Diff: true}), outcome): true,
		item + "1 converted (1 with warnings), 2 failed → out\n":        true,
		item + "12 converted → out\n" + closing:                         true,
		item + "1 converted → out\nnext: upload the ZIP\n":              true,
		"12 current\n" + closing:                                        true,
		"no wearables found (dry run: nothing was written)\n":           true,

		"3 failed uploads last week\n":             false,
		"3 failed\n":                               false,
		"Notes\n\n3 converted, 2 failed\n":         false,
		"2 converted\n5 to go\n":                   false,
		item + "1 converted → out\nAsk Ana why.\n": false,
		render(t, report.FixSheet, outcome):        false,
	} {
		path := filepath.Join(t.TempDir(), "file")
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		if got := report.IsReport(path); got != want {
			t.Errorf("IsReport is %v for %q", got, content)
		}
	}
}
