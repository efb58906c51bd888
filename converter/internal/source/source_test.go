package source

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

var (
	hat        = fixture.Cap()
	sceneAsset = fixture.Files{"asset.json": `{"category": "decorations"}`}
)

func zipped(name string, files fixture.Files) fixture.Files { return fixture.Files{name: files.Zip()} }

// search lists each item as SOURCE>STEM, or as SOURCE!CODE if there is nothing to plan.
func search(t *testing.T, files fixture.Files, exclude []string, given ...string) string {
	t.Chdir(t.TempDir())
	if err := files.Write("."); err != nil {
		t.Fatal(err)
	}
	tree, err := NewTree(given, exclude, nil)
	if err != nil {
		return err.Error()
	}
	var got []string
	for s := range tree.Sources {
		for item := range s.Items {
			outcome := ">" + item.Found().Stem
			if problem := item.Found().Problem; problem != nil {
				outcome = "!" + problem.Rule.Code
			}
			got = append(got, filepath.ToSlash(item.Source)+outcome)
		}
	}
	slices.Sort(got)
	return strings.Join(got, " ")
}

// Each tree is searched on the disk and as a ZIP, which must agree.
func TestTheDiskAndAZipAreSearchedAlike(t *testing.T) {
	for _, c := range []struct {
		name  string
		files fixture.Files
		want  string // with T for the tree
	}{
		{"an item in an item", hat.And(hat.In("red/")), "T/a/red>a/red T/a>a"},
		{"a broken manifest in an item", hat.With("red/asset.json", "{"), "T/a/red>a/red T/a>a"},
		{"a ZIP in an item", hat.And(zipped("more/b.zip", hat)), "T/a/more/b.zip>a/more/b T/a>a"},
		{"a ZIP that is one of its files", hat.And(zipped("art.zip", fixture.Files{"a.psd": "a"})), "T/a>a"},
		{"an empty ZIP among its files", hat.With("art.zip", ""), "T/a>a"},
		{"ZIPs that cannot be opened", hat.With("b.zip", hat.Zip()[:99], "c.zip", "Rar!\x1a\x07"), "T/a/b.zip!near-miss T/a/c.zip!near-miss T/a>a"},
		{"a sparse manifest", fixture.Files{"asset.json": `{"name": "a"}`, "m/a.glb": "x"}.And(hat.In("b/")), "T/a/b>a/b T/a>a"},
		{"a scene asset among its files", hat.And(sceneAsset.In("lib/")), "T/a>a"},
		{"its own old pack", hat.With(".dclignore", "*.zip\nold/").And(zipped("pack.zip", hat)).And(hat.In("old/")), "T/a>a"},
		{"an item below a scene asset", sceneAsset.And(hat.In("b/")), "T/a!not-a-wearable T/a/b>a/b"},
		{"a pack in a pack", zipped("p.zip", zipped("q.zip", hat.In("r/").And(hat.In("s/")))), "T/a/p.zip/q.zip/r>a/p/q/r T/a/p.zip/q.zip/s>a/p/q/s"},
		{"a ZIP named with dots", zipped("...zip", hat.In("r/").And(hat.In("s/"))), "T/a/...zip/r>a/...zip/r T/a/...zip/s>a/...zip/s"},
		{"a ZIP that is broken", fixture.Files{"b.zip": hat.Zip()[:99]}, "T/a/b.zip!archive-truncated"},
		{
			"near misses",
			fixture.Files{"asset.json.txt": "x", "Asset (1).json": "x", "b.7z": "x", "c.RAR": "x", "d.tar.gz": "x", "assets.json": "x", "notes.txt": "x"},
			"T/a/Asset (1).json!near-miss T/a/asset.json.txt!near-miss T/a/b.7z!near-miss T/a/c.RAR!near-miss T/a/d.tar.gz!near-miss",
		},
		{"tools' folders", hat.In("node_modules/x/").And(zipped("__MACOSX/._b.zip", hat)).And(hat), "T/a>a"},
	} {
		t.Run(c.name, func(t *testing.T) {
			tree := c.files.In("a/").And(hat.In("y/")).And(hat.In("z/")) // so that no folder wraps them all
			if got, want := search(t, tree.In("t/"), nil, "t"), strings.ReplaceAll(c.want+" T/y>y T/z>z", "T/", "t/"); got != want {
				t.Errorf("on the disk: %s\nwant %s", got, want)
			}
			want := strings.NewReplacer("T/", "t.zip/", ">", ">t/").Replace(c.want + " T/y>y T/z>z")
			if got := search(t, zipped("t.zip", tree.In("repo-main/")), nil, "t.zip"); got != want {
				t.Errorf("in a ZIP: %s\nwant %s", got, want)
			}
		})
	}
}

func TestPaths(t *testing.T) {
	tree := hat.And(hat.In("red/")).In("outer/").And(zipped("one.zip", hat.In("cap/").And(zipped("art.zip", fixture.Files{"a.psd": "a"}))))
	for _, c := range []struct{ given, exclude, want string }{
		{"outer/red/asset.json outer ./outer/red outer/asset.json", "", "outer/red>red outer>outer"},
		{"outer", "", "outer/red>outer/red outer>outer"},
		{"outer", "red", "outer>outer"},
		{"one.zip", "", "one.zip/art.zip!not-a-wearable one.zip>one"},
		{"one.zip", "art.zip", "one.zip>one"},
		{"one.zip outer/red", "*.zip", "one.zip!path-excluded outer/red>red"},
		{"one.zip", "*.zip", "--exclude leaves out one.zip itself, so nothing would be done; change the pattern or the path"},
	} {
		if got := search(t, tree, strings.Fields(c.exclude), strings.Fields(c.given)...); got != c.want {
			t.Errorf("%s less %q gives %s, want %s", c.given, c.exclude, got, c.want)
		}
	}
}

func TestLimitsOnInnerZips(t *testing.T) {
	deep := hat
	for range maxDepth {
		deep = zipped("z.zip", deep)
	}
	path := strings.Repeat("z.zip/", maxDepth-1) + "z.zip"
	if got := search(t, deep, nil, "z.zip"); !strings.HasPrefix(got, path+">") {
		t.Errorf("at the limit: %s", got)
	}
	if got := search(t, zipped("z.zip", deep), nil, "z.zip"); got != path+"!limit-exceeded" {
		t.Errorf("past the limit: %s", got)
	}

	claiming := func(size uint64, count int) string {
		entries := []fixture.Entry{fixture.Stored("good.zip", hat.Zip())}
		for i := range count {
			entry := fixture.Deflated(fmt.Sprint(i, ".zip"), "x")
			entry.UncompressedSize64 = size
			entries = append(entries, entry)
		}
		return fixture.Zip(entries...)
	}
	for _, archive := range []string{claiming(1<<30, 1), claiming(200<<20, 30)} {
		if got := search(t, fixture.Files{"z.zip": archive}, nil, "z.zip"); got != "z.zip!limit-exceeded" {
			t.Errorf("too large by its headers: %s", got)
		}
	}
}

func TestALargeInnerZipIsReadFromATemporaryFile(t *testing.T) {
	large := hat.Zip(fixture.Stored("node_modules/big", strings.Repeat("x", 17<<20)))
	if got := search(t, zipped("z.zip", fixture.Files{"large.zip": large}), nil, "z.zip"); got != "z.zip/large.zip>z/large" {
		t.Error(got)
	}
}
