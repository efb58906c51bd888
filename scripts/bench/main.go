// Command bench times convert beside the floor and two scripts, taking turns in
// one run, and prints ratios. A second table does so for a reviewer's dry run.
// Run it from the project's root, after npm ci in scripts:
//
//	go run ./scripts/bench
//	go run ./scripts/bench -scale 1,2000,20000
//
// The catalogue repeats the items of WEARABLE_CORPUS, or else generated ones.
// It is written below TMPDIR.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"github.com/wearable-migrate/wearable-migrate/internal/fixture"
)

func main() {
	size := flag.Int("n", 1000, "archives in the catalogue")
	rounds := flag.Int("rounds", 11, "timed runs of each program")
	peers := flag.Bool("peers", true, "time the Python and JSZip scripts too")
	scale := flag.String("scale", "", "time convert with a JSON report and a reviewer's dry run at each of these `sizes`, with their memory")
	flag.Parse()
	if *size < 1 || *rounds < 1 {
		log.Fatal("-n and -rounds must be at least 1")
	}
	dir, err := os.MkdirTemp("", "wearable-bench-")
	if err != nil {
		log.Fatal(err)
	}
	b := &bench{dir: dir, rounds: *rounds}
	switch err = b.prepare(); {
	case err != nil:
	case *scale != "":
		err = b.scale(strings.Split(*scale, ","))
	default:
		if err = b.compareConversion(*size, *peers); err == nil {
			err = b.compareReview(*size)
		}
	}
	if _ = os.RemoveAll(dir); err != nil {
		log.Fatal(err)
	}
}

// A bench is a scratch folder with the built programs, their input and their output.
type bench struct {
	dir           string
	rounds        int
	samples       []string
	reviewSamples []string // their thumbnails cost what real ones do
}

func (b *bench) path(name string) string { return filepath.Join(b.dir, name) }

func (b *bench) prepare() (err error) {
	build := exec.Command("go", "build", "-o", b.dir, "./cmd/wearable-migrate", "./scripts/bench/floor")
	build.Env = append(os.Environ(), "CGO_ENABLED=0") // as a release is built
	if out, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	if corpus := os.Getenv("WEARABLE_CORPUS"); corpus != "" {
		b.samples, err = corpusSamples(corpus)
		b.reviewSamples = b.samples
		return err
	}
	b.samples, b.reviewSamples = generated(fixture.NoisyPNG(96)), generated(fixture.CutoutPNG(256))
	return nil
}

func (b *bench) floor() program {
	return program{name: "floor", args: []string{b.path("floor"), b.path("in"), b.path("out")}}
}

func (b *bench) convert(flags ...string) program {
	return program{name: "convert", args: append([]string{b.path("wearable-migrate"), "convert", b.path("in"), "-o", b.path("out")}, flags...)}
}

func (b *bench) review() program {
	review := b.convert("-n", "--publish", "--report", b.path("r.html"))
	review.name, review.dryRun = "convert -n --publish, with an HTML report", true
	return review
}

func (b *bench) compareConversion(size int, withPeers bool) error {
	reporting := b.convert("--report", b.path("report.json"))
	reporting.name = "convert, with a JSON report"
	programs := []program{b.floor(), b.convert(), reporting}
	if withPeers {
		programs = append(programs,
			program{name: "Python zipfile", args: []string{"python3", "scripts/bench/peer.py", b.path("in"), b.path("out")}},
			program{name: "JSZip", args: []string{"node", "scripts/bench/peer.mjs", b.path("in"), b.path("out")}})
	}
	return b.compare(programs, repeated(b.samples), size)
}

func (b *bench) compareReview(size int) error {
	source, err := withDistinctThumbnails(b.reviewSamples)
	if err != nil {
		return err
	}
	floor := program{name: "floor, decoding thumbnails", args: []string{b.path("floor"), "-review", b.path("in")}, dryRun: true}
	fmt.Println()
	return b.compare([]program{floor, b.review()}, source, size)
}

// compare prints a table. The first program is its floor.
func (b *bench) compare(programs []program, source archiveSource, size int) error {
	bytes, err := writeCatalogue(b.path("in"), source, size)
	if err != nil {
		return err
	}
	results, err := b.race(programs, size)
	if err != nil {
		return err
	}
	fmt.Printf("%d archives, %d MiB, %d cores, medians of %d rounds\n\n", size, bytes>>20, runtime.GOMAXPROCS(0), b.rounds)
	fmt.Println("| Program | Time | Times the floor |\n|---|--:|--:|")
	for i, p := range programs {
		fmt.Printf("| %s | %.0f ms | %.2f |\n", p.name, 1000*median(results[i].seconds), results[i].ratioTo(results[0]))
	}
	return nil
}

func (b *bench) scale(sizes []string) error {
	fmt.Println("| Archives | Size | convert | Times the floor | Peak memory | Dry run | Peak memory |\n|--:|--:|--:|--:|--:|--:|--:|")
	for _, written := range sizes {
		size, err := strconv.Atoi(written)
		if err != nil || size < 1 {
			return fmt.Errorf("-scale has %q; give numbers of archives, separated by commas", written)
		}
		bytes, err := writeCatalogue(b.path("in"), repeated(b.samples), size)
		if err != nil {
			return err
		}
		results, err := b.race([]program{b.floor(), b.convert("--report", b.path("report.json")), b.review()}, size)
		if err != nil {
			return err
		}
		floor, convert, review := results[0], results[1], results[2]
		fmt.Printf("| %d | %.1f MiB | %.1f ms | %.2f | %s | %.1f ms | %s |\n", size, float64(bytes)/(1<<20),
			1000*median(convert.seconds), convert.ratioTo(floor), convert.memory(), 1000*median(review.seconds), review.memory())
	}
	return nil
}
