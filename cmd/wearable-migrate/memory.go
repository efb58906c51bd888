package main

import (
	"os"
	"runtime/debug"
	"sync/atomic"
	"time"
)

// tuneMemory sets the garbage collector up for a run, until done is called.
func tuneMemory() (done func()) {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(768 << 20) // so that items near the limits, side by side, stay within 1 GB
	}

	// A run keeps so little in memory that Go would collect garbage after every few items.
	// Go has no setting for a smallest heap, so we allocate a block that is never touched,
	// and so uses no real memory. Allocating it starts a collection. We wait 20 ms with it,
	// by which time a run of one item is over.
	var ballast atomic.Pointer[[36 << 20]byte]
	timer := time.AfterFunc(20*time.Millisecond, func() {
		ballast.Store(new([36 << 20]byte))
		if os.Getenv("GOGC") == "" {
			debug.SetGCPercent(50) // or the results of a large run take twice their size
		}
	})
	return func() {
		timer.Stop()
		ballast.Store(nil)
	}
}
