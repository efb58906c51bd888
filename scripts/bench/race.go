package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

// A program reads the folder "in" and, unless it is a dry run, writes the folder "out".
type program struct {
	name   string
	args   []string
	dryRun bool
}

// A result is what one program took, round by round.
type result struct {
	seconds []float64
	peak    int64 // resident bytes; 0 where the system does not tell
}

// race runs the programs in turn, and starts each round with the next one.
func (b *bench) race(programs []program, size int) ([]result, error) {
	results := make([]result, len(programs))
	for round := range b.rounds {
		for turn := range programs {
			i := (round + turn) % len(programs)
			if err := b.time(programs[i], size, &results[i]); err != nil {
				return nil, fmt.Errorf("%s: %w", programs[i].name, err)
			}
		}
	}
	return results, nil
}

func (b *bench) time(p program, size int, r *result) error {
	if err := os.RemoveAll(b.path("out")); err != nil {
		return err
	}
	settleDisk()
	run := exec.Command(p.args[0], p.args[1:]...)
	run.Stderr = struct{ *os.File }{os.Stderr} // through a pipe, so that no progress bar is drawn
	start := time.Now()
	if err := run.Start(); err != nil {
		return err
	}
	peak := watchMemory(run.Process.Pid)
	err := run.Wait()
	r.seconds, r.peak = append(r.seconds, time.Since(start).Seconds()), max(r.peak, peak())
	want := size
	if p.dryRun {
		want = 0
	}
	if written, _ := filepath.Glob(b.path("out/*/*.zip")); err == nil && len(written) != want {
		return fmt.Errorf("it wrote %d archives, not %d", len(written), want)
	}
	return err
}

// ratioTo compares within each round, as a machine's speed drifts.
func (r result) ratioTo(floor result) float64 {
	ratios := make([]float64, len(r.seconds))
	for i := range ratios {
		ratios[i] = r.seconds[i] / floor.seconds[i]
	}
	return median(ratios)
}

func (r result) memory() string {
	if r.peak == 0 {
		return "not seen"
	}
	return fmt.Sprintf("%d MiB", r.peak>>20)
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// settleDisk writes out what earlier runs left in the cache, where there is a sync.
func settleDisk() { _ = exec.Command("sync").Run() }
