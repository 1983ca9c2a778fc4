package sim

import (
	"math/bits"

	"example.com/lrukit/cmd/lrusim/internal/trace"
)

// LRU needs no cache to be simulated. Call a request "live" while it is its
// key's latest: then a cache of size m holds the keys of the last m live
// requests. stampLRU and lruStack rest on that, and the tests hold both to
// package lru's own results.
type liveRequests struct {
	latest []int32  // by key: the time of its live request plus 1, or 0
	isLive []uint64 // a bit for each request
}

func newLiveRequests(t *trace.Trace) liveRequests {
	return liveRequests{make([]int32, t.Keys), make([]uint64, t.Requests.Len()/64+1)}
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

// stampLRU is LRU at one size, in O(1) amortised and one random memory access per
// request. Invariant: it holds the keys of the live requests from since on.
type stampLRU struct {
	liveRequests
	requests    *trace.Sequence
	since, room int
	lastRead    int32 // keeps the compiler from leaving out readAhead's reads
	victim      [1]trace.Key
}

func newStampLRU(t *trace.Trace, size int) *stampLRU {
	return &stampLRU{liveRequests: newLiveRequests(t), requests: t.Requests, room: size}
}

// readAhead makes reads that do not depend on each other, so their waits overlap.
func (c *stampLRU) readAhead(keys []trace.Key) {
	var sum int32
	for _, key := range keys {
		sum += c.latest[key]
	}
	c.lastRead = sum
}

func (c *stampLRU) request(now int, key trace.Key) outcome {
	before := c.record(now, key)
	if before >= c.since {
		return hit
	}
	if c.room > 0 {
		c.room--
		return loaded
	}
	// Move since past the oldest live request, a word of bits at a time.
	for c.isLive[c.since>>6]>>(c.since&63) == 0 {
		c.since = (c.since | 63) + 1
	}
	c.since += bits.TrailingZeros64(c.isLive[c.since>>6]>>(c.since&63)) + 1
	return evicted
}

func (c *stampLRU) victims() []trace.Key {
	c.victim[0] = c.requests.At(c.since - 1)
	return c.victim[:]
}
