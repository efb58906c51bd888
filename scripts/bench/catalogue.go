package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/wearable-migrate/wearable-migrate/converter"
	"github.com/wearable-migrate/wearable-migrate/converter/batch"
	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// corpusSamples returns the old archives that a catalogue repeats.
func corpusSamples(corpus string) ([]string, error) {
	dryRun := batch.Options{DryRun: true, Force: true}
	outcome, err := batch.Convert(context.Background(), []string{corpus}, dryRun)
	if err != nil {
		return nil, err
	}
	var archives []string
	for result := range outcome.Results {
		if result.Status != converter.Converted {
			continue
		}
		// An item is a ZIP or a folder. One inside a ZIP is neither, and is left out.
		archive, err := os.ReadFile(result.Source)
		if err == nil {
			archives = append(archives, string(archive))
			continue
		}
		files, err := fixture.ReadDir(result.Source)
		if err == nil {
			archives = append(archives, files.Zip())
		}
	}
	if len(archives) == 0 {
		return nil, errors.New(corpus + " holds no old item that converts")
	}
	return archives, nil
}

// generatedSamples have about the size of real ones, and deflate about as well.
func generatedSamples(thumbnail string) []string {
	random := rand.New(rand.NewPCG(1, 1))
	var archives []string
	for i := range 50 {
		vertices := make([]byte, 30_000+random.IntN(100_000))
		for j := range vertices {
			vertices[j] = byte(random.IntN(256) >> (j % 4 * 3)) // as in a float, some bytes vary less
		}
		item := fixture.Cap("name", fmt.Sprintf(`"Cap %d"`, i), "model", `"cap.gltf"`).Without("cap.glb").With(
			"cap.gltf", fixture.GLTF("cap.bin", "red.png"), "cap.bin", fixture.Mesh()+string(vertices),
			"red.png", fixture.NoisyPNG(64), "thumbnail.png", thumbnail)
		archives = append(archives, item.Zip())
	}
	return archives
}

// An archiveSource gives a catalogue's archives by their number.
type archiveSource func(i int) string

func repeated(samples []string) archiveSource {
	return func(i int) string { return samples[i%len(samples)] }
}

// writeCatalogue replaces dir by n archives, 500 to a folder, and returns their size.
func writeCatalogue(dir string, source archiveSource, n int) (bytes int, err error) {
	if err := os.RemoveAll(dir); err != nil {
		return 0, err
	}
	for i := range n {
		archive := source(i)
		if err := (fixture.Files{archiveName(i): archive}).Write(dir); err != nil {
			return 0, err
		}
		bytes += len(archive)
	}
	return bytes, nil
}

func archiveName(i int) string {
	return filepath.Join(fmt.Sprintf("%03d", i/500), fmt.Sprintf("%06d.zip", i))
}
