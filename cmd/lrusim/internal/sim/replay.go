package sim

import (
	"slices"

	"example.com/lrukit/cmd/lrusim/internal/trace"
)

// A replay is one simulation under way.
type replay struct {
	trace *trace.Trace
	cache replayer
	dirty dirtyKeys
	tally
}

type tally struct {
	hits, evictions, writeBacks int
	byteHits                    int64
}

// lookAhead is how many requests a replayer is told of at a time.
const lookAhead = 128

// count replays the requests from start on, whose keys these are.
func (r *replay) count(start int, keys []trace.Key) {
	needsOnlyHits := r.dirty == nil && r.trace.Bytes == nil
	for group := range slices.Chunk(keys, lookAhead) {
		r.cache.readAhead(group)
		if needsOnlyHits {
			r.countHits(start, group)
		} else {
			r.countEverything(start, group)
		}
		start += len(group)
	}
}

func (r *replay) countHits(start int, keys []trace.Key) {
	cache := r.cache
	hits, evictions := 0, 0
	for i, key := range keys {
		switch cache.request(start+i, key) {
		case hit:
			hits++
		case evicted:
			evictions++
		}
	}
	r.hits += hits
	r.evictions += evictions
}

func (r *replay) countEverything(start int, keys []trace.Key) {
	for i, key := range keys {
		r.step(start+i, key)
	}
}

// step replays and counts one request.
func (r *replay) step(now int, key trace.Key) outcome {
	result := r.cache.request(now, key)
	switch result {
	case hit:
		r.hits++
		if r.trace.Bytes != nil {
			r.byteHits += r.trace.Bytes[now]
		}
	case evicted:
		for _, victim := range r.cache.victims() {
			r.evictions++
			if r.dirty.has(victim) {
				r.dirty[victim] = false
				r.writeBacks++
			}
		}
	}
	if result != bypassed && r.trace.IsWrite(now) {
		r.dirty[key] = true
	}
	return result
}

// dirtyKeys says, by key, which are held and were written since they were
// loaded. It is nil for a trace with no writes.
type dirtyKeys []bool

func newDirtyKeys(t *trace.Trace) dirtyKeys {
	if !t.HasWrites() {
		return nil
	}
	return make(dirtyKeys, t.Keys)
}

func (d dirtyKeys) has(key trace.Key) bool {
	return d != nil && d[key]
}
