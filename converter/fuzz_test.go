package converter_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// holdsPromises fails unless an archive is refused with a reason, or gives an
// output that passes the check and converts to itself.
func holdsPromises(t *testing.T, dir, archive string) {
	save := func(name, archive string) string {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(archive), 0o666); err != nil {
			t.Fatal(err)
		}
		return filepath.Join(dir, name)
	}
	for item := range converter.Open(save("in.zip", archive), nil) {
		item.Check(converter.Options{})
		plan := item.Plan(converter.Options{})
		asJSON(t, []converter.Result{plan.Result})
		var out strings.Builder
		if err := plan.WriteZip(&out); err != nil {
			if plan.Status != converter.Skipped && !plan.Has(converter.Error) {
				t.Fatalf("a %s item cannot be written: %v", plan.Status, err)
			}
			continue
		}
		output := save("out.zip", out.String())
		if verdict := check(output); verdict.Status != converter.Current {
			t.Fatalf("the output is refused: %v", verdict.Findings)
		}
		if again, bytes := convert(t, output, converter.Options{}); again.Status != converter.Current || bytes != out.String() {
			t.Fatalf("the output converts again, to %s: %v %v", again.Status, again.Files, again.Findings)
		}
	}
}

func FuzzArchive(f *testing.F) {
	for _, c := range archiveCases {
		f.Add(c.archive())
	}
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, archive string) { holdsPromises(t, dir, archive) })
}

// FuzzItem varies what lies inside a sound archive.
func FuzzItem(f *testing.F) {
	f.Add(fixture.CapManifest, "scene.json", fixture.Scene, "red.png")
	f.Add(catalogue, "wearable.json", modern, "Red.png")
	f.Add(flatWearable, ".dclignore", "*.png\n!a/", "../x")
	f.Add(smart("menuBarIcon", `"red.png"`)["asset.json"], "a/asset.json", fixture.CapManifest, "thumbnail.png")
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, manifest, name, content, uri string) {
		files := hat().With("asset.json", manifest, "thumbnail.png", fixture.PNG(2, 2), "cap.glb", fixture.GLB(uri))
		if name == "scene.json" {
			files["bin/game.js"] = "play()"
		}
		if name != "" && len(name) < 200 && name[len(name)-1] != '/' {
			files[name] = content
		}
		holdsPromises(t, dir, fixture.Zip(files.Entries(fixture.Stored)...))
	})
}
