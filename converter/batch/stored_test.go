package batch_test

import (
	"maps"
	"os"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
)

// testdata/v1 holds what users stored in the first version of each format.
// Every later release must open it, so it is never regenerated.
func enterStored(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/v1")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
}

func TestStoredMigrationsAreCurrent(t *testing.T) {
	enterStored(t)
	outcome, err := batch.Convert(t.Context(), []string{"in-place"}, batch.Options{})
	if err != nil || outcome.Summary != (batch.Summary{Current: 2}) {
		t.Errorf("the run gave %+v, %v", outcome, err)
	}
}

func TestStoredBackupsRestore(t *testing.T) {
	enterStored(t)
	stored := snapshot(t, "in-place")
	want := stored.With("cap.zip", stored["cap.zip.bak"], "project/asset.json", stored["project/.wearable-migrate/files/asset.json"]).
		Without("cap.zip.bak", ".cap.zip.receipt", "project/wearable.json", "project/builder.json", "project/scene.json")
	maps.DeleteFunc(want, func(name, _ string) bool { return strings.HasPrefix(name, "project/.wearable-migrate/") })

	done, err := batch.Restore(t.Context(), []string{"in-place"}, false)
	if got := snapshot(t, "in-place"); err != nil || !maps.Equal(got, want) {
		t.Errorf("restore did %v, %v, and left %v; want %v", done, err, got.Names(), want.Names())
	}
}

func TestAStoredFixSheetApplies(t *testing.T) {
	enterStored(t)
	results := run(t, "sheet", batch.Options{Fixes: "fixes.csv"})
	if len(results) != 2 || results[0].Status != converter.Converted || results[1].Status != converter.Converted {
		t.Errorf("the results are %+v", results)
	}
}
