package converter_test

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"
	"pgregory.net/rapid"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

func TestMain(m *testing.M) { os.Exit(testenv.Seed(m)) }

// A migration is a random item that converts.
type migration struct {
	source  fixture.Files
	result  converter.Result
	archive string
	save    func(archive string) string
}

func forAllMigrations(t *testing.T, property func(*rapid.T, migration)) {
	path := filepath.Join(t.TempDir(), "item.zip")
	rapid.Check(t, func(t *rapid.T) {
		m := migration{source: fixture.AnItem.Draw(t, "item"), save: func(archive string) string {
			if err := os.WriteFile(path, []byte(archive), 0o666); err != nil {
				t.Fatal(err)
			}
			return path
		}}
		if m.result, m.archive = convert(t, m.save(m.source.Zip()), converter.Options{}); m.archive == "" {
			t.Skip("it fails")
		}
		property(t, m)
	})
}

// TestConformance puts the same items to the importer itself.
func TestWhatWeWriteImports(t *testing.T) {
	forAllMigrations(t, func(t *rapid.T, m migration) {
		result := check(m.save(m.archive))
		incomplete := func(f converter.Finding) bool {
			return f.Code == "needed-file-unlisted" || f.Code == "migration-incomplete"
		}
		if result.Status != converter.Current || slices.ContainsFunc(result.Findings, incomplete) {
			t.Fatalf("the output is %s: %v", result.Status, result.Findings)
		}
	})
}

func TestNoFileIsLostSilently(t *testing.T) {
	forAllMigrations(t, func(t *rapid.T, m migration) {
		out := unzip(t, m.archive)
		for name, content := range m.source {
			reported := slices.ContainsFunc(m.result.Files, func(c converter.FileChange) bool {
				_, arrived := out[c.To]
				inFolder := strings.HasSuffix(c.From, "/") && strings.HasPrefix(name, c.From)
				return (c.From == name || inFolder) && c.Action != converter.Added && (c.Action == converter.Dropped || arrived)
			})
			if kept, ok := out[name]; !reported && (!ok || kept != content) {
				t.Fatalf("%s is neither kept nor reported: %v", name, m.result.Files)
			}
		}
	})
}

func TestNoFieldIsLostSilently(t *testing.T) {
	forAllMigrations(t, func(t *rapid.T, m migration) {
		out := unzip(t, m.archive)
		var account func(place string, value gjson.Result)
		account = func(place string, value gjson.Result) {
			if slices.ContainsFunc(m.result.Fields, func(c converter.FieldChange) bool { return c.From == place && string(c.Old) == value.Raw }) {
				return
			}
			if value.Type != gjson.JSON {
				t.Fatalf("%s is not reported with its value", place)
			}
			value.ForEach(func(key, value gjson.Result) bool {
				account(strings.Replace(place+"."+key.String(), ":.", ":", 1), value)
				return true
			})
		}
		for _, old := range m.result.Before {
			if old.Name != "scene.json" {
				account(old.Name+":", gjson.Parse(old.Text))
			}
		}
		for _, c := range m.result.Fields {
			if file, path, ok := strings.Cut(c.To, ":"); ok && gjson.Get(out[file], path+"|@ugly").Raw != string(c.New) {
				t.Fatalf("%s is not %s, as reported", c.To, c.New)
			}
		}
	})
}

func TestConvertingTwiceChangesNothing(t *testing.T) {
	forAllMigrations(t, func(t *rapid.T, m migration) {
		if result, archive := convert(t, m.save(m.archive), converter.Options{}); result.Status != converter.Current || archive != m.archive {
			t.Fatalf("the second conversion is %s: %v", result.Status, result.Files)
		}
	})
}

func TestTheSameInputGivesTheSameOutput(t *testing.T) {
	forAllMigrations(t, func(t *rapid.T, m migration) {
		if result, archive := convert(t, m.save(m.source.Zip()), converter.Options{}); archive != m.archive || !reflect.DeepEqual(result, m.result) {
			t.Fatalf("a second run gives %+v, and the first gave %+v", result, m.result)
		}
	})
}
