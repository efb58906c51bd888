package main

import (
	"fmt"
	"os"
	"strings"
	"time"
)

// watchMemory polls the most memory that a process has used, on Linux, until peak is called.
// The child's rusage would not do: it starts from our own size at the fork.
func watchMemory(pid int) (peak func() int64) {
	result := make(chan int64)
	go func() {
		var kib int64
		tick := time.Tick(20 * time.Millisecond)
		for {
			select {
			case result <- kib << 10:
				return
			case <-tick:
				status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
				if _, rest, ok := strings.Cut(string(status), "VmHWM:"); ok {
					_, _ = fmt.Sscan(rest, &kib)
				}
			}
		}
	}()
	return func() int64 { return <-result }
}
