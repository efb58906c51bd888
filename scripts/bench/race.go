package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

// A program is a command line. Unless it is a dry run, it writes an archive for
// each item into the folder "out".
type program struct {
	name   string // different for each program of a race
	args   []string
	dryRun bool
}

// A result is what one program took, round by round.
type result struct {
	seconds    []float64
	cpuSeconds []float64
	peak       int64 // resident bytes; 0 where the system does not tell
}

// race runs the programs in turn, and returns their results by name. Each round
// starts with another one, so that none gains from always being first.
func (b *bench) race(programs []program, items int) (map[string]*result, error) {
	results := map[string]*result{}
	for _, p := range programs {
		results[p.name] = &result{}
	}
	for round := range b.rounds {
		for turn := range programs {
			p := programs[(round+turn)%len(programs)]
			if err := b.runOnce(p, items, results[p.name]); err != nil {
				return nil, fmt.Errorf("%s: %w", p.name, err)
			}
		}
	}
	return results, nil
}

// runOnce adds one round to a program's result, and checks that it did its work.
func (b *bench) runOnce(p program, items int, r *result) error {
	if err := os.RemoveAll(b.path("out")); err != nil {
		return err
	}
	_ = exec.Command("sync").Run() // so that earlier runs' writes do not slow this one; Windows has none

	run := exec.Command(p.args[0], p.args[1:]...)
	run.Stderr = struct{ *os.File }{os.Stderr} // through a pipe, so that no progress bar is drawn
	start := time.Now()
	if err := run.Start(); err != nil {
		return err
	}
	peak := watchMemory(run.Process.Pid)
	err := run.Wait()
	r.seconds = append(r.seconds, time.Since(start).Seconds())
	r.peak = max(r.peak, peak())
	if err != nil {
		return err
	}
	cpu := run.ProcessState.UserTime() + run.ProcessState.SystemTime()
	r.cpuSeconds = append(r.cpuSeconds, cpu.Seconds())

	want := items
	if p.dryRun {
		want = 0
	}
	written := countZips(b.path("out"))
	if written != want {
		return fmt.Errorf("it wrote %d archives, not %d", written, want)
	}
	return nil
}

// countZips is 0 for a folder that is not there.
func countZips(dir string) int {
	count := 0
	_ = filepath.WalkDir(dir, func(name string, _ fs.DirEntry, err error) error {
		if filepath.Ext(name) == ".zip" {
			count++
		}
		return err
	})
	return count
}

func (r *result) milliseconds() float64 { return 1000 * median(r.seconds) }

func (r *result) memory() string {
	if r.peak == 0 {
		return "not seen"
	}
	return fmt.Sprintf("%d MiB", r.peak>>20)
}

// medianRatio compares two programs' times within each round, as a machine's speed drifts.
func medianRatio(times, others []float64) float64 {
	ratios := make([]float64, len(times))
	for i := range ratios {
		ratios[i] = times[i] / others[i]
	}
	return median(ratios)
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
