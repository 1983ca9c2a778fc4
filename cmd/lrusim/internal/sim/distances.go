package sim

import (
	"math"
	"math/bits"

	"example.com/lrukit/cmd/lrusim/internal/trace"
)

// An lruStack works out LRU at every size at once, in O(log n) per request
// (Mattson's stack distances). A key's depth is the number of live requests
// since its own, and it is held by every cache larger than its depth.
type lruStack struct {
	liveRequests
	trace      *trace.Trace
	liveInWord fenwick // how many bits of each word of isLive are set
	keys       int     // how many have been requested

	// By key: it is dirty in each cache that holds it and is larger than this.
	dirtyAbove []int32

	// Entry d of each is what a cache of size d+1 counts beyond one of size d.
	hits, writeBacks []int
	byteHits         []int64
}

const dirtyNowhere = math.MaxInt32

func newLRUStack(t *trace.Trace) *lruStack {
	s := &lruStack{liveRequests: newLiveRequests(t), trace: t, hits: make([]int, t.Keys)}
	s.liveInWord = make(fenwick, len(s.isLive)+1)
	if t.Bytes != nil {
		s.byteHits = make([]int64, t.Keys)
	}
	if t.HasWrites() {
		s.writeBacks = make([]int, t.Keys)
		s.dirtyAbove = make([]int32, t.Keys)
		for key := range s.dirtyAbove {
			s.dirtyAbove[key] = dirtyNowhere
		}
	}
	return s
}

// depthAt returns the depth of the key whose live request is at this time.
func (s *lruStack) depthAt(time int) int {
	earlierInWord := s.isLive[time>>6] & (1<<(time&63) - 1)
	earlier := s.liveInWord.sumBelow(time>>6) + bits.OnesCount64(earlierInWord)
	return s.keys - 1 - earlier
}

func (s *lruStack) replay(start int, keys []trace.Key) {
	for i, key := range keys {
		now := start + i
		before := s.record(now, key)
		if before < 0 {
			s.keys++
		} else {
			s.liveInWord.add(before>>6, -1)
			s.countReuse(now, key, s.depthAt(before))
		}
		s.liveInWord.add(now>>6, 1)
		if s.trace.IsWrite(now) {
			s.dirtyAbove[key] = 0
		}
	}
}

func (s *lruStack) countReuse(now int, key trace.Key, depth int) {
	s.hits[depth]++
	if s.byteHits != nil {
		s.byteHits[depth] += s.trace.Bytes[now]
	}
	if s.writeBacks != nil {
		s.countWriteBack(key, depth)
	}
}

// countWriteBack counts one for each cache in which the key was dirty, and out
// of which it has sunk since.
func (s *lruStack) countWriteBack(key trace.Key, depth int) {
	if int(s.dirtyAbove[key]) < depth {
		s.writeBacks[s.dirtyAbove[key]]++
		s.writeBacks[depth]--
		s.dirtyAbove[key] = int32(depth)
	}
}

// countAllWriteBacks brings the count up to date for keys that were not
// requested again.
func (s *lruStack) countAllWriteBacks() {
	if s.writeBacks == nil {
		return
	}
	for key := range trace.Key(s.keys) {
		s.countWriteBack(key, s.depthAt(int(s.latest[key])-1))
	}
}

// lruCurve returns LRU's result at every size from 1 to the number of keys.
func (s *Simulator) lruCurve() []Result {
	stack := newLRUStack(s.trace)
	s.eachStretch(0, s.opts.Warmup, stack.replay)
	stack.countAllWriteBacks()
	clear(stack.hits)
	clear(stack.writeBacks)
	clear(stack.byteHits)
	warmKeys := stack.keys
	s.eachStretch(s.opts.Warmup, s.trace.Requests.Len(), stack.replay)
	stack.countAllWriteBacks()

	results := make([]Result, s.trace.Keys)
	r := s.blankResult("lru", 0)
	for depth := range results {
		r.Size++
		r.Hits += stack.hits[depth]
		roomAfterWarmup := max(0, r.Size-warmKeys)
		r.Evictions = r.Misses() - roomAfterWarmup
		if r.HasWrites {
			r.WriteBacks += stack.writeBacks[depth]
		}
		if r.HasBytes {
			r.ByteHits += stack.byteHits[depth]
		}
		results[depth] = r
	}
	return results
}

// A fenwick tree keeps counts whose prefix sums cost O(log n), as changes do.
type fenwick []int32

func (f fenwick) add(i int, delta int32) {
	for node := i + 1; node < len(f); node += node & -node {
		f[node] += delta
	}
}

func (f fenwick) sumBelow(i int) (sum int) {
	for node := i; node > 0; node -= node & -node {
		sum += int(f[node])
	}
	return sum
}
