package batch_test

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

func TestMain(m *testing.M) { os.Exit(testenv.Seed(m)) }

// aTree has ZIPs, folders and packs, some of which want one output.
var aTree = rapid.Custom(func(t *rapid.T) fixture.Files {
	tree := fixture.Files{}
	places := rapid.SampledFrom([]string{"a.zip", "a/", "b.ZIP", "x/a.zip", "x/y/", "pack.zip", "pack/red.zip"})
	for _, place := range rapid.SliceOfNDistinct(places, 1, 4, rapid.ID).Draw(t, "places") {
		switch item := fixture.AnItem.Draw(t, place); {
		case place == "pack.zip":
			tree[place] = item.In("red/").And(fixture.Cap().In("blue/")).Zip()
		case place[len(place)-1] == '/':
			if rapid.Bool().Draw(t, "unbuilt") {
				item = item.Without("bin/game.js")
			}
			tree = tree.And(item.In(place))
		default:
			tree[place] = item.Zip()
		}
	}
	return tree
})

// A tester is a *testing.T or a *rapid.T.
type tester interface {
	Helper()
	Fatal(args ...any)
}

func run(t tester, dir string, opts batch.Options) []converter.Result {
	t.Helper()
	outcome, err := batch.Convert(context.Background(), []string{dir}, opts)
	if err != nil {
		t.Fatal(err)
	}
	return slices.Collect(outcome.Results)
}

func snapshot(t tester, dir string) fixture.Files {
	t.Helper()
	files, err := fixture.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func forAllTrees(t *testing.T, property func(t *rapid.T, dir string, tree fixture.Files)) {
	base, n := t.TempDir(), 0
	rapid.Check(t, func(t *rapid.T) {
		n++
		dir, tree := filepath.Join(base, fmt.Sprint(n), "old"), aTree.Draw(t, "tree")
		if err := tree.Write(dir); err != nil {
			t.Fatal(err)
		}
		// A disk that ignores letter case holds fewer files than were drawn.
		property(t, dir, snapshot(t, dir))
	})
}

func TestADryRunTellsTheTruth(t *testing.T) {
	forAllTrees(t, func(t *rapid.T, dir string, tree fixture.Files) {
		opts := batch.Options{DryRun: true, Jobs: 1}
		opts.Strict = rapid.Bool().Draw(t, "strict")
		if opts.InPlace = rapid.Bool().Draw(t, "in place"); !opts.InPlace {
			opts.Out = filepath.Join(dir, "migrated")
		}
		told := run(t, dir, opts)
		if !maps.Equal(snapshot(t, dir), tree) {
			t.Fatal("the dry run changed the tree")
		}
		opts.DryRun, opts.Jobs = false, 4
		if done := run(t, dir, opts); !reflect.DeepEqual(told, done) {
			t.Fatalf("the dry run told\n%+v\nand the run did\n%+v", told, done)
		}
	})
}

func TestSourcesStayAndARerunChangesNothing(t *testing.T) {
	forAllTrees(t, func(t *rapid.T, dir string, tree fixture.Files) {
		opts := batch.Options{Out: filepath.Join(dir, "migrated")}
		first, want := run(t, dir, opts), tree
		after := snapshot(t, dir)
		for _, result := range first {
			if output, _ := filepath.Rel(dir, result.Output); result.Output != "" {
				want = want.With(filepath.ToSlash(output), after[filepath.ToSlash(output)])
			}
		}
		if !maps.Equal(after, want) {
			t.Fatalf("the tree holds %v, want %v", after.Names(), want.Names())
		}
		if second := run(t, dir, opts); !reflect.DeepEqual(first, second) || !maps.Equal(snapshot(t, dir), after) {
			t.Fatalf("the second run differs: %+v", second)
		}
	})
}

func TestRestoreUndoesInPlace(t *testing.T) {
	forAllTrees(t, func(t *rapid.T, dir string, tree fixture.Files) {
		opts := batch.Options{Options: converter.Options{InPlace: true}}
		run(t, dir, opts)
		for _, result := range run(t, dir, opts) {
			if result.Status == converter.Converted {
				t.Fatalf("%s converts a second time: %v\n%s\n%s", result.Source, result.Files, result.Before, result.After)
			}
		}
		if rapid.Bool().Draw(t, "migrate again, with an edit") {
			opts.Edits = []converter.Edit{{Field: "name", Value: "Renamed"}, {Field: "id", Value: "(none)"}}
			run(t, dir, opts)
		}
		done, err := batch.Restore(context.Background(), []string{dir}, false)
		if now := snapshot(t, dir); err != nil || !maps.Equal(now, tree) {
			t.Fatalf("restore did %v, %v, and left %v; want %v", done, err, now.Names(), tree.Names())
		}
	})
}
