package main

import (
	"fmt"
	"io"
	"runtime"
	"sync/atomic"
	"time"

	"example.com/lrukit/lru/synced"
)

// pausable is what measurePauses needs of Cache and Sharded.
type pausable interface {
	Add(key string, val int)
	Get(key string) (int, bool)
	RemoveExpired() int
}

// measurePauses times the slowest calls of a big cache as it fills, and when all
// its entries are due at once.
func measurePauses(out io.Writer, s settings) {
	bits := s.sizeBits[len(s.sizeBits)-1]
	size := 1 << bits
	key := stringKeys(size)
	caches := []struct {
		name string
		make func(synced.Options[string, int]) pausable
	}{
		{"Cache", func(opts synced.Options[string, int]) pausable { return synced.New(size, opts) }},
		{"Sharded", func(opts synced.Options[string, int]) pausable { return synced.NewSharded(size, 0, opts) }},
	}
	t := newTable(out, fmt.Sprintf("Pauses at 2^%d entries, 3 rounds at most", bits), "cache",
		"longest Add while it fills", "first Get when all are due", "longest Get while the rest are taken out")
	for _, cache := range caches {
		var growing, first, draining []time.Duration
		for range min(s.rounds, 3) {
			fill := func(c pausable) time.Duration {
				return longestCall(size, func(i int) { c.Add(key(int32(i)), i) })
			}
			runtime.GC()
			start := time.Now()
			growing = append(growing, fill(cache.make(synced.Options[string, int]{})))

			ttl := 2*time.Since(start) + 20*time.Millisecond // long enough to fill another
			c := cache.make(synced.Options[string, int]{TTL: ttl})
			fill(c)
			due := time.Now().Add(ttl)
			runtime.GC()
			time.Sleep(time.Until(due))
			first = append(first, longestCall(1, func(int) { c.Get(key(0)) }))
			draining = append(draining, longestGetWhileDraining(c, key(0)))
		}
		t.row(cache.name, inMillis(middleOf(growing)), inMillis(middleOf(first)), inMillis(middleOf(draining)))
	}
}

// longestGetWhileDraining asks for key until another goroutine's RemoveExpired
// has returned.
func longestGetWhileDraining(c pausable, key string) (longest time.Duration) {
	var isDrained atomic.Bool
	go func() {
		c.RemoveExpired()
		isDrained.Store(true)
	}()
	for !isDrained.Load() {
		longest = max(longest, longestCall(1, func(int) { c.Get(key) }))
	}
	return longest
}
