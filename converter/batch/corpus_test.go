package batch_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

// Any other item of the corpus converts with no warning.
var corpusResults = map[string]string{
	"catalogue/eyebrows/Eyebrows_08":                                "converted model-guessed",
	"catalogue/upper_body/F_uBody_LightPinkLongSleeveCroptop01.zip": "converted name-too-long",
	"smart/scavenger-hunt.zip":                                      "converted scene-created",
	"smart/snowball-blue.zip":                                       "converted id-shared",
	"smart/snowball-red.zip":                                        "converted id-shared",
	"smart/realms-test.zip":                                         "failed script-missing",
}

func TestCorpus(t *testing.T) {
	corpus, out := testenv.Corpus(t), t.TempDir()
	results := run(t, corpus, batch.Options{Out: out})
	if len(results) != 145 {
		t.Errorf("there are %d items, want 145", len(results))
	}
	for _, result := range results {
		name, _ := filepath.Rel(corpus, result.Source)
		got := []string{string(result.Status)}
		for _, finding := range result.Findings {
			if finding.Severity != converter.Note {
				got = append(got, finding.Code)
			}
		}
		want, ok := corpusResults[filepath.ToSlash(name)]
		if !ok {
			want = "converted"
		}
		if strings.Join(slices.Compact(got), " ") != want {
			t.Errorf("%s is %v, want %s", name, got, want)
		}
	}

	const contents = "data.representations.0.contents"
	for _, c := range []struct{ output, file, path, part string }{
		{"smart/radio.zip", "scene.json", "requiredPermissions", "USE_FETCH"},
		{"smart/radio.zip", "wearable.json", contents, "AvatarWearables_TX.png"},
		{"smart/Portal Gun.zip", "wearable.json", contents, ".mp3"},
		{"catalogue/eyes/F_Eyes_04.zip", "wearable.json", contents, "ask.png"},
	} {
		archive, _ := os.ReadFile(filepath.Join(out, c.output))
		files, err := fixture.Unzip(string(archive))
		if got := gjson.Get(files[c.file], c.path).Raw; !strings.Contains(got, c.part) {
			t.Errorf("%s: %s is %s (%v), and lacks %s", c.output, c.path, got, err, c.part)
		}
	}
	for _, result := range run(t, out, batch.Options{Out: out + "-again", DryRun: true}) {
		if result.Status != converter.Current {
			t.Errorf("%s is %s, want current", result.Source, result.Status)
		}
	}
}
