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
	// A run keeps so little that Go would collect after every few items, and it has
	// no setting for a least heap. Memory that is never touched serves as one. Taking it
	// starts a collection, which a run of one item is spared by being over before then.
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
