package batch_test

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/report"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

func TestAnInterruptedRunReportsWhatItWrote(t *testing.T) {
	dir, out, tree := t.TempDir(), t.TempDir(), fixture.Files{}
	for i := range 50 {
		tree[fmt.Sprint(i, ".zip")] = fixture.Cap().Zip()
	}
	if err := tree.Write(dir); err != nil {
		t.Fatal(err)
	}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	outcome, err := batch.Convert(ctx, []string{dir}, batch.Options{Out: out, Jobs: 2, Progress: func(done, _ int) {
		if done == 5 {
			interrupt()
		}
	}})
	if err != nil {
		t.Fatal(err)
	}
	written := snapshot(t, out).Names()
	if n := outcome.Summary.Converted; !outcome.Interrupted || n < 5 || n > 7 || n != len(written) {
		t.Errorf("the outcome is %+v, and the output holds %v", outcome, written)
	}
}

func TestPacksAndArchivesInPlaceImport(t *testing.T) {
	conform := testenv.Conformance(t)
	for _, inPlace := range []bool{false, true} {
		dir, opts := t.TempDir(), batch.Options{Out: t.TempDir()}
		tree := fixture.Files{"pack.zip": fixture.SmartCap().In("all/red/").And(fixture.Cap().In("all/blue/")).Zip()}
		if inPlace {
			opts.InPlace, opts.Out = true, ""
			sources := fixture.Stored("node_modules/big.js", strings.Repeat("x", 17<<20)) // so the ZIP is read in parts
			tree = fixture.Files{"cap.zip": fixture.Cap().Zip(), "project.zip": fixture.SmartCap().Zip(sources)}
		}
		if err := tree.Write(dir); err != nil {
			t.Fatal(err)
		}
		outcome, err := batch.Convert(t.Context(), []string{dir}, opts)
		if err != nil || outcome.Summary != (batch.Summary{Converted: 2}) {
			t.Fatalf("the run gave %+v, %v", outcome, err)
		}
		var doc bytes.Buffer
		if err := report.JSON(&doc, outcome); err != nil {
			t.Fatal(err)
		}
		conform(doc.Bytes())
	}
}
