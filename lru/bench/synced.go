package main

import (
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"github.com/elastic/go-freelru"
	hashicorp "github.com/hashicorp/golang-lru/v2"
	"github.com/hashicorp/golang-lru/v2/expirable"
	"github.com/maypok86/otter/v2"

	"example.com/lrukit/lru/synced"
)

// methods drives a cache for goroutines through function values. That costs all
// of them the same, and little beside their locks.
type methods struct {
	get func(string) (int, bool)
	set func(string, int)
}

func (m methods) request(keys []string) (hits int) {
	for i, key := range keys {
		if _, ok := m.get(key); ok {
			hits++
		} else {
			m.set(key, i)
		}
	}
	return hits
}

func (m methods) add(keys []string) {
	for i, key := range keys {
		m.set(key, i)
	}
}

// syncedLibraries lists the caches for goroutines: ours first, and last the one
// that is not LRU.
func syncedLibraries(ttl time.Duration) []library[string] {
	return []library[string]{
		{"lrukit", func(size int) driver[string] {
			c := synced.New(size, synced.Options[string, int]{TTL: ttl})
			return methods{c.Get, c.Add}
		}},
		{"hashicorp", func(size int) driver[string] {
			if ttl == 0 {
				c := must(hashicorp.New[string, int](size))
				return methods{c.Get, func(key string, val int) { c.Add(key, val) }}
			}
			c := expirableOf(size, ttl)
			return methods{c.Get, func(key string, val int) { c.Add(key, val) }}
		}},
		{"freelru", func(size int) driver[string] {
			c := must(freelru.NewSynced[string, int](uint32(size), hash32[string]()))
			c.SetLifetime(ttl)
			return methods{c.Get, func(key string, val int) { c.Add(key, val) }}
		}},
		{"otter (not LRU)", func(size int) driver[string] {
			opts := &otter.Options[string, int]{MaximumSize: size}
			if ttl > 0 {
				opts.ExpiryCalculator = otter.ExpiryWriting[string, int](ttl)
			}
			c := otter.Must(opts)
			return methods{c.GetIfPresent, func(key string, val int) { c.Set(key, val) }}
		}},
	}
}

// An expirable cache's goroutine never ends, so neither does the cache. Keeping
// one and emptying it stops every round from leaving another on the heap.
var theExpirable *expirable.LRU[string, int]

func expirableOf(size int, ttl time.Duration) *expirable.LRU[string, int] {
	if theExpirable == nil {
		theExpirable = expirable.NewLRU[string, int](size, nil, ttl)
	}
	theExpirable.Purge()
	theExpirable.Resize(size)
	return theExpirable
}

// compareSynced times the three workloads, shared out among goroutines.
func compareSynced(out io.Writer, s settings) error {
	for _, ttl := range []time.Duration{0, time.Hour} {
		libs := syncedLibraries(ttl)
		t := newSpeedTable(out, fmt.Sprintf("Caches for goroutines, TTL %v", ttl), names(libs))
		for _, bits := range s.sizeBits[:min(2, len(s.sizeBits))] {
			for _, w := range workloads(1<<bits, s.ops/2, stringKeys) {
				// Hits are comparable only with one goroutine, and only among LRUs.
				exactLRUs := libs[:len(libs)-1]
				_, err := raceLibraries(1, w, exactLRUs)
				if err != nil {
					return err
				}
				for _, goroutines := range []int{1, 2, 8} {
					var contenders []contender
					for _, lib := range libs {
						contenders = append(contenders, func() sample { return shareOut(w, w.prepare(lib), goroutines) })
					}
					samples := race(s.rounds, contenders)
					t.add(fmt.Sprintf("%s 2^%d, %d at once", w.name, bits, goroutines), samples)
				}
			}
		}
		t.finish()
	}
	return nil
}

// shareOut has the goroutines take the workload's batches in turn, so that they
// stay close together in it and one does not add the keys that another will.
func shareOut(w workload[string], cache driver[string], goroutines int) sample {
	var taken atomic.Int64
	batches := func(yield func([]int32) bool) {
		for {
			end := int(taken.Add(batchSize))
			if end > len(w.timed) || !yield(w.timed[end-batchSize:end]) {
				return
			}
		}
	}
	return measure(len(w.timed), func() int {
		var workers sync.WaitGroup
		for range goroutines {
			workers.Go(func() { w.feedBatches(cache, batches, w.addsOnly) })
		}
		workers.Wait()
		return 0
	})
}
