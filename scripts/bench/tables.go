package main

import (
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// floor is the least work that a conversion can be. See package floor.
func (b *bench) floor() program {
	return program{name: "The floor", args: []string{b.path("floor"), b.path("in"), b.path("out")}}
}

// convert runs our command on a file or folder of the scratch folder.
func (b *bench) convert(input string, flags ...string) program {
	args := []string{b.path("wearable-migrate"), "convert", b.path(input), "-o", b.path("out")}
	return program{name: "convert", args: append(args, flags...)}
}

// review is the dry run that someone makes before publishing.
func (b *bench) review(input string) program {
	p := b.convert(input, "-n", "--publish", "--report", b.path("report.html"))
	p.name = "convert -n --publish, with an HTML report"
	p.dryRun = true
	return p
}

// otherBuild is one of our programs, run by the build that -against names.
func (b *bench) otherBuild(p program) program {
	p.name += ", by the other build"
	p.args = slices.Concat([]string{b.against}, p.args[1:])
	return p
}

// convertTable times a conversion of loose ZIPs against the floor, which is the least work that it can take.
func (b *bench) convertTable() error {
	floor := b.floor()
	convert := b.convert("in")
	other := b.otherBuild(convert)
	withReport := b.convert("in", "--report", b.path("report.json"))
	withReport.name = "convert, with a JSON report"
	programs := []program{floor, convert, withReport}
	if b.against != "" {
		programs = append(programs, other)
	}
	if b.peers {
		python := []string{"python3", "scripts/bench/peer.py", b.path("in"), b.path("out")}
		node := []string{"node", "scripts/bench/peer.mjs", b.path("in"), b.path("out")}
		programs = append(programs, program{name: "Python zipfile", args: python}, program{name: "JSZip", args: node})
	}

	results, err := b.raceOnCatalogue(programs, repeated(b.samples))
	if err != nil {
		return err
	}
	if b.against != "" {
		printRatio("convert", results[convert.name], "the other build", results[other.name])
	}
	return nil
}

// reviewTable times the dry run that people make before publishing, with and without an HTML report.
// The floor, which is the least work that the job can take, is the baseline.
func (b *bench) reviewTable() error {
	floorArgs := []string{b.path("floor"), "-review", b.path("in")}
	floor := program{name: "The floor, decoding thumbnails", args: floorArgs, dryRun: true}
	dryRun := b.convert("in", "-n", "--publish")
	dryRun.name = "convert -n --publish"
	dryRun.dryRun = true
	review := b.review("in")
	other := b.otherBuild(review)
	readerArgs := []string{"node", "scripts/bench/read-models.mjs", b.path("in")}
	reader := program{name: "glTF-Transform, only reading the models", args: readerArgs, dryRun: true}
	programs := []program{floor, dryRun, review}
	if b.against != "" {
		programs = append(programs, other)
	}
	if b.peers {
		programs = append(programs, reader)
	}

	archives, err := withDistinctThumbnails(b.reviewSamples)
	if err != nil {
		return err
	}
	results, err := b.raceOnCatalogue(programs, archives)
	if err != nil {
		return err
	}
	if b.against != "" {
		printRatio("The dry run with an HTML report", results[review.name], "the other build", results[other.name])
	}
	if b.peers {
		printRatio("glTF-Transform", results[reader.name], dryRun.name, results[dryRun.name])
	}
	return nil
}

// raceOnCatalogue writes a catalogue, times the programs on it and prints their table.
// The first program is the floor.
func (b *bench) raceOnCatalogue(programs []program, archives archiveSource) (map[string]*result, error) {
	bytes, err := writeCatalogue(b.path("in"), archives, b.items)
	if err != nil {
		return nil, err
	}
	results, err := b.race(programs, b.items)
	if err != nil {
		return nil, err
	}
	b.printHeading(bytes, "| Program | Time | Times the floor |\n|---|--:|--:|")
	floor := results[programs[0].name]
	for _, p := range programs {
		r := results[p.name]
		fmt.Printf("| %s | %.0f ms | %.2f |\n", p.name, r.milliseconds(), medianRatio(r.seconds, floor.seconds))
	}
	fmt.Println()
	return results, nil
}

// largeZipTable compares the same items as loose ZIPs and in one download.
func (b *bench) largeZipTable() error {
	archives, err := withDistinctThumbnails(b.reviewSamples)
	if err != nil {
		return err
	}
	bytes, err := writeCatalogue(b.path("in"), archives, b.items)
	if err != nil {
		return err
	}
	if err := packCatalogue(b.path("in"), b.path("folders.zip"), addAsFolder); err != nil {
		return err
	}
	if err := packCatalogue(b.path("in"), b.path("zips.zip"), addAsZip); err != nil {
		return err
	}

	layouts := []struct{ name, input string }{
		{"Loose ZIPs", "in"},
		{"Folders of one ZIP", "folders.zip"},
		{"ZIPs inside a ZIP", "zips.zip"},
	}
	var programs []program
	for _, layout := range layouts {
		convert := b.convert(layout.input)
		convert.name = "convert " + layout.input
		review := b.review(layout.input)
		review.name = "review " + layout.input
		programs = append(programs, convert, review)
	}
	results, err := b.race(programs, b.items)
	if err != nil {
		return err
	}

	b.printHeading(bytes, "| Items as | convert | Times loose | Dry run with --publish and HTML | Times loose |\n"+
		"|---|--:|--:|--:|--:|")
	for _, layout := range layouts {
		convert := results["convert "+layout.input]
		review := results["review "+layout.input]
		fmt.Printf("| %s | %.0f ms | %.2f | %.0f ms | %.2f |\n", layout.name,
			convert.milliseconds(), medianRatio(convert.seconds, results["convert in"].seconds),
			review.milliseconds(), medianRatio(review.seconds, results["review in"].seconds))
	}
	fmt.Println()
	return nil
}

// scaleTable shows how time and memory grow with the catalogue.
func (b *bench) scaleTable() error {
	fmt.Println("| Archives | Size | convert | Times the floor | Peak memory | Dry run | Peak memory |")
	fmt.Println("|--:|--:|--:|--:|--:|--:|--:|")
	programs := []program{b.floor(), b.convert("in", "--report", b.path("report.json")), b.review("in")}
	for written := range strings.SplitSeq(b.scale, ",") {
		items, err := strconv.Atoi(written)
		if err != nil || items < 1 {
			return fmt.Errorf("-scale has %q; give numbers of archives, separated by commas", written)
		}
		bytes, err := writeCatalogue(b.path("in"), repeated(b.samples), items)
		if err != nil {
			return err
		}
		results, err := b.race(programs, items)
		if err != nil {
			return err
		}
		floor := results[programs[0].name]
		convert := results[programs[1].name]
		review := results[programs[2].name]
		fmt.Printf("| %d | %.1f MiB | %.1f ms | %.2f | %s | %.1f ms | %s |\n", items, float64(bytes)/(1<<20),
			convert.milliseconds(), medianRatio(convert.seconds, floor.seconds), convert.memory(),
			review.milliseconds(), review.memory())
	}
	return nil
}

func (b *bench) printHeading(bytes int, columns string) {
	fmt.Printf("%d items, %d MiB, %d cores, medians of %d rounds\n\n%s\n",
		b.items, bytes>>20, runtime.GOMAXPROCS(0), b.rounds, columns)
}

// printRatio gives the CPU time too, as a busy machine disturbs it less.
func printRatio(name string, r *result, otherName string, other *result) {
	fmt.Printf("%s takes %.2f times as long as %s, and %.2f times its CPU time.\n\n",
		name, medianRatio(r.seconds, other.seconds), otherName, medianRatio(r.cpuSeconds, other.cpuSeconds))
}
