package main

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"example.com/lrukit/lru"
	"example.com/lrukit/lru/policy"
)

// compareWaits shows whether a lock's speed is bought by starving some caller.
// The yardstick is package lru behind a plain sync.Mutex.
func compareWaits(out io.Writer, s settings) {
	const goroutines = 256
	plainMutex := library[string]{"plain mutex", func(size int) driver[string] {
		return methodsOf(policy.Locked[string, int](lru.New[string, int](size)))
	}}
	withTTL := oneLockLibraries(time.Hour)[0]
	withTTL.name += " with a TTL"
	libs := slices.Concat([]library[string]{plainMutex, withTTL}, oneLockLibraries(0)[:2], shardedLibraries(0)[:2])
	zipf := workloads(1<<s.sizeBits[0], s.ops, stringKeys)[2]
	length := time.Duration(s.ops) * time.Microsecond // about a second in a full run

	speeds := make([][]float64, len(libs))
	waits := make([][]time.Duration, len(libs))
	for range s.rounds {
		for i, lib := range libs {
			nanos, longest := timeEachRequest(zipf, zipf.prepare(lib), goroutines, length)
			speeds[i] = append(speeds[i], nanos)
			waits[i] = append(waits[i], longest)
		}
	}

	title := fmt.Sprintf("Waits: zipf 2^%d, %d at once, each request timed", s.sizeBits[0], goroutines)
	t := newTable(out, title, "cache", "ns per request", "longest request", "over a plain mutex's", "longest of all rounds")
	for i, lib := range libs {
		wait := middleOf(waits[i])
		t.row(lib.name, fmt.Sprintf("%.1f", middleOf(speeds[i])), inMillis(wait),
			fmt.Sprintf("%.2fx", float64(wait)/float64(middleOf(waits[0]))), inMillis(slices.Max(waits[i])))
	}
}

// timeEachRequest has the goroutines go round the workload for the given time,
// which is the same for every cache, since no wait can be longer than the run.
// It returns the time per request, and the longest that one took.
func timeEachRequest(w workload[string], cache driver[string], goroutines int, length time.Duration) (nanos float64, longest time.Duration) {
	var taken atomic.Int64
	longests := make([]time.Duration, goroutines)
	runtime.GC()
	start := time.Now()
	var workers sync.WaitGroup
	for worker := range goroutines {
		workers.Go(func() {
			key := make([]string, 1)
			for time.Since(start) < length {
				batch := w.timed[(taken.Add(batchSize)-batchSize)%int64(len(w.timed)):]
				inBatch := longestCall(batchSize, func(i int) {
					key[0] = w.key(batch[i])
					cache.request(key)
				})
				longests[worker] = max(longests[worker], inBatch)
			}
		})
	}
	workers.Wait()
	return float64(time.Since(start)) / float64(taken.Load()), slices.Max(longests)
}

// longestCall makes n calls and returns the time of the slowest.
func longestCall(n int, call func(i int)) (longest time.Duration) {
	start := time.Now()
	var before time.Duration
	for i := range n {
		call(i)
		after := time.Since(start)
		longest = max(longest, after-before)
		before = after
	}
	return longest
}

func middleOf[T cmp.Ordered](values []T) T {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}

func inMillis(d time.Duration) string {
	return fmt.Sprintf("%.1f ms", d.Seconds()*1000)
}
