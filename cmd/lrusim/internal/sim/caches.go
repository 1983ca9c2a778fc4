package sim

import (
	"example.com/lrukit/cmd/lrusim/internal/trace"
	"example.com/lrukit/lru/policy"
)

// An outcome is what one request did.
type outcome int

const (
	hit      outcome = iota
	loaded           // a miss, with room to spare
	evicted          // a miss that took the place of other keys
	bypassed         // a miss that was not loaded
)

// A replayer takes the requests of a trace in order; now counts them from 0.
type replayer interface {
	// readAhead is told the next few keys, and may use that for speed alone.
	readAhead(keys []trace.Key)
	request(now int, key trace.Key) outcome
	// victims returns the keys that went, after a request that evicted. The
	// slice lasts until the next request.
	victims() []trace.Key
}

// A cache is a replayer that can explain its state.
type cache interface {
	replayer
	policy.Explainer[trace.Key]
}

// A realCache is one of package policy's, bounded in entries.
type realCache struct {
	policy.Cache[trace.Key, struct{}]
	ahead  func([]trace.Key)
	victim [1]trace.Key
}

func (c *realCache) readAhead(keys []trace.Key) { c.ahead(keys) }

func (c *realCache) request(_ int, key trace.Key) outcome {
	_, present := c.Get(key)
	if present {
		return hit
	}
	victim, wasFull := c.Add(key, struct{}{})
	if !wasFull {
		return loaded
	}
	c.victim[0] = victim.Key
	return evicted
}

func (c *realCache) victims() []trace.Key { return c.victim[:] }

func (c *realCache) Explain() (marks []policy.Mark[trace.Key], overall string) {
	explainer, ok := c.Cache.(policy.Explainer[trace.Key])
	if ok {
		return explainer.Explain()
	}
	for key := range c.All() { // LRU: most recent first
		isLast := len(marks) == c.Len()-1
		marks = append(marks, policy.Mark[trace.Key]{Key: key, Hand: isLast})
	}
	return marks, ""
}

// A byteCache bounds the bytes in a cache that has no bound of its own. An entry
// keeps the size that it was loaded with, and victims go until a new one fits.
//
// Invariant: free is capacity less the sizes of the entries held.
type byteCache struct {
	*realCache
	requestBytes   []int64
	loadedWith     []int64 // by key
	capacity, free int64
	gone           []trace.Key
}

func newByteCache(t *trace.Trace, unbounded *realCache, capacity int) *byteCache {
	return &byteCache{
		realCache:    unbounded,
		requestBytes: t.Bytes,
		loadedWith:   make([]int64, t.Keys),
		capacity:     int64(capacity),
		free:         int64(capacity),
	}
}

func (c *byteCache) request(now int, key trace.Key) outcome {
	_, present := c.Get(key)
	if present {
		return hit
	}
	size := c.requestBytes[now]
	if size > c.capacity {
		return bypassed
	}
	c.gone = c.gone[:0]
	for size > c.free {
		victim, _ := c.Evict()
		c.free += c.loadedWith[victim.Key]
		c.gone = append(c.gone, victim.Key)
	}
	c.Add(key, struct{}{})
	c.loadedWith[key] = size
	c.free -= size
	if len(c.gone) == 0 {
		return loaded
	}
	return evicted
}

func (c *byteCache) victims() []trace.Key { return c.gone }
