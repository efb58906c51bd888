package main

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

func wantsColor() bool {
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && isTerminal(os.Stdout) && enableColor(os.Stdout)
}

// newProgress returns a batch.Options.Progress that draws a bar on a terminal,
// and a function that wipes it.
func newProgress() (update func(done, found int), wipe func()) {
	if !isTerminal(os.Stderr) {
		return nil, func() {}
	}
	const interval = 60 * time.Millisecond
	var bar *progressbar.ProgressBar
	var drawn time.Time
	update = func(done, found int) {
		// A bar that reaches its end stays there, and the walk may yet find more.
		if done >= found || time.Since(drawn) < interval {
			return
		}
		if drawn = time.Now(); bar == nil {
			bar = progressbar.NewOptions(found,
				progressbar.OptionSetWriter(os.Stderr), progressbar.OptionShowCount(), progressbar.OptionSetWidth(30))
		}
		if found > bar.GetMax() {
			bar.ChangeMax(found)
		}
		_ = bar.Set(done) // a bar that cannot be drawn is no reason to stop
	}
	return update, func() {
		if bar != nil {
			_ = bar.Clear()
		}
	}
}
