package main

import (
	"cmp"
	"math"
	"runtime"
	"slices"
	"time"
)

// A sample is one timed run.
type sample struct {
	nanos  float64 // per operation
	allocs float64 // per operation
	hits   int

	peakMemory string // of a whole process
}

// A contender sets itself up and takes one sample.
type contender func() sample

// measure times work, which does ops operations and returns its hits. Garbage
// from before is collected first; collections that work causes are timed.
func measure(ops int, work func() (hits int)) sample {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	start := time.Now()
	hits := work()
	elapsed := time.Since(start)
	runtime.ReadMemStats(&after)
	return sample{
		nanos:  float64(elapsed) / float64(ops),
		allocs: float64(after.Mallocs-before.Mallocs) / float64(ops),
		hits:   hits,
	}
}

// race runs the contenders in turn, round after round, so that a slow period of
// the machine affects all of them, and returns each one's median sample.
func race(rounds int, contenders []contender) []sample {
	samples := make([][]sample, len(contenders))
	for round := range rounds {
		for turn := range contenders {
			i := (round + turn) % len(contenders)
			samples[i] = append(samples[i], contenders[i]())
		}
	}
	medians := make([]sample, len(contenders))
	for i, s := range samples {
		slices.SortFunc(s, func(a, b sample) int { return cmp.Compare(a.nanos, b.nanos) })
		medians[i] = s[len(s)/2]
	}
	return medians
}

// heapBytes returns how much the heap grows by holding what build returns.
func heapBytes[T any](build func() T) float64 {
	inUse := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // the second empties what the first left in sync.Pools
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	before := inUse()
	held := build()
	after := inUse()
	runtime.KeepAlive(held)
	runtime.KeepAlive(build) // and with it the keys, which count on neither side
	return after - before
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}
