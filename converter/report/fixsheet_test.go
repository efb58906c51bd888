package report_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/report"
)

func TestOnlyWhatASheetCanFixGetsARow(t *testing.T) {
	result := converter.Result{Source: "a.zip"}
	for code, field := range map[string]string{
		"set-after-upload": "hides", "triangles-over-budget": "", "name-too-long": "name",
	} {
		result.Add(converter.Finding{Code: code, Field: field, Current: "x"}, converter.Options{})
	}
	got := render(t, report.FixSheet, &batch.Outcome{Results: slices.Values([]converter.Result{result})})
	if _, rows, _ := strings.Cut(got, "\r\n"); rows != "a.zip,name,\"name-too-long: \",x,\r\n" {
		t.Errorf("the rows are %q", rows)
	}
}
