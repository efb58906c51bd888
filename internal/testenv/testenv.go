// Package testenv gives tests what lies outside Go: the corpus, the platform's
// importer and other programs. A test skips when its need is not met, unless
// WEARABLE_CI is set, which makes that a failure.
package testenv

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/aymanbagabas/go-udiff"
)

// Update is the -update flag, which rewrites golden files and generated pages.
var Update = flag.Bool("update", false, "rewrite golden files and generated pages")

// root is found at the start, before a test can leave its package's folder.
var root = findRoot()

// findRoot looks upwards for go.mod. It finds none when a script runs the test
// binary as the command, which needs no root.
func findRoot() string {
	dir, err := os.Getwd()
	if err != nil {
		return ""
	}
	for dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		dir = filepath.Dir(dir)
	}
	return ""
}

// Path returns the absolute form of a path below the project's root.
func Path(name string) string {
	return filepath.Join(root, name)
}

func lacking(t *testing.T, reason string) {
	t.Helper()
	if os.Getenv("WEARABLE_CI") != "" {
		t.Fatal(reason)
	}
	t.Skip(reason)
}

// Corpus returns the folder of real items. A relative one starts at the project's root.
func Corpus(t *testing.T) string {
	t.Helper()
	dir := os.Getenv("WEARABLE_CORPUS")
	if dir == "" {
		lacking(t, "WEARABLE_CORPUS does not name a folder of real items")
	}
	if !filepath.IsAbs(dir) {
		return Path(dir)
	}
	return dir
}

// Program returns the first of the names that is on PATH.
func Program(t *testing.T, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	lacking(t, names[0]+" is not on PATH")
	return ""
}

// Conformance returns a function that runs scripts/conformance.mjs on a JSON report.
func Conformance(t *testing.T) func(report []byte, flags ...string) {
	t.Helper()
	node := Program(t, "node")
	if _, err := os.Stat(Path("scripts/node_modules/@dcl/builder-client")); err != nil {
		lacking(t, "the importer is not installed; run npm ci in scripts/")
	}
	return func(report []byte, flags ...string) {
		t.Helper()
		file := filepath.Join(t.TempDir(), "report.json")
		if err := os.WriteFile(file, report, 0o666); err != nil {
			t.Fatal(err)
		}
		args := append([]string{Path("scripts/conformance.mjs"), file}, flags...)
		out, err := exec.CommandContext(t.Context(), node, args...).CombinedOutput()
		t.Logf("%s", out)
		if err != nil {
			t.Errorf("the platform disagrees: %v", err)
		}
	}
}

// Golden compares a text with a file, or writes the file under -update.
func Golden(t *testing.T, path, got string) {
	t.Helper()
	if *Update {
		if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if got != string(want) {
		diff := udiff.Unified("want", "got", string(want), got)
		t.Errorf("%s is stale; run this package's tests with -update\n%s", path, diff)
	}
}

// Seed makes rapid's properties repeatable. -rapid.seed=0 draws new cases.
func Seed(m *testing.M) int {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	return m.Run()
}

// Checks makes a slow property draw fewer cases, unless -rapid.checks is given.
func Checks(t *testing.T, n int) {
	checks := flag.Lookup("rapid.checks")
	was := checks.Value.String()
	if was == checks.DefValue {
		_ = checks.Value.Set(strconv.Itoa(n)) // a number always parses
		t.Cleanup(func() { _ = checks.Value.Set(was) })
	}
}
