package batch_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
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
