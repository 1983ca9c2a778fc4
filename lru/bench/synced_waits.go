package main

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync"
	"time"

	"example.com/lrukit/lru"
	"example.com/lrukit/lru/policy"
)

// compareWaits shows whether a lock's speed is bought by starving some caller.
// The yardstick is package lru behind a plain sync.Mutex.
func compareWaits(out io.Writer, s settings) {
	const goroutines = 256
	plainMutex := library[string]{"plain mutex", func(size int) driver[string] {
		c := policy.Locked[string, int](lru.New[string, int](size))
		return methods{c.Get, func(key string, val int) { c.Add(key, val) }}
	}}
	withTTL := oneLockLibraries(time.Hour)[0]
	withTTL.name += " with a TTL"
	libs := slices.Concat([]library[string]{plainMutex, withTTL}, oneLockLibraries(0)[:2], shardedLibraries(0)[:2])
	zipf := workloads(1<<s.sizeBits[0], 2*s.ops, stringKeys)[2]

	speeds := make([][]float64, len(libs))
	waits := make([][]time.Duration, len(libs))
	for range s.rounds {
		for i, lib := range libs {
			nanos, longest := timeEachRequest(zipf, zipf.prepare(lib), goroutines)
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

// timeEachRequest returns the time per request, and the longest that one took.
func timeEachRequest(w workload[string], cache driver[string], goroutines int) (nanos float64, longest time.Duration) {
	timed := &stopwatch{driver: cache}
	return shareOut(w, timed, goroutines).nanos, timed.longest
}

// A stopwatch is a driver that times every single request.
type stopwatch struct {
	driver[string]
	mu      sync.Mutex
	longest time.Duration
}

func (s *stopwatch) request(keys []string) (hits int) {
	longest := longestCall(len(keys), func(i int) { hits += s.driver.request(keys[i : i+1]) })
	s.mu.Lock()
	s.longest = max(s.longest, longest)
	s.mu.Unlock()
	// A goroutine that never blocks is preempted, in the middle of some request,
	// and that would measure the scheduler's queue and not the lock.
	runtime.Gosched()
	return hits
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
