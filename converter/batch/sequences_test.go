package batch_test

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

// A nest is a tree of items within items and ZIPs within ZIPs. Each has a name of its own.
type nest struct {
	files fixture.Files
	items int
}

func drawNest(t *rapid.T, word string) nest {
	n := nest{}
	var grow func(depth int) fixture.Files
	item := func() fixture.Files {
		n.items++
		name := fmt.Sprintf(`"%s %d"`, word, n.items)
		switch rapid.IntRange(0, 4).Draw(t, "kind") {
		case 0:
			return fixture.SmartCap("name", name)
		case 1:
			return fixture.Cap().With("asset.json", `{"name": `+name+" broken")
		case 2:
			return fixture.Cap("name", name, "model", "", "bodyShape", "", "representations",
				`[{"bodyShape":"male","mainFile":"cap.glb"},{"bodyShape":"female","mainFile":"f.glb"}]`).With("f.glb", fixture.GLB())
		}
		return fixture.Cap("name", name)
	}
	grow = func(depth int) fixture.Files {
		files := fixture.Files{}
		places := rapid.SampledFrom([]string{"a/", "a.zip", "b/", "b/c.zip", "x/a.zip", "d.zip/"})
		for _, place := range rapid.SliceOfNDistinct(places, 1, 3-depth, rapid.ID).Draw(t, "places") {
			inside := fixture.Files{}
			nests := depth < 2 && rapid.IntRange(0, 2).Draw(t, "nests") == 0 && place != "b/"
			if !nests || rapid.Bool().Draw(t, "is an item too") {
				inside = item()
			}
			if nests {
				inside = inside.And(grow(depth + 1))
			}
			if strings.HasSuffix(place, "/") {
				files = files.And(inside.In(place))
			} else {
				files[place] = inside.Zip()
			}
		}
		return files
	}
	n.files = grow(0)
	return n
}

// A history is a tree on the disk, and the calls that are made on it.
type history struct {
	*rapid.T
	nest
	dir string
}

func (h history) convert(paths []string, opts batch.Options) ([]converter.Result, error) {
	outcome, err := batch.Convert(context.Background(), paths, opts)
	if err != nil {
		return nil, err
	}
	return slices.Collect(outcome.Results), nil
}

// rehearsed makes a call after its dry run, which must change nothing and tell the same.
func (h history) rehearsed(paths []string, opts batch.Options) []converter.Result {
	before := snapshot(h, h.dir)
	opts.DryRun = true
	told, toldErr := h.convert(paths, opts)
	if !maps.Equal(snapshot(h, h.dir), before) {
		h.Fatal("the dry run changed the tree")
	}
	opts.DryRun = false
	done, err := h.convert(paths, opts)
	if !reflect.DeepEqual(told, done) || fmt.Sprint(toldErr) != fmt.Sprint(err) {
		h.Fatalf("the dry run told\n%+v, %v\nand the run did\n%+v, %v", told, toldErr, done, err)
	}
	return done
}

// expectEveryItem takes a call whose paths cover the tree.
func (h history) expectEveryItem(results []converter.Result) {
	sources := map[string]bool{}
	for _, result := range results {
		sources[result.Source] = true
	}
	if len(results) != h.items || len(sources) != h.items {
		h.Fatalf("the tree has %d items, and the report has %d: %v", h.items, len(results), sources)
	}
}

// paths cover the tree, and may lead to some of it twice.
func (h history) paths() []string {
	part := filepath.Join(h.dir, strings.SplitN(rapid.SampledFrom(h.files.Names()).Draw(h.T, "part"), "/", 2)[0])
	return rapid.SampledFrom([][]string{{h.dir}, {part, h.dir}, {h.dir, part}}).Draw(h.T, "paths")
}

func (h history) inPlace() batch.Options {
	edits := [][]converter.Edit{nil, {{Field: "bodyShape", Value: "male"}}, {{Field: "bodyShape", Value: "both"}}, {{Field: "model", Value: "cap.glb"}}}
	return batch.Options{Options: converter.Options{InPlace: true, Edits: rapid.SampledFrom(edits).Draw(h.T, "edits")}}
}

func (h history) restore() {
	done, err := batch.Restore(context.Background(), []string{h.dir}, false)
	if err != nil || slices.ContainsFunc(done, func(r batch.Restoration) bool { return r.Failed }) {
		h.Errorf("restore did %v, %v", done, err)
	}
}

// kill leaves what a first migration does when it is killed: its receipts,
// backups and locks, and only some of its changes.
func (h history) kill() {
	h.restore()
	before := snapshot(h, h.dir)
	if _, err := h.convert([]string{h.dir}, h.inPlace()); err != nil {
		h.Fatal(err)
	}
	after, left := snapshot(h, h.dir), fixture.Files{}
	for _, name := range before.And(after).Names() {
		switch base := path.Base(name); {
		case base == "receipt.json":
			left[name] = strings.Replace(after[name], `"finished": true`, `"finished": false`, 1)
			left[path.Dir(path.Dir(name))+"/.wearable-migrate.wm-lock"] = ""
		case before[name] == after[name], strings.Contains(name, ".wearable-migrate/"), path.Ext(base) == ".bak", path.Ext(base) == ".receipt":
		case rapid.Bool().Draw(h.T, "undone"):
			_ = os.Remove(filepath.Join(h.dir, name)) // it is absent if the migration removed it
			if old, existed := before[name]; existed {
				left[name] = old
			}
		}
	}
	if err := left.Write(h.dir); err != nil {
		h.Fatal(err)
	}
}

func (h history) step() {
	switch rapid.SampledFrom([]string{"convert", "force", "in place", "restore", "kill", "at once"}).Draw(h.T, "call") {
	case "convert":
		h.expectEveryItem(h.rehearsed(h.paths(), batch.Options{Out: h.dir + "-out", Force: rapid.Bool().Draw(h.T, "force")}))
	case "force": // onto the tree, from another
		other := h.dir + "-other"
		if err := drawNest(h.T, "Other").files.Write(other); err != nil {
			h.Skip("its names clash with the last one's")
		}
		h.restore()
		before := snapshot(h, h.dir)
		h.rehearsed([]string{other}, batch.Options{Out: h.dir, Force: true})
		h.expectOriginals()
		if err := os.RemoveAll(h.dir); err != nil || before.Write(h.dir) != nil {
			h.Fatal("the tree cannot be reset")
		}
	case "in place":
		paths, opts := h.paths(), h.inPlace()
		h.expectEveryItem(h.rehearsed(paths, opts))
		once := snapshot(h, h.dir)
		if h.rehearsed(paths, opts); !maps.Equal(snapshot(h, h.dir), once) {
			h.Fatal("the same call changed the tree a second time")
		}
	case "restore":
		h.restore()
	case "kill":
		h.kill()
	case "at once":
		var calls sync.WaitGroup
		for _, paths := range [][]string{h.paths(), h.paths()} {
			opts := h.inPlace()
			calls.Go(func() { _, _ = h.convert(paths, opts) })
		}
		calls.Go(h.restore)
		calls.Wait()
	}
}

func (h history) expectOriginals() {
	contents := slices.Collect(maps.Values(snapshot(h, h.dir)))
	for name, original := range h.files {
		if !slices.Contains(contents, original) {
			h.Fatalf("the bytes of %s are nowhere", name)
		}
	}
}

func TestNoSequenceOfCallsLosesAnOriginalOrAnItem(t *testing.T) {
	testenv.Checks(t, 40)
	base, n := t.TempDir(), 0
	rapid.Check(t, func(t *rapid.T) {
		n++
		h := history{t, drawNest(t, "Item"), filepath.Join(base, fmt.Sprint(n), "old")}
		if err := h.files.Write(h.dir); err != nil {
			t.Fatal(err)
		}
		for range rapid.IntRange(1, 4).Draw(t, "calls") {
			h.step()
			h.expectOriginals()
		}
		h.restore()
		if now := snapshot(t, h.dir); !maps.Equal(now, h.files) {
			t.Fatalf("restore left %v, want %v", now.Names(), h.files.Names())
		}
	})
}
