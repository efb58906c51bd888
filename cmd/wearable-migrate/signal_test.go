//go:build unix

package main

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// stopInPlace signals an in-place migration once it has begun, and returns how it ended.
func stopInPlace(t *testing.T, signal os.Signal) (dir string, before fixture.Files, run *exec.Cmd, stdout string) {
	dir, before = t.TempDir(), fixture.Files{}
	archive := fixture.Cap().Zip()
	for i := range 400 {
		before[fmt.Sprintf("%03d.zip", i)] = archive
	}
	if err := before.Write(dir); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	run = exec.CommandContext(t.Context(), program, "convert", dir, "--in-place", "--format", "json", "-j1")
	run.Stdout = &out
	if err := run.Start(); err != nil {
		t.Fatal(err)
	}
	for range 60_000 {
		if _, err := os.Stat(filepath.Join(dir, "001.zip.bak")); err == nil {
			break
		}
		time.Sleep(time.Millisecond)
	}
	_ = run.Process.Signal(signal)
	if run.Wait() == nil {
		t.Skip("the run ended before the signal reached it")
	}
	return dir, before, run, out.String()
}

func mustRun(t *testing.T, args ...string) {
	t.Helper()
	if out, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %v\n%s", args, err, out)
	}
}

func TestCtrlCReportsWhatWasDoneAndLeavesNoMore(t *testing.T) {
	dir, before, run, stdout := stopInPlace(t, os.Interrupt)
	if code := run.ProcessState.ExitCode(); code != 130 || !gjson.Get(stdout, "interrupted").Bool() {
		t.Errorf("the exit code is %d, and the report %.200s", code, stdout)
	}
	after, err := fixture.ReadDir(dir)
	if done := int(gjson.Get(stdout, "summary.converted").Int()); err != nil || len(after) != len(before)+2*done {
		t.Errorf("%d items are reported, and there are %d new files (%v); want a backup and a receipt for each", done, len(after)-len(before), err)
	}
}

func TestAKilledRunIsFinishedAndThenUndone(t *testing.T) {
	dir, before, _, _ := stopInPlace(t, os.Kill)
	mustRun(t, "convert", dir, "--in-place")
	mustRun(t, "check", dir)
	mustRun(t, "restore", dir)
	if after, err := fixture.ReadDir(dir); err != nil || !maps.Equal(after, before) {
		t.Errorf("the tree has %d files (%v), and is not as it was", len(after), err)
	}
}
