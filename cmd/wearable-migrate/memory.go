package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// tuneMemory sets the garbage collector up for a run, until done is called.
func tuneMemory() (done func()) {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(768 << 20) // so that items near the limits, side by side, stay within 1 GB
	}
	// A run keeps so little that Go would collect after every few thumbnails, and it
	// has no setting for a least heap. Memory that is never touched serves as one.
	ballast := make([]byte, 12<<20)
	return func() { runtime.KeepAlive(ballast) }
}
