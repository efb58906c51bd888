package report_test

import (
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
)

func finding(severity converter.Severity, code string) converter.Finding {
	return converter.Finding{Code: code, Severity: severity, Message: "a message", Fix: "a fix"}
}

func forPublishing(o *batch.Outcome) *batch.Outcome {
	o.ForPublishing = true
	return o
}

func TestWhichItemIsReadyToPublish(t *testing.T) {
	const yes, no = "1 of 1 item is ready to publish\n", "0 of 1 item is ready to publish\n"
	for name, c := range map[string]struct {
		item converter.Result
		want string
	}{
		"converted":              {item(converter.Converted), yes},
		"current":                {item(converter.Current), yes},
		"a harmless warning":     {item(converter.Converted, finding(converter.Warning, "scene-created")), yes},
		"a caller's own warning": {item(converter.Converted, finding(converter.Warning, "house-style")), yes},
		"an allowed warning":     {item(converter.Converted, finding(converter.Note, "thumbnail-opaque")), yes},
		"a warning that stops":   {item(converter.Converted, finding(converter.Warning, "thumbnail-opaque")), no},
		"an allowed error":       {item(converter.Converted, finding(converter.Note, "too-large")), no},
		"failed by --strict":     {item(converter.Failed, finding(converter.Warning, "scene-created")), no},
		"skipped":                {item(converter.Skipped), ""},
	} {
		if got := closing(t, forPublishing(outcomeOf(c.item))); got != c.want {
			t.Errorf("%s: the text closes with %q, want %q", name, got, c.want)
		}
	}
}

func TestTheReadyTotalCountsWearables(t *testing.T) {
	ready, failed, skipped := item(converter.Converted), item(converter.Failed), item(converter.Skipped)
	for want, outcome := range map[string]*batch.Outcome{
		"0 of 2 items are ready to publish\n": forPublishing(outcomeOf(failed, failed)),
		"1 of 2 items is ready to publish\n":  forPublishing(outcomeOf(ready, failed)),
		"2 of 3 items are ready to publish\n": forPublishing(outcomeOf(ready, ready, failed, skipped)),
		"":                                    outcomeOf(ready, failed),
	} {
		if got := closing(t, outcome); got != want {
			t.Errorf("the text closes with %q, want %q", got, want)
		}
	}
}
