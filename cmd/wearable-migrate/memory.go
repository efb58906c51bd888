package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/wearable-migrate/wearable-migrate/converter"
)

// tuneMemory sets the garbage collector up for a run, until done is called.
func tuneMemory(opts converter.Options) (done func()) {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(768 << 20) // so that items near the limits, side by side, stay within 1 GB
	}
	// A run keeps so little that Go would collect after every few decoded thumbnails, and it
	// has no setting for a least heap. Memory that is never touched serves as one. Any
	// other run is faster without, as its small heap stays in the processor's cache.
	var ballast []byte
	if opts.Preview || opts.Publish || opts.FitThumbnail {
		ballast = make([]byte, 16<<20)
	}
	return func() { runtime.KeepAlive(ballast) }
}
