package lru_test

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"example.com/lrukit/lru"
	"example.com/lrukit/types"
)

const benchSize = 1 << 10

// onBothCaches runs a benchmark on Cache and on the coursework example. Each
// starts full, with the first half of keys added in order.
func onBothCaches(b *testing.B, benchmark func(b *testing.B, c courseAPI, keys []types.Key)) {
	keys := make([]types.Key, 2*benchSize)
	for i := range keys {
		keys[i] = "key:" + strconv.Itoa(i)
	}
	run := func(b *testing.B, c courseAPI) {
		for i, key := range keys[:benchSize] {
			c.Add(key, i)
		}
		b.ReportAllocs()
		benchmark(b, c, keys)
	}
	b.Run("Cache", func(b *testing.B) { run(b, lru.New[types.Key, types.Val](benchSize)) })
	b.Run("coursework", func(b *testing.B) { run(b, newCourseCache(benchSize)) })
}

func BenchmarkHit(b *testing.B) {
	onBothCaches(b, func(b *testing.B, c courseAPI, keys []types.Key) {
		random := rand.New(rand.NewPCG(1, 2))
		for b.Loop() {
			_, hit := c.Get(keys[random.IntN(benchSize)])
			if !hit {
				b.Fatal("a Get missed")
			}
		}
	})
}

func BenchmarkEvictingAdd(b *testing.B) {
	onBothCaches(b, func(b *testing.B, c courseAPI, keys []types.Key) {
		for i := benchSize; b.Loop(); i++ {
			_, evicted := c.Add(keys[i%len(keys)], i)
			if !evicted {
				b.Fatal("an Add evicted nothing")
			}
		}
	})
}
