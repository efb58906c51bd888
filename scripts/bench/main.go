// Command bench times the command beside other programs, taking turns in one run,
// and prints ratios. Run it from the project's root, after npm ci in scripts:
//
//	go run ./scripts/bench
//	go run ./scripts/bench -against path/to/another/build
//	go run ./scripts/bench -scale 1,2000,20000
//
// The catalogue repeats the items of WEARABLE_CORPUS, or else generated ones.
// It is written below TMPDIR.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

// A bench is the flags of a run, and a scratch folder for its programs, their input and their output.
type bench struct {
	items   int
	rounds  int
	peers   bool
	against string
	tables  string
	scale   string

	dir           string
	samples       []string // the archives that a catalogue repeats
	reviewSamples []string // the same, with thumbnails that are as slow to decode as real ones
}

func main() {
	log.SetFlags(0)
	var b bench
	flag.IntVar(&b.items, "n", 1000, "items in the catalogue")
	flag.IntVar(&b.rounds, "rounds", 11, "timed runs of each program")
	flag.BoolVar(&b.peers, "peers", true, "time the Python, JSZip and glTF-Transform scripts too")
	flag.StringVar(&b.against, "against", "", "time the build of wearable-migrate at this `path` too")
	flag.StringVar(&b.tables, "tables", "convert,review,zip", "the `names` of the tables to print")
	flag.StringVar(&b.scale, "scale", "", "print only the time and memory at each of these `sizes`")
	flag.Parse()
	if err := b.run(); err != nil {
		log.Fatal(err)
	}
}

func (b *bench) run() error {
	if b.items < 1 || b.rounds < 1 {
		return errors.New("-n and -rounds must be at least 1")
	}
	tables, err := b.chosenTables()
	if err != nil {
		return err
	}
	b.dir, err = os.MkdirTemp("", "wearable-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)
	if err := b.build(); err != nil {
		return err
	}
	if err := b.loadSamples(); err != nil {
		return err
	}
	for _, printTable := range tables {
		if err := printTable(); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) chosenTables() ([]func() error, error) {
	if b.scale != "" {
		return []func() error{b.scaleTable}, nil
	}
	byName := map[string]func() error{"convert": b.convertTable, "review": b.reviewTable, "zip": b.largeZipTable}
	var tables []func() error
	for name := range strings.SplitSeq(b.tables, ",") {
		table, ok := byName[name]
		if !ok {
			return nil, fmt.Errorf("-tables has %q; give convert, review or zip, separated by commas", name)
		}
		tables = append(tables, table)
	}
	return tables, nil
}

// path returns where a file of this name lies in the scratch folder.
func (b *bench) path(name string) string { return filepath.Join(b.dir, name) }

func (b *bench) build() error {
	build := exec.Command("go", "build", "-o", b.dir, "./cmd/wearable-migrate", "./scripts/bench/floor")
	build.Env = append(os.Environ(), "CGO_ENABLED=0") // as a release is built
	out, err := build.CombinedOutput()
	if err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	return nil
}

func (b *bench) loadSamples() error {
	corpus := os.Getenv("WEARABLE_CORPUS")
	if corpus == "" {
		b.samples = generatedSamples(fixture.NoisyPNG(96))
		b.reviewSamples = generatedSamples(fixture.CutoutPNG(256))
		return nil
	}
	samples, err := corpusSamples(corpus)
	b.samples = samples
	b.reviewSamples = samples
	return err
}
