package batch_test

import (
	"maps"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// enterStored starts a test in a copy of the files that a release left with its users.
// Every later release must open them, so they are never regenerated.
//
// Version 0.1.0 made testdata/v1. Version 0.2.0 made testdata/v2, with these calls:
//
//	convert original/once/boots.zip -o converted/boots.zip
//	convert in-place --in-place --set rarity=rare      (on a copy of original)
//	convert in-place/twice --in-place --set "description=Second call" --set tags=winter,wool
//	convert sheet --dry-run --write-fixes fixes.csv    (and fixes.xlsx; both were then edited)
func enterStored(t *testing.T, version string) {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/"+version)); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	if version != "v2" {
		return
	}
	// The migration left these folders empty, and git does not store an empty folder.
	for _, folder := range []string{"in-place/once/beret/tex", "in-place/twice/helmet/tex"} {
		if err := os.MkdirAll(folder, 0o777); err != nil {
			t.Fatal(err)
		}
	}
}

// convertStored converts a path, all of whose items must succeed.
func convertStored(t *testing.T, source string, items int, opts batch.Options) {
	t.Helper()
	results := run(t, source, opts)
	if len(results) != items {
		t.Fatalf("%s has %d items; want %d", source, len(results), items)
	}
	for _, result := range results {
		if result.Status != converter.Converted && result.Status != converter.Current {
			t.Fatalf("%s is %s: %+v", result.Source, result.Status, result.Findings)
		}
	}
}

// storedItem returns the files of an archive or a folder, without backups and empty folders.
func storedItem(t *testing.T, name string) fixture.Files {
	t.Helper()
	if path.Ext(name) != ".zip" {
		files := snapshot(t, name)
		maps.DeleteFunc(files, func(name, _ string) bool {
			return strings.HasPrefix(name, ".wearable-migrate/") || strings.HasSuffix(name, "/")
		})
		return files
	}
	archive, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	files, err := fixture.Unzip(string(archive))
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// wantStoredValues compares a gjson query of an item's wearable.json with some JSON.
func wantStoredValues(t *testing.T, item, query, want string) {
	t.Helper()
	got := gjson.Get(storedItem(t, item)["wearable.json"], query+"|@ugly").Raw
	if got != want {
		t.Errorf("%s has %s; want %s", item, got, want)
	}
}

func wantStoredRestored(t *testing.T, want fixture.Files) {
	t.Helper()
	done, err := batch.Restore(t.Context(), []string{"in-place"}, false)
	got := snapshot(t, "in-place")
	if err != nil || !maps.Equal(got, want) {
		t.Errorf("restore did %v, %v, and left %v; want %v", done, err, got.Names(), want.Names())
	}
}

// storedInPlace names the items that each release migrated in place.
var storedInPlace = map[string][]string{
	"v1": {"in-place/cap.zip", "in-place/project"},
	"v2": {"in-place/once/boots.zip", "in-place/once/beret", "in-place/twice/gloves.zip", "in-place/twice/helmet"},
}

func TestStoredMigrationsPassTheCheck(t *testing.T) {
	for version, items := range storedInPlace {
		t.Run(version, func(t *testing.T) {
			enterStored(t, version)
			outcome, err := batch.Check(t.Context(), []string{"in-place"}, batch.Options{})
			if err != nil || outcome.Summary != (batch.Summary{Current: len(items)}) {
				t.Errorf("the check gave %+v, %v", outcome, err)
			}
		})
	}
}

func TestAPlainRerunKeepsStoredMigrations(t *testing.T) {
	for version, items := range storedInPlace {
		for _, item := range items {
			t.Run(version+"/"+item, func(t *testing.T) {
				enterStored(t, version)
				want := storedItem(t, item)
				convertStored(t, item, 1, batch.Options{Options: converter.Options{InPlace: true}})
				got := storedItem(t, item)
				if !maps.Equal(got, want) {
					t.Errorf("the item has %q; want %q", got, want)
				}
			})
		}
	}
}

func TestStoredItemsWithAFolderForEachShapeConvertWhole(t *testing.T) {
	for _, item := range append([]string{"converted/boots.zip"}, storedInPlace["v2"]...) {
		t.Run(item, func(t *testing.T) {
			enterStored(t, "v2")
			want := storedItem(t, item)
			convertStored(t, item, 1, batch.Options{Out: "new.zip"})
			got := storedItem(t, "new.zip")
			if !maps.Equal(got, want) {
				t.Errorf("the output has %q; want %q", got, want)
			}
		})
	}
}

func TestAStoredArchivePassesTheCheck(t *testing.T) {
	enterStored(t, "v2")
	outcome, err := batch.Check(t.Context(), []string{"converted"}, batch.Options{})
	if err != nil || outcome.Summary != (batch.Summary{Current: 1}) {
		t.Errorf("the check gave %+v, %v", outcome, err)
	}
}

func TestStoredBackupsRestore(t *testing.T) {
	t.Run("v1", func(t *testing.T) {
		enterStored(t, "v1")
		stored := snapshot(t, "in-place")
		want := stored.
			With("cap.zip", stored["cap.zip.bak"]).
			With("project/asset.json", stored["project/.wearable-migrate/files/asset.json"]).
			Without("cap.zip.bak", ".cap.zip.receipt").
			Without("project/wearable.json", "project/builder.json", "project/scene.json")
		maps.DeleteFunc(want, func(name, _ string) bool {
			return strings.HasPrefix(name, "project/.wearable-migrate/")
		})
		wantStoredRestored(t, want)
	})
	t.Run("v2", func(t *testing.T) {
		enterStored(t, "v2")
		wantStoredRestored(t, snapshot(t, "original"))
	})
}

func TestAFurtherEditKeepsTheStoredEditsAndBackups(t *testing.T) {
	enterStored(t, "v2")
	edits := []converter.Edit{{Field: "name", Value: "Renamed"}}
	convertStored(t, "in-place", 4, batch.Options{Options: converter.Options{InPlace: true, Edits: edits}})

	const query = "[name,rarity,description,data.tags]"
	for _, item := range []string{"in-place/once/boots.zip", "in-place/once/beret"} {
		wantStoredValues(t, item, query, `["Renamed","rare","One for each shape",[]]`)
	}
	for _, item := range []string{"in-place/twice/gloves.zip", "in-place/twice/helmet"} {
		wantStoredValues(t, item, query, `["Renamed","rare","Second call",["winter","wool"]]`)
	}
	wantStoredRestored(t, snapshot(t, "original"))
}

func TestStoredFixSheetsApply(t *testing.T) {
	t.Run("v1/fixes.csv", func(t *testing.T) {
		enterStored(t, "v1")
		convertStored(t, "sheet", 2, batch.Options{Fixes: "fixes.csv"})
		wantStoredValues(t, "migrated/crown.zip", "rarity", `"legendary"`)
		wantStoredValues(t, "migrated/shirt.zip", "name", `"Shirt - blue"`)
	})
	for _, sheet := range []string{"fixes.csv", "fixes.xlsx"} {
		t.Run("v2/"+sheet, func(t *testing.T) {
			enterStored(t, "v2")
			convertStored(t, "sheet", 2, batch.Options{Fixes: sheet})
			wantStoredValues(t, "migrated/crown.zip", "[rarity,description]", `["mythic","007; złota"]`)
			wantStoredValues(t, "migrated/szal.zip", "name", `"Szal - żółty"`)
		})
	}
}
