package main

import (
	"fmt"
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A keyPool makes a function that returns the i-th of n distinct keys.
//
// Keys are made from numbers on the fly, and requests are stored as numbers, so
// that the benchmark's own data is small and free of pointers. Held as strings
// it would be far larger than the caches, and would decide how often the garbage
// collector runs.
type keyPool[K comparable] func(n int) func(i int32) K

func intKeys(int) func(int32) int {
	return func(i int32) int { return int(i) }
}

func stringKeys(n int) func(int32) string {
	const width = 16
	text := make([]byte, 0, n*width)
	for i := range uint64(n) {
		text = fmt.Appendf(text, "%016x", i*0x9E3779B97F4A7C15)
	}
	all := string(text)
	return func(i int32) string { return all[int(i)*width:][:width] }
}

// A workload is a fixed sequence of keys, the same for every library. It starts
// on a cache that is full of keys 0 to size-1.
type workload[K comparable] struct {
	name     string
	size     int
	key      func(int32) K
	warm     []int32 // requested before the clock starts
	timed    []int32 // requested, or added if addsOnly, while the clock runs
	addsOnly bool
}

// workloads returns the three workloads for a cache of the given size, over
// four times as many keys as entries.
func workloads[K comparable](size, ops int, pool keyPool[K]) []workload[K] {
	keys := 4 * size
	key := pool(keys)
	random := rand.New(rand.NewPCG(1, uint64(size)))
	popular := shuffledZipf(random, keys)
	return []workload[K]{
		{name: "hit", size: size, key: key, timed: sequence(ops, func(int) int { return random.IntN(size) })},
		// Long enough to replace every entry several times, so that a library
		// that makes garbage also collects it while the clock runs.
		{name: "evict", size: size, key: key, addsOnly: true,
			timed: sequence(max(ops, keys), func(i int) int { return (size + i) % keys })},
		{name: "zipf", size: size, key: key, warm: sequence(2*size, popular), timed: sequence(ops, popular)},
	}
}

// shuffledZipf picks among n keys by Zipf's law. The ranks are shuffled, so that
// popular keys are not neighbours in memory.
func shuffledZipf(random *rand.Rand, n int) func(int) int {
	const skew = 1.01
	zipf := rand.NewZipf(random, skew, 1, uint64(n-1))
	byRank := random.Perm(n)
	return func(int) int { return byRank[zipf.Uint64()] }
}

func sequence(n int, pick func(i int) int) []int32 {
	numbers := make([]int32, n)
	for i := range numbers {
		numbers[i] = int32(pick(i))
	}
	return numbers
}

const batchSize = 256

// feed hands the keys with these numbers to the cache, a batch at a time.
func (w workload[K]) feed(cache driver[K], numbers []int32, addsOnly bool) int {
	return w.feedBatches(cache, slices.Chunk(numbers, batchSize), addsOnly)
}

func (w workload[K]) feedBatches(cache driver[K], batches iter.Seq[[]int32], addsOnly bool) (hits int) {
	keys := make([]K, batchSize)
	for batch := range batches {
		for i, number := range batch {
			keys[i] = w.key(number)
		}
		if addsOnly {
			cache.add(keys[:len(batch)])
		} else {
			hits += cache.request(keys[:len(batch)])
		}
	}
	return hits
}

// prepare brings a new cache to the state in which timing starts.
func (w workload[K]) prepare(lib library[K]) driver[K] {
	cache := lib.make(w.size)
	w.feed(cache, sequence(w.size, func(i int) int { return i }), true)
	w.feed(cache, w.warm, false)
	return cache
}

// contender is lib running this workload, on a new cache each round.
func (w workload[K]) contender(lib library[K]) contender {
	return func() sample {
		cache := w.prepare(lib)
		s := measure(len(w.timed), func() int { return w.feed(cache, w.timed, w.addsOnly) })
		if w.addsOnly {
			// Adds have no hits to compare, so ask for what should have been kept.
			s.hits = w.feed(cache, w.timed[len(w.timed)-w.size:], false)
		}
		return s
	}
}

func (w workload[K]) contenders(libs []library[K]) []contender {
	var all []contender
	for _, lib := range libs {
		all = append(all, w.contender(lib))
	}
	return all
}

func (w workload[K]) title() string {
	return fmt.Sprintf("%s 2^%d", w.name, bits.TrailingZeros(uint(w.size)))
}
