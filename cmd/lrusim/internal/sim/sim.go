// Package sim replays a trace under replacement policies. A request is a Get,
// then an Add on a miss, and every cache starts empty.
package sim

import (
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"example.com/lrukit/cmd/lrusim/internal/trace"
	"example.com/lrukit/lru/policy"
)

// Policies returns the name of each policy, with the two that need the future last.
func Policies() []string {
	return append(policy.Names(), "opt", "ideal")
}

// Result is how one policy did at one size.
type Result struct {
	Policy    string
	Size      int
	Requests  int
	Hits      int
	Evictions int
	FirstUses int // the misses that no policy could avoid

	// Belady's anomaly: the smaller size that did best, and its hits, if they
	// were more than Hits. Otherwise both are 0.
	BetterSize, BetterHits int
}

func (r Result) Misses() int       { return r.Requests - r.Hits }
func (r Result) HitRatio() float64 { return float64(r.Hits) / float64(r.Requests) }
func (r Result) IsAnomaly() bool   { return r.BetterSize > 0 }

// Anomaly says what the anomaly is.
func (r Result) Anomaly() string {
	return fmt.Sprintf("%s has %d misses at size %d but %d at size %d", r.Policy, r.Requests-r.BetterHits, r.BetterSize, r.Misses(), r.Size)
}

// Simulator runs one trace. Its methods take names from Policies and sizes of
// at least 1.
type Simulator struct {
	trace         *trace.Trace
	tick          int
	nextUses      func() []int32
	done, planned atomic.Int64 // requests, over all simulations
}

// New returns a simulator. tick is aging's, or 0 for the cache's size.
func New(t *trace.Trace, tick int) *Simulator {
	return &Simulator{trace: t, tick: tick, nextUses: sync.OnceValue(func() []int32 { return nextUses(t) })}
}

// Progress returns the percentage done so far. Any goroutine may call it.
func (s *Simulator) Progress() int {
	return int(100 * s.done.Load() / max(1, s.planned.Load()))
}

// Run returns the result of each policy at each size, policy by policy and in
// the order given. It uses every core.
func (s *Simulator) Run(policies []string, sizes []int) []Result {
	var results []Result
	for _, name := range policies {
		for _, size := range sizes {
			results = append(results, s.blankResult(name, size))
		}
	}
	s.planned.Add(int64(len(results)) * int64(len(s.trace.Requests)))
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := taken.Add(1) - 1; i < int64(len(results)); i = taken.Add(1) - 1 {
				s.simulate(&results[i])
			}
		})
	}
	workers.Wait()
	for ofPolicy := range slices.Chunk(results, len(sizes)) {
		markAnomalies(ofPolicy)
	}
	return results
}

func (s *Simulator) blankResult(name string, size int) Result {
	return Result{Policy: name, Size: size, Requests: len(s.trace.Requests), FirstUses: s.trace.Keys}
}

func (s *Simulator) simulate(r *Result) {
	var cache replayer
	if r.Policy == "lru" {
		cache = newStampLRU(s.trace, r.Size)
	} else {
		cache = s.newCache(r.Policy, r.Size)
	}
	hits, evictions := 0, 0
	s.eachStretch(func(start int, keys []trace.Key) {
		for i, key := range keys {
			switch cache.request(start+i, key) {
			case hit:
				hits++
			case evicted:
				evictions++
			}
		}
	})
	r.Hits, r.Evictions = hits, evictions
}

// eachStretch hands out the requests in pieces, counting progress between them.
func (s *Simulator) eachStretch(do func(start int, keys []trace.Key)) {
	start := 0
	for keys := range slices.Chunk(s.trace.Requests, 1<<16) {
		do(start, keys)
		start += len(keys)
		s.done.Add(int64(len(keys)))
	}
}

// markAnomalies compares one policy's results with those at smaller sizes.
func markAnomalies(results []Result) {
	bySize := make([]*Result, len(results))
	for i := range results {
		bySize[i] = &results[i]
	}
	slices.SortFunc(bySize, func(a, b *Result) int { return a.Size - b.Size })
	best := bySize[0]
	for _, r := range bySize {
		if r.Hits < best.Hits {
			r.BetterSize, r.BetterHits = best.Size, best.Hits
		} else {
			best = r
		}
	}
}
