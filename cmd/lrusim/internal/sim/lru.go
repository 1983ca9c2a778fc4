package sim

import (
	"math/bits"

	"example.com/lrukit/cmd/lrusim/internal/trace"
)

// LRU needs no cache to be simulated. Call a request "live" while it is its
// key's latest: then a cache of size m holds the keys of the last m live
// requests. Both methods here rest on that, and the tests hold both to package
// lru's own results.
type liveRequests struct {
	latest []int32  // by key: the time of its live request plus 1, or 0
	isLive []uint64 // a bit for each request
}

func newLiveRequests(t *trace.Trace) liveRequests {
	return liveRequests{make([]int32, t.Keys), make([]uint64, len(t.Requests)/64+1)}
}

// record notes a request and returns the time of its key's last one, or -1.
func (l *liveRequests) record(now int, key trace.Key) int {
	before := int(l.latest[key]) - 1
	l.latest[key] = int32(now + 1)
	l.isLive[now>>6] |= 1 << (now & 63)
	if before >= 0 {
		l.isLive[before>>6] &^= 1 << (before & 63)
	}
	return before
}

// stampLRU is LRU at one size, in O(1) amortised and one random memory access a
// request. Invariant: it holds the keys of the live requests from since on.
type stampLRU struct {
	liveRequests
	since, room int
}

func newStampLRU(t *trace.Trace, size int) *stampLRU {
	return &stampLRU{liveRequests: newLiveRequests(t), room: size}
}

func (c *stampLRU) request(now int, key trace.Key) outcome {
	if c.record(now, key) >= c.since {
		return hit
	}
	if c.room > 0 {
		c.room--
		return loaded
	}
	for c.isLive[c.since>>6]>>(c.since&63) == 0 {
		c.since = (c.since | 63) + 1
	}
	c.since += bits.TrailingZeros64(c.isLive[c.since>>6]>>(c.since&63)) + 1
	return evicted
}

// lruCurve returns LRU's result at every size from 1 to the number of keys, in
// one O(n log n) pass (Mattson's stack distances). A request hits in every
// cache larger than the number of live requests since its key's last.
func (s *Simulator) lruCurve() []Result {
	live := newLiveRequests(s.trace)
	liveInWord := make(fenwick, len(live.isLive)+1)
	atDistance := make([]int, s.trace.Keys)
	total := 0
	s.eachStretch(func(start int, keys []trace.Key) {
		for i, key := range keys {
			if before := live.record(start+i, key); before < 0 {
				total++
			} else {
				liveInWord.add(before>>6, -1)
				earlier := liveInWord.sumBelow(before>>6) + bits.OnesCount64(live.isLive[before>>6]&(1<<(before&63)-1))
				atDistance[total-1-earlier]++
			}
			liveInWord.add((start+i)>>6, 1)
		}
	})
	results, hits := make([]Result, s.trace.Keys), 0
	for distance := range results {
		hits += atDistance[distance]
		r := s.blankResult("lru", distance+1)
		r.Hits, r.Evictions = hits, r.Requests-hits-r.Size
		results[distance] = r
	}
	return results
}

// A fenwick tree keeps counts whose prefix sums cost O(log n), as changes do.
type fenwick []int32

func (f fenwick) add(i int, delta int32) {
	for i++; i < len(f); i += i & -i {
		f[i] += delta
	}
}

func (f fenwick) sumBelow(i int) (sum int) {
	for ; i > 0; i -= i & -i {
		sum += int(f[i])
	}
	return sum
}
