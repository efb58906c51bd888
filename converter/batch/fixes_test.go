package batch_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

func enterWithSheet(t *testing.T, old fixture.Files, sheet string) {
	t.Chdir(t.TempDir())
	if err := old.In("old/").With("fixes.csv", sheet).Write("."); err != nil {
		t.Fatal(err)
	}
}

func TestTheSheetsCodePage(t *testing.T) {
	const hat, kepka = "\xd8\xeb\xff\xef\xe0", "\xca\xe5\xef\xea\xe0" // Шляпа and Кепка in Windows-1251
	for name, c := range map[string]struct{ row, encoding string }{
		"as told":       {"a.zip,name,," + kepka, "windows-1251"},
		"by current":    {"a.zip,name," + hat + ": 1," + kepka, ""},
		"by other rows": {"a.zip,name,," + kepka + "\n" + hat + ".zip,rarity,,rare", ""},
	} {
		enterWithSheet(t, fixture.Files{"a.zip": fixture.Cap("name", `"Шляпа: 1"`).Zip(), "Шляпа.zip": fixture.Cap().Zip()}, "item,field,current,value\n"+c.row)
		if got := run(t, "old", batch.Options{Fixes: "fixes.csv", Encoding: c.encoding})[0].Name; got != "Кепка" {
			t.Errorf("%s: the name is %q", name, got)
		}
	}
}

func TestCurrentShowsThatASheetIsNotWestern(t *testing.T) {
	enterWithSheet(t, fixture.Files{"a.zip": fixture.Cap("name", `"Vepř: x"`).Zip()},
		"item,field,current,value\na.zip,name,Vep\xf8: x,Vep\xf8 - x")
	if got := run(t, "old", batch.Options{Fixes: "fixes.csv"})[0].Name; got != "Vepř - x" {
		t.Errorf("the name is %q", got)
	}
}

func TestASheetAppliesAgainInPlace(t *testing.T) {
	enterWithSheet(t, fixture.Files{"a.zip": fixture.Cap("name", `"Cafe"`, "description", `"Who: knows?"`, "tags", `["zolty","felt"]`).Zip()},
		"item,field,current,value\na.zip,name,Cafe,Caf\xe9\na.zip,description,Who knows?,Who knows?\na.zip,tags,\"zolty, felt\",\"z\xf3lty,felt\"\n")
	for range 2 {
		if got := run(t, "old", batch.Options{Fixes: "fixes.csv", Options: converter.Options{InPlace: true}})[0]; got.Name != "Café" || got.Status == converter.Failed {
			t.Errorf("the result is %+v", got)
		}
	}
}

func TestTheFirstReleasesNamesBesideInnerZips(t *testing.T) {
	inner := fixture.Cap().Zip()
	enterWithSheet(t, fixture.Files{
		"dl.zip":  fixture.Cap().In("wrapper/blue/").And(fixture.Cap().In("wrapper/red/")).With("more.zip", inner).Zip(),
		"one.zip": fixture.Cap().In("hat/").With("more.zip", inner).Zip(),
	}, "item,field,value\nold/dl.zip/blue,name,Blue\ndl.zip/wrapper/red,name,Red\none.zip,name,One\n")
	want := map[string]string{"old/dl.zip/wrapper/blue": "Blue", "old/dl.zip/wrapper/red": "Red", "old/one.zip/hat": "One"}
	for _, result := range run(t, "old", batch.Options{Fixes: "fixes.csv"}) {
		source := filepath.ToSlash(result.Source)
		if name, edited := want[source]; edited && result.Name != name || !edited && strings.Contains("Blue Red One", result.Name) {
			t.Errorf("%s is named %q", source, result.Name)
		}
		delete(want, source)
	}
	if len(want) > 0 {
		t.Errorf("the run lacks %v", want)
	}
}

func TestManyWrongRowsAreCounted(t *testing.T) {
	enterWithSheet(t, fixture.Files{"a.zip": fixture.Cap().Zip()}, "item,field,value\n"+strings.Repeat("?????.zip,rarity,rare\n", 1000))
	_, err := batch.Convert(t.Context(), []string{"old"}, batch.Options{Fixes: "fixes.csv"})
	if err == nil {
		t.Fatal("the sheet is taken")
	}
	lines := strings.Split(err.Error(), "\n")
	if len(lines) != 11 || !strings.Contains(lines[0], "line 2") || !strings.Contains(lines[0], "UTF-8") || !strings.Contains(lines[10], "990 more wrong rows, 1000 in all") {
		t.Errorf("the error is %v", err)
	}
	if _, err := os.Stat("migrated"); err == nil {
		t.Error("something was written")
	}
}

func TestTheFirstReleasesNamesInCP437(t *testing.T) {
	for page, c := range map[string]struct{ folder, other, stored string }{
		"cp850":     {"pão", "boné", "p╞o"},
		"cp866":     {"шапка", "кепка", "Φá»¬á"},
		"shift_jis": {"ソフト", "帽子", "â/âtâg"},
		"gbk":       {"毛毡", "帽", "ëձ"},
	} {
		pack := fixture.Cap().In(c.folder + "/").And(fixture.Cap().In(c.other + "/")).NamedIn(page)
		enterWithSheet(t, fixture.Files{"pack.zip": pack.Zip()}, "\uFEFFitem,field,value\nold/pack.zip/"+c.stored+",name,Mine\n")
		for _, result := range run(t, "old", batch.Options{Fixes: "fixes.csv", Encoding: page}) {
			if (result.Name == "Mine") != (filepath.Base(result.Source) == c.folder) {
				t.Errorf("%s: %s is named %q", page, result.Source, result.Name)
			}
		}
	}
}

func TestItemsWhosePathsLookAlikeKeepTheirOwnRows(t *testing.T) {
	folders := []string{"hat", "hat ", " hat"}
	for _, prefix := range []string{"old/pack.zip/", "pack.zip/"} {
		pack := fixture.Files{}
		rows := "\uFEFFitem,field,value\n"
		for i, folder := range folders {
			pack = pack.And(fixture.Cap().In(folder + "/"))
			rows += fmt.Sprintf("%s,name,Item %d\n", filepath.FromSlash(prefix+folder), i)
		}
		enterWithSheet(t, fixture.Files{"pack.zip": pack.Zip()}, rows)
		results := run(t, "old", batch.Options{Fixes: "fixes.csv", DryRun: true})
		for _, result := range results {
			want := fmt.Sprint("Item ", slices.Index(folders, filepath.Base(result.Source)))
			if result.Name != want {
				t.Errorf("%q is named %q, want %q", result.Source, result.Name, want)
			}
		}
		if len(results) != len(folders) {
			t.Errorf("got %d items", len(results))
		}
	}
}
