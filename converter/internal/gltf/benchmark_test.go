package gltf

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/wearable-migrate/wearable-migrate/internal/jsontext"
)

// BenchmarkRead times one model of the corpus that WEARABLE_CORPUS names, or
// else a made-up one. Its "gjson" is the yardstick: validation and no more.
func BenchmarkRead(b *testing.B) {
	models := [][]byte{[]byte(edited("nodes", repeated(64, func(i int) string {
		return fmt.Sprintf(`{"children":[%d],"mesh":%d,"name":"Avatar_Spine","rotation":%s,"translation":%s}`, i+1, i, fractions(4), fractions(3))
	})))}
	if corpus := os.Getenv("WEARABLE_CORPUS"); corpus != "" {
		models = modelsIn(b, os.DirFS(corpus))
	}
	run := func(name string, work func(model io.Reader, size int64) bool) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				if model := models[i%len(models)]; !work(bytes.NewReader(model), int64(len(model))) {
					b.Fatal("a model cannot be read")
				}
			}
		})
	}
	run("gjson", func(model io.Reader, size int64) bool {
		text, _, err := readJSON(new(bytes.Buffer), model, size)
		return err == nil && !jsontext.DeeperThan(text, maxDepth) && gjson.ValidBytes(text)
	})
	for _, measure := range []bool{false, true} {
		run(fmt.Sprint("measure=", measure), func(model io.Reader, size int64) bool {
			_, err := Read(model, size, measure)
			return err == nil
		})
	}
}

func fractions(n int) string {
	return repeated(n, func(int) string { return fmt.Sprint(rand.NormFloat64()) })
}

func modelsIn(b *testing.B, folder fs.FS) (models [][]byte) {
	err := fs.WalkDir(folder, ".", func(name string, _ fs.DirEntry, err error) error {
		if path.Base(name) == "__MACOSX" {
			return fs.SkipDir
		}
		if err != nil || !IsModel(name) && path.Ext(name) != ".zip" {
			return err
		}
		data, err := fs.ReadFile(folder, name)
		if err != nil || IsModel(name) {
			models = append(models, data)
			return err
		}
		archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
		if err == nil {
			models = append(models, modelsIn(b, archive)...)
		}
		return err
	})
	if err != nil {
		b.Fatal(err)
	}
	return models
}
