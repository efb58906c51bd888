package main

import (
	"os"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// wantsColor follows the conventions by which users turn color off.
func wantsColor() bool {
	if os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb" {
		return false
	}
	return isTerminal(os.Stdout) && enableColor(os.Stdout)
}

// lineWidth is the terminal's width, but no more than is easy to read.
func lineWidth() int {
	const widest = 100
	width, _, err := term.GetSize(int(os.Stdout.Fd()))
	if err != nil || width <= 0 { // a file or a pipe
		return widest
	}
	return min(width, widest)
}

// wrap puts a text after a label, in lines that fit the terminal and that all start in the same column.
func wrap(label, text string) string {
	indent := utf8.RuneCountInString(label)
	room := lineWidth() - indent
	var lines []string
	line := ""
	for word := range strings.FieldsSeq(text) {
		switch {
		case line == "":
			line = word
		case utf8.RuneCountInString(line+" "+word) <= room:
			line += " " + word
		default:
			lines = append(lines, line)
			line = word
		}
	}
	lines = append(lines, line)
	return label + strings.Join(lines, "\n"+strings.Repeat(" ", indent))
}

// newProgress returns a batch.Options.Progress that draws a bar on a terminal,
// and a function that wipes it.
func newProgress() (update func(done, found int), wipe func()) {
	if !isTerminal(os.Stderr) {
		return nil, func() {}
	}
	const interval = 60 * time.Millisecond
	var bar *progressbar.ProgressBar // made when it is first drawn, so a run of one item has none
	var lastDrawn time.Time
	update = func(done, found int) {
		// A full bar cannot be drawn again, and the search may still find more items.
		if done >= found || time.Since(lastDrawn) < interval {
			return
		}
		lastDrawn = time.Now()
		if bar == nil {
			bar = progressbar.NewOptions(found,
				progressbar.OptionSetWriter(os.Stderr), progressbar.OptionShowCount(), progressbar.OptionSetWidth(30))
		}
		if found > bar.GetMax() {
			bar.ChangeMax(found)
		}
		_ = bar.Set(done) // a bar that cannot be drawn is no reason to stop
	}
	wipe = func() {
		if bar != nil {
			_ = bar.Clear()
		}
	}
	return update, wipe
}
