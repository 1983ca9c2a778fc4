// Package guard limits the memory of a process that runs a student's code.
// Importing it is enough, and it does nothing unless the grader set Variable.
package guard

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	Variable = "LRUGRADE_GUARD"
	MaxHeap  = 200 << 20
	ExitCode = 86 // of a process that passed MaxHeap
	maxStack = 64 << 20
)

func init() {
	if os.Getenv(Variable) != "" {
		debug.SetMaxStack(maxStack)
		debug.SetMemoryLimit(MaxHeap) // collect ever more often on the way there
		watch()
	}
}

// watch looks at the heap after each collection. A goroutine with a timer would
// keep the runtime from noticing a deadlock.
func watch() {
	runtime.SetFinalizer(new([32]byte), func(*[32]byte) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		if metrics.Read(live); live[0].Value.Uint64() > MaxHeap {
			os.Exit(ExitCode)
		}
		watch()
	})
}
