package sim

import "example.com/lrukit/cmd/lrusim/internal/trace"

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

// countHits is all that a trace with neither writes nor sizes needs.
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
