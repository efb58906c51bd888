package paths

import (
	"os"
	"path/filepath"
	"testing"
)

func TestPortable(t *testing.T) {
	for name, want := range map[string]string{
		"hats/Café hat (1).zip": "hats/Café hat (1).zip",
		"Hat: red?.zip":         "Hat_ red_.zip",
		"a<b>|\"*\\\x01.zip":    "a_b______.zip",
		"etc./hat /hat .zip":    "etc_/hat_/hat .zip",
		"con/Aux.zip":           "con_/Aux_.zip",
		"nul .old.zip":          "nul_ .old.zip",
		"com¹/lpt9.zip":         "com¹_/lpt9_.zip",
		"console/com10.zip":     "console/com10.zip",
		"\xf8\xeb.zip":          "%F8%EB.zip",
	} {
		if got := Portable(name); got != want || Portable(got) != got {
			t.Errorf("Portable(%q) is %q, want %q", name, got, want)
		}
	}
}

func TestASetGoesByWhatTheDiskTellsApart(t *testing.T) {
	dir := Real(t.TempDir())
	upper, lower := filepath.Join(dir, "Hats"), filepath.Join(dir, "hats")
	if err := os.Mkdir(upper, 0o777); err != nil {
		t.Fatal(err)
	}
	var set Set
	set.Add(filepath.Join(upper, "a.zip"))
	ignoresCase := os.Mkdir(lower, 0o777) != nil
	if !set.Has(filepath.Join(upper, "a.zip")) || set.Has(filepath.Join(upper, "b.zip")) {
		t.Error("the set does not hold just what was added")
	}
	if got := set.Has(filepath.Join(lower, "a.zip")); got != ignoresCase {
		t.Errorf("the other spelling is found: %t", got)
	}
}
