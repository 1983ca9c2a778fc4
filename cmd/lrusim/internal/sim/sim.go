// Package sim replays a trace under replacement policies. A request is a Get,
// then an Add on a miss, and every cache starts empty.
package sim

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"example.com/lrukit/cmd/lrusim/internal/trace"
)

// Options hold for every simulation of a trace.
type Options struct {
	Tick   int    // aging's, or 0 for the cache's size
	Seed   uint64 // random's
	Warmup int    // requests that are replayed but not counted; fewer than the trace has
	Unit   Unit   // for Bytes, the trace must have sizes, and each policy must pass FitsBytes
}

// Simulator runs one trace. Its methods take names from Policies and sizes of
// at least 1.
type Simulator struct {
	trace         *trace.Trace
	opts          Options
	blank         Result // what all results have in common
	nextUses      func() []int32
	done, planned atomic.Int64 // requests, over all simulations
}

// New returns a simulator.
func New(t *trace.Trace, opts Options) *Simulator {
	s := &Simulator{trace: t, opts: opts}
	s.nextUses = sync.OnceValue(func() []int32 { return nextUses(t) })
	s.blank = Result{
		Unit:      opts.Unit,
		Requests:  t.Requests.Len() - opts.Warmup,
		FirstUses: t.Keys,
		HasWrites: t.HasWrites(),
		HasBytes:  t.Bytes != nil,
	}
	for _, keys := range t.Requests.Stretches(0, opts.Warmup) { // keys are numbered in order of first use
		s.blank.FirstUses = min(s.blank.FirstUses, t.Keys-int(slices.Max(keys))-1)
	}
	if t.Bytes != nil {
		for _, size := range t.Bytes[opts.Warmup:] {
			s.blank.Bytes += size
		}
	}
	return s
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
	s.planned.Add(int64(len(results)) * int64(s.trace.Requests.Len()))

	waiting := make(chan *Result, len(results))
	for i := range results {
		waiting <- &results[i]
	}
	close(waiting)
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for r := range waiting {
				s.simulate(r)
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
	r := s.blank
	r.Policy, r.Size = name, size
	return r
}

func (s *Simulator) simulate(r *Result) {
	run := replay{trace: s.trace, cache: s.newReplayer(r.Policy, r.Size), dirty: newDirtyKeys(s.trace)}
	s.eachStretch(0, s.opts.Warmup, run.count)
	run.tally = tally{}
	s.eachStretch(s.opts.Warmup, s.trace.Requests.Len(), run.count)
	r.Hits, r.Evictions = run.hits, run.evictions
	r.WriteBacks, r.ByteHits = run.writeBacks, run.byteHits
}

// eachStretch hands out the requests from start up to end in pieces, counting
// progress between them.
func (s *Simulator) eachStretch(start, end int, do func(start int, keys []trace.Key)) {
	for first, keys := range s.trace.Requests.Stretches(start, end) {
		do(first, keys)
		s.done.Add(int64(len(keys)))
	}
}
