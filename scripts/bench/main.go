// Command bench times convert beside the floor and two scripts, taking turns in
// one run, and prints ratios. Run it from the project's root, after npm ci in scripts:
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
)

func main() {
	size := flag.Int("n", 1000, "archives in the catalogue")
	rounds := flag.Int("rounds", 11, "timed runs of each program")
	peers := flag.Bool("peers", true, "time the Python and JSZip scripts too")
	scale := flag.String("scale", "", "time convert with a JSON report at each of these `sizes`, and its memory")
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
		err = b.compare(*size, *peers)
	}
	if _ = os.RemoveAll(dir); err != nil {
		log.Fatal(err)
	}
}

// A bench is a scratch folder with the built programs, their input and their output.
type bench struct {
	dir     string
	rounds  int
	samples []string
}

func (b *bench) path(name string) string { return filepath.Join(b.dir, name) }

func (b *bench) prepare() (err error) {
	build := exec.Command("go", "build", "-o", b.dir, "./cmd/wearable-migrate", "./scripts/bench/floor")
	build.Env = append(os.Environ(), "CGO_ENABLED=0") // as a release is built
	if out, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	b.samples, err = samples(os.Getenv("WEARABLE_CORPUS"))
	return err
}

func (b *bench) floor() program {
	return program{"floor", []string{b.path("floor"), b.path("in"), b.path("out")}}
}

func (b *bench) convert(flags ...string) program {
	return program{"convert", append([]string{b.path("wearable-migrate"), "convert", b.path("in"), "-o", b.path("out")}, flags...)}
}

func (b *bench) compare(size int, withPeers bool) error {
	reporting := b.convert("--report", b.path("report.json"))
	reporting.name = "convert, with a JSON report"
	programs := []program{b.floor(), b.convert(), reporting}
	if withPeers {
		programs = append(programs,
			program{"Python zipfile", []string{"python3", "scripts/bench/peer.py", b.path("in"), b.path("out")}},
			program{"JSZip", []string{"node", "scripts/bench/peer.mjs", b.path("in"), b.path("out")}})
	}
	bytes, err := writeCatalogue(b.path("in"), b.samples, size)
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
	fmt.Println("| Archives | Size | Time | Times the floor | Peak memory |\n|--:|--:|--:|--:|--:|")
	for _, written := range sizes {
		size, err := strconv.Atoi(written)
		if err != nil || size < 1 {
			return fmt.Errorf("-scale has %q; give numbers of archives, separated by commas", written)
		}
		if err := os.RemoveAll(b.path("in")); err != nil {
			return err
		}
		bytes, err := writeCatalogue(b.path("in"), b.samples, size)
		if err != nil {
			return err
		}
		results, err := b.race([]program{b.floor(), b.convert("--report", b.path("report.json"))}, size)
		if err != nil {
			return err
		}
		ours := results[1]
		fmt.Printf("| %d | %.1f MiB | %.1f ms | %.2f | %s |\n",
			size, float64(bytes)/(1<<20), 1000*median(ours.seconds), ours.ratioTo(results[0]), ours.memory())
	}
	return nil
}
