package paths

import (
	"os"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

func enterTree(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := (fixture.Files{"old/a.zip": "a", "old/out/b.zip": "b", "old/deep/c.zip": "c", "sheet.csv": "s", "other/d.zip": "d"}).Write("."); err != nil {
		t.Fatal(err)
	}
	for link, target := range map[string]string{"to-deep": "old/deep", "to-a.zip": "old/a.zip", "old/to-d.zip": "../other/d.zip"} {
		if err := os.Symlink(target, link); err != nil {
			t.Skip("links cannot be made here:", err)
		}
	}
	if err := os.Link("sheet.csv", "hard.csv"); err != nil {
		t.Skip("hard links cannot be made here:", err)
	}
}

func TestSame(t *testing.T) {
	enterTree(t)
	for pair, want := range map[[2]string]bool{
		{"old/a.zip", "to-a.zip"}:                 true,
		{"old/a.zip", "to-deep/../a.zip"}:         true,
		{"sheet.csv", "hard.csv"}:                 true,
		{"old/deep/new/r.md", "to-deep/new/R.md"}: true,
		{"old/a.zip", "old/out/b.zip"}:            false,
		{"new.md", ""}:                            false,
	} {
		if got := Same(pair[0], pair[1]); got != want {
			t.Errorf("Same%q is %t", pair, got)
		}
	}
}

func TestAGuardSeesThroughLinks(t *testing.T) {
	enterTree(t)
	guard := NewGuard("old", "sheet.csv", "absent")
	for path, want := range map[string]bool{
		"old/a.zip": true, "old/new/x.zip": true, "to-deep/x.zip": true, "to-deep/../a.zip": true, "to-a.zip": true,
		"old/to-d.zip": true, "hard.csv": true, "old/out/b.zip": false, "old/out/new/x.zip": false, "other/d.zip": false, "absent/x": false,
	} {
		if got := guard.CoversOutside(path, "old/out"); got != want {
			t.Errorf("%s is covered: %t", path, got)
		}
	}
	if !guard.Covers("old/out/b.zip") || guard.CoversOutside("old/unmade/x.zip", "old/unmade") || !guard.CoversOutside("old/a.zip", ".") {
		t.Error("only a folder below an input is spared, whether it exists or not")
	}
}
