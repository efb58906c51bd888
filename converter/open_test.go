package converter_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

func TestAPackHoldsSeveralItems(t *testing.T) {
	pack := hat("name", `"Red"`).In("all/red/").And(hat("name", `"Blue"`).In("all/blue/")).And(hat("category", "").In("all/odd/one/"))
	var got []string
	for item := range converter.Open(saveZip(t, pack.Zip()), nil) {
		plan := item.Plan(converter.Options{})
		got = append(got, item.Within+" "+plan.Name+" "+string(plan.Status))
	}
	if want := []string{"blue Blue converted", "odd/one Cap failed", "red Red converted"}; !slices.Equal(got, want) {
		t.Errorf("the items are %q, want %q", got, want)
	}
}

func TestNothingOutsideAFolderIsRead(t *testing.T) {
	dir := saveFolder(t, loading("red.png", "inside.png", "outside.png", "up/secret.png", "../secret.png"))
	if err := (fixture.Files{"secret.png": "secret"}).Write(filepath.Dir(dir)); err != nil {
		t.Fatal(err)
	}
	for name, target := range map[string]string{"inside.png": "red.png", "outside.png": "../secret.png", "up": ".."} {
		if err := os.Symlink(target, filepath.Join(dir, name)); err != nil {
			t.Skip("links cannot be made here:", err)
		}
	}
	result, archive := convert(t, dir, allowing("texture-missing"))
	expectFindings(t, result, "link-ignored texture-missing", []string{"outside.png is a link", "leads out of the item"})
	if got := strings.Join(unzip(t, archive).Names(), " "); got != "cap.glb inside.png red.png thumbnail.png wearable.json" {
		t.Errorf("the files are %s", got)
	}
}

func TestUnchangedEntriesAreCopiedStillCompressed(t *testing.T) {
	entry := fixture.Stored("red.png", "abc").As(8, "\x00\x01\x00\xfe\xffa\x01\x02\x00\xfd\xffbc") // as no deflater would pack it
	if _, archive := convert(t, saveZip(t, hat().Without("red.png").Zip(entry)), converter.Options{}); !strings.Contains(archive, entry.Packed) {
		t.Error("the entry was packed anew")
	}
}

func TestOptionsAreValidated(t *testing.T) {
	for want, opts := range map[string]converter.Options{
		`did you mean "rarity"?`:        {Edits: []converter.Edit{{Field: "rarty"}}},
		`did you mean "name-too-long"?`: {Allow: []string{"name-to-long"}},
		"cannot be allowed":             {Allow: []string{"rarity-unknown"}},
		"use builder or entity":         {Target: "scene"},
		"urn:decentraland":              {URNPrefix: "base"},
	} {
		if err := opts.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v gives %v, want %q", opts, err, want)
		}
	}
}

func TestAnItemBelowAnotherIsNoPartOfIt(t *testing.T) {
	files := smart().With("bin/game.js", "load('red/cap.glb')", "more/blue.zip", hat().Zip()).And(hat().In("red/"))
	for _, source := range []string{saveZip(t, files.Zip()), saveFolder(t, files)} {
		var within []string
		for item := range converter.Open(source, nil) {
			if within = append(within, item.Within); item.Within != "" {
				continue
			}
			var out strings.Builder
			plan := item.Plan(converter.Options{})
			if err := plan.WriteZip(&out); err != nil {
				t.Fatal(err)
			}
			expectFindings(t, plan.Result, "file-dropped file-missing", []string{"names red/cap.glb, which is part of another item"})
			if got := strings.Join(unzip(t, out.String()).Names(), " "); strings.Contains(got, "red/") || strings.Contains(got, "more/") {
				t.Errorf("the outer item holds %s", got)
			}
		}
		if want := []string{"", "more/blue.zip", "red"}; !slices.Equal(within, want) {
			t.Errorf("the items are %q, want %q", within, want)
		}
	}
}

func TestAPlanCannotBeWrittenOnceItsSourceIsClosed(t *testing.T) {
	for _, source := range []string{saveZip(t, hat().Zip()), saveZip(t, modernCap().Zip()), saveFolder(t, hat())} {
		var plan *converter.Plan
		for item := range converter.Open(source, nil) {
			plan = item.Plan(converter.Options{})
		}
		convert(t, saveZip(t, smart().Zip()), converter.Options{}) // it takes over the memory
		var out strings.Builder
		if err := plan.WriteZip(&out); err == nil || out.Len() > 0 {
			t.Errorf("a %s plan wrote %d bytes, with the error %v", plan.Status, out.Len(), err)
		}
	}
}

func TestAnEmptyManifestGoesInPlace(t *testing.T) {
	for item := range converter.Open(saveFolder(t, hat().With("scene.json", "", "empty.txt", "")), nil) {
		changes, err := item.Plan(converter.Options{InPlace: true}).Changes()
		var removed []string
		for _, change := range changes {
			if change.Data == nil {
				removed = append(removed, change.Name)
			}
		}
		if want := []string{"asset.json", "scene.json"}; err != nil || !slices.Equal(removed, want) {
			t.Errorf("it removes %q, want %q; %v", removed, want, err)
		}
	}
}
