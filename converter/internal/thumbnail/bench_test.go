package thumbnail_test

import (
	"bytes"
	"image/png"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"testing"
	"time"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/thumbnail"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

// realThumbnails returns those of the corpus's folders and archives.
func realThumbnails(b *testing.B) (all [][]byte) {
	corpus := os.Getenv("WEARABLE_CORPUS")
	if corpus == "" {
		b.Skip("WEARABLE_CORPUS does not name a folder of real items")
	} else if !filepath.IsAbs(corpus) {
		corpus = testenv.Path(corpus)
	}
	err := filepath.WalkDir(corpus, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(name)
		files := fixture.Files{entry.Name(): string(data)}
		if err == nil && filepath.Ext(name) == ".zip" {
			files, err = fixture.Unzip(string(data))
		}
		for name, content := range files {
			if path.Base(name) == "thumbnail.png" {
				all = append(all, []byte(content))
			}
		}
		return err
	})
	if err != nil || len(all) == 0 {
		b.Fatalf("found %d thumbnails: %v", len(all), err)
	}
	return all
}

// BenchmarkLook takes turns with png.Decode on each image, as a machine's speed drifts.
func BenchmarkLook(b *testing.B) {
	all := realThumbnails(b)
	var decoding, looking time.Duration
	var images, previewBytes int
	for b.Loop() {
		for _, data := range all {
			for turn := range 2 {
				start := time.Now()
				if (images+turn)%2 == 0 { // whichever goes second finds the caches warm
					if _, err := png.Decode(bytes.NewReader(data)); err != nil {
						b.Fatal(err)
					}
					decoding += time.Since(start)
					continue
				}
				view, err := thumbnail.Look(data, true)
				if err != nil {
					b.Fatal(err)
				}
				looking += time.Since(start)
				previewBytes += len(view.Preview)
			}
			images++
		}
	}
	b.ReportMetric(float64(looking)/float64(images), "ns/op")
	b.ReportMetric(float64(looking)/float64(decoding), "times-png.Decode")
	b.ReportMetric(float64(previewBytes)/float64(images), "B/preview")
}
