// Package synced is [lru.Cache] for many goroutines, with entries that expire,
// a bound on their total cost, and one load for many simultaneous misses.
//
// One lock guards one exact LRU order, so it does not get faster with more
// cores. There is no background goroutine and nothing to close: each call first
// takes out what has expired. An operation on one key is O(1) expected, amortised
// over expiry; O(log n) for an entry whose lifetime is not the cache's TTL.
package synced

import (
	"fmt"
	"iter"
	"math"
	"sync"
	"time"

	"example.com/lrukit/hashtbl"
	"example.com/lrukit/lru"
	"example.com/lrukit/types"
)

// Options configure a cache. The zero value gives a plain LRU cache with a lock.
type Options[K comparable, V any] struct {
	// TTL is how long an entry lives after it is added or loaded. With 0,
	// entries do not expire. It must not be negative.
	TTL time.Duration
	// RenewOnGet restarts an entry's own lifetime at each hit of Get or GetOrLoad.
	RenewOnGet bool
	// Cost returns what an entry counts towards maxSize; with nil, each counts 1.
	// It is asked once for each value, outside the lock, and must not return a
	// negative number. Nothing bounds the number of entries that cost 0.
	Cost func(K, V) int
	// OnRemove is told once of each value that leaves, or is added but not kept.
	// It runs outside the lock, before the call that caused it returns, so it
	// may call the cache, and may run on several goroutines at once. If it
	// panics, it is still told of the call's other values.
	OnRemove func(K, V, Reason)
}

// Stats counts what has happened since New.
type Stats struct {
	Hits, Misses uint64 // of Get and GetOrLoad
	Evictions    uint64 // values that left as Evicted
	Expirations  uint64 // values that left as Expired
	Loads        uint64 // calls of a loader, failed ones included
}

// Cache is an LRU cache whose methods may be called from any goroutine. Make one
// with [New]; every method of the zero Cache panics.
type Cache[K comparable, V any] struct {
	opts  Options[K, V]
	clock func() time.Duration // since New; it never goes back

	nextInLine sync.Mutex // held by the one caller that is trying for mu

	// Invariant, while mu is free: cost is the sum over items and at most maxSize;
	// schedule holds each lease that has a deadline; departed is empty.
	mu       sync.Mutex
	stats    Stats
	items    *lru.Cache[K, item[K, V]]
	maxSize  int
	cost     uint // unsigned, to hold maxSize plus the cost of one more item
	schedule schedule[K]
	now      time.Duration // as read by lock, if anything could expire
	flights  *hashtbl.Table[K, *flight[V]]
	departed []departure[K, V]
}

// An item is small, so that a hit reads little memory.
type item[K comparable, V any] struct {
	val   V
	lease *lease[K] // nil if it costs 1 and does not expire
}

// New returns an empty cache whose entries cost at most maxSize in all, which
// must be at least 1.
func New[K comparable, V any](maxSize int, opts Options[K, V]) *Cache[K, V] {
	mustBeValidSize(maxSize)
	if opts.TTL < 0 {
		panic(fmt.Sprintf("synced: TTL is %v; it must not be negative", opts.TTL))
	}
	start := time.Now()
	c := &Cache[K, V]{
		opts:    opts,
		clock:   func() time.Duration { return time.Since(start) },
		maxSize: maxSize,
		flights: hashtbl.New[K, *flight[V]](0),
	}
	c.schedule.usual = opts.TTL
	c.items = lru.New[K, item[K, V]](c.maxItems())
	return c
}

func mustBeValidSize(maxSize int) {
	if maxSize < 1 {
		panic(fmt.Sprintf("synced: maxSize is %d; it must be at least 1", maxSize))
	}
}

// mustComeFromNew needs no lock, because only New sets items.
func (c *Cache[K, V]) mustComeFromNew() {
	if c.items == nil {
		panic("synced: the zero Cache is not usable; make one with synced.New")
	}
}

// maxItems returns the size of items. When each entry costs 1, items does the
// evicting itself, which allocates nothing. Otherwise trim does it.
func (c *Cache[K, V]) maxItems() int {
	if c.opts.Cost != nil {
		return math.MaxInt
	}
	return c.maxSize
}

// Add stores val under key, as the most recently used, for the cache's TTL. It
// evicts the least recently used entries until the costs fit.
//
// A value that costs more than maxSize, or has a NaN key, is not kept: it leaves
// at once as Evicted. Its key's older value leaves too, but no other entry does.
func (c *Cache[K, V]) Add(key K, val V) {
	c.AddWithTTL(key, val, c.opts.TTL)
}

// AddWithTTL is [Cache.Add] with a lifetime for this entry. With 0 it does not
// expire. With less, as from a deadline already past, it leaves at once as Expired.
func (c *Cache[K, V]) AddWithTTL(key K, val V, ttl time.Duration) {
	cost := c.costOf(key, val)
	c.lock()
	defer c.unlock()
	c.store(key, val, cost, ttl)
}

// Get returns key's value and true, and makes it the most recently used; or the
// zero value and false.
func (c *Cache[K, V]) Get(key K) (V, bool) {
	c.lock()
	defer c.unlock()
	return c.get(key)
}

// Peek is [Cache.Get], but not a use: it moves, renews and counts nothing.
func (c *Cache[K, V]) Peek(key K) (V, bool) {
	c.lock()
	defer c.unlock()
	it, ok := c.items.Peek(key)
	return it.val, ok
}

// Has reports whether key is present. It is not a use.
func (c *Cache[K, V]) Has(key K) bool {
	_, ok := c.Peek(key)
	return ok
}

// Remove takes key out and returns its value and true, or the zero value and false.
func (c *Cache[K, V]) Remove(key K) (V, bool) {
	c.lock()
	defer c.unlock()
	c.flights.Del(key)
	return c.remove(key, Removed)
}

// RemoveExpired takes out the entries whose time is up and returns how many.
// Every other method does that too; call this to free an idle cache's memory.
func (c *Cache[K, V]) RemoveExpired() int {
	c.mustComeFromNew()
	c.mu.Lock()
	defer c.unlock()
	return c.expire()
}

// Len returns the number of entries.
func (c *Cache[K, V]) Len() int {
	c.lock()
	defer c.unlock()
	return c.items.Len()
}

// Cap returns maxSize.
func (c *Cache[K, V]) Cap() int {
	c.lock()
	defer c.unlock()
	return c.maxSize
}

// Resize sets maxSize, which must be at least 1, and evicts until the costs fit:
// least recently used first, whatever each one costs.
func (c *Cache[K, V]) Resize(maxSize int) {
	mustBeValidSize(maxSize)
	c.lock()
	defer c.unlock()
	c.maxSize = maxSize
	c.trim()
	c.items.Resize(c.maxItems())
}

// Destroy takes every entry out, as Removed. The cache can be used again, and
// keeps its Stats. O(n).
func (c *Cache[K, V]) Destroy() {
	c.lock()
	defer c.unlock()
	c.flights.Destroy()
	for key, it := range c.items.Backward() {
		c.retire(key, it, Removed)
	}
	c.items.Destroy()
}

// All takes a snapshot, in O(n), and yields it most recently used first. The
// loop holds no lock and may call the cache.
func (c *Cache[K, V]) All() iter.Seq2[K, V] {
	c.lock()
	defer c.unlock()
	pairs := make([]types.Pair[K, V], 0, c.items.Len())
	for key, it := range c.items.All() {
		pairs = append(pairs, types.Pair[K, V]{Key: key, Val: it.val})
	}
	return func(yield func(K, V) bool) {
		for _, pair := range pairs {
			if !yield(pair.Key, pair.Val) {
				return
			}
		}
	}
}

// Stats returns the counts so far.
func (c *Cache[K, V]) Stats() Stats {
	c.lock()
	defer c.unlock()
	return c.stats
}
