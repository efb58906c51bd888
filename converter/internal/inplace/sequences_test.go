package inplace_test

import (
	"cmp"
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/inplace"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/paths"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

func TestMain(m *testing.M) { os.Exit(testenv.Seed(m)) }

var anOriginal = rapid.Map(rapid.SampledFrom([]fixture.Files{
	fixture.Cap(),
	fixture.SmartCap(),
	fixture.Cap("model", "", "bodyShape", "", "representations",
		`[{"bodyShape":"male","mainFile":"cap.glb"},{"bodyShape":"female","mainFile":"f.glb"}]`),
	// In the catalogue's dialect, the category brings its own hides.
	fixture.Cap().With("asset.json",
		`{"name":"cap_slug","i18n":{"en":"Cap"},"category":"hat","main":[{"type":"BaseMale","model":"cap.glb"}]}`),
}), func(files fixture.Files) fixture.Files {
	return files.With("f.glb", fixture.Marked("hers"), "alt.png", fixture.CutoutPNG(16))
})

var aCall = rapid.Custom(func(t *rapid.T) converter.Options {
	edits := rapid.SampledFrom([]converter.Edit{
		{Field: "name", Value: "Other"},
		{Field: "category", Value: "eyewear"},
		{Field: "category", Value: "mask"},
		{Field: "bodyShape", Value: "male"},
		{Field: "bodyShape", Value: "both"},
		{Field: "model", Value: "cap.glb"},
		{Field: "model", Value: "male=f.glb, female=cap.glb"},
		{Field: "thumbnail", Value: "alt.png"},
		{Field: "rarity", Value: "no such rarity"},
	})
	opts := converter.Options{InPlace: true, Edits: rapid.SliceOfN(edits, 0, 2).Draw(t, "edits")}
	switch rapid.IntRange(0, 5).Draw(t, "option") {
	case 0:
		opts.URNPrefix = "urn:decentraland:matic:collections-thirdparty:acme:a"
	case 1:
		opts.URNPrefix = "urn:decentraland:off-chain:base-avatars"
		opts.Target = converter.TargetEntity
	case 2:
		opts.Repair = true
	case 3:
		opts.Target = converter.TargetBuilder
	}
	return opts
})

// together is the one call that has the edits of two.
func together(earlier, later converter.Options) converter.Options {
	later.Edits = slices.Concat(earlier.Edits, later.Edits)
	later.URNPrefix = cmp.Or(later.URNPrefix, earlier.URNPrefix)
	later.Target = cmp.Or(later.Target, earlier.Target)
	later.Repair = later.Repair || earlier.Repair
	return later
}

// A place is a folder with one item in it.
type place struct {
	*rapid.T
	dir   string
	isZip bool
}

func (p place) reset(files fixture.Files) {
	if err := cmp.Or(os.RemoveAll(p.dir), files.Write(p.dir)); err != nil {
		p.Fatal(err)
	}
}

func (p place) files() fixture.Files {
	files, err := fixture.ReadDir(p.dir)
	if err != nil {
		p.Fatal(err)
	}
	return files
}

// item leaves out the backups, the receipt and empty folders.
func (p place) item() fixture.Files {
	files := p.files()
	maps.DeleteFunc(files, func(name, _ string) bool {
		return strings.HasPrefix(filepath.Base(name), ".") || strings.Contains(name, ".wearable-migrate/") ||
			strings.HasSuffix(name, ".bak") || strings.HasSuffix(name, "/")
	})
	return files
}

// convert reports whether the item did not fail.
func (p place) convert(opts converter.Options) bool {
	outcome, err := batch.Convert(context.Background(), []string{p.dir}, batch.Options{Options: opts})
	if err != nil || outcome.Summary.Total() != 1 {
		p.Fatalf("the call gave %+v, %v", outcome, err)
	}
	return outcome.Summary.Failed == 0
}

func (p place) siteDir() string {
	if p.isZip {
		return p.dir
	}
	return filepath.Join(p.dir, "cap")
}

func (p place) expect(want fixture.Files, when string) {
	if got := p.item(); !maps.Equal(got, want) {
		p.Fatalf("%s, the item is %v\n%s\nwant %v\n%s",
			when, got.Names(), got["cap/wearable.json"], want.Names(), want["cap/wearable.json"])
	}
}

// Any series of calls in place gives the item that one call with the same edits gives on
// the original, or it changes nothing. That holds with a fault at any step of the last call.
func TestCallsInPlaceAddUpToOneCall(t *testing.T) {
	testenv.Checks(t, 24)
	base := paths.Real(t.TempDir())
	rapid.Check(t, func(t *rapid.T) {
		isZip := rapid.Bool().Draw(t, "zip")
		original := anOriginal.Draw(t, "item")
		if isZip {
			original = fixture.Files{"cap.zip": original.Zip()}
		} else {
			original = original.In("cap/")
		}
		series, single := place{t, filepath.Join(base, "series"), isZip}, place{t, filepath.Join(base, "single"), isZip}
		series.reset(original)

		var done converter.Options // the edits of the calls that succeeded
		var last converter.Options
		var beforeLast, itemBeforeLast fixture.Files
		for _, call := range rapid.SliceOfN(aCall, 2, 4).Draw(t, "calls") {
			before, itemBefore := series.files(), series.item()
			single.reset(original)
			succeeds := single.convert(together(done, call))
			if series.convert(call) != succeeds {
				t.Fatalf("the single call's success is %t, and the series' is not", succeeds)
			}
			if !succeeds {
				series.expect(itemBefore, "after a call that failed")
				continue
			}
			series.expect(single.item(), "after a later call")
			done, last = together(done, call), call
			beforeLast, itemBeforeLast = before, itemBefore
		}
		if beforeLast == nil {
			return
		}

		want := series.item()
		kill := rapid.Bool().Draw(t, "kill")
		for step, reached := 1, true; reached; step++ {
			series.reset(beforeLast)
			succeeded := false
			reached = inplace.FailAt(series.siteDir(), step, kill, func() { succeeded = series.convert(last) })
			if !succeeded && !kill {
				series.expect(itemBeforeLast, "after a full disk")
			}
			if !series.convert(last) {
				t.Fatalf("the call after a fault at step %d failed", step)
			}
			series.expect(want, "after a fault and the same call again")
			if _, err := batch.Restore(context.Background(), []string{series.dir}, false); err != nil {
				t.Fatal(err)
			}
			series.expect(original, "after a restore")
		}
	})
}
