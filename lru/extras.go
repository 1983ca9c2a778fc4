package lru

import (
	"iter"

	"example.com/lrukit/hashtbl"
	"example.com/lrukit/list"
	"example.com/lrukit/types"
)

// NewFunc is [New] with a hash function of your own, as in [hashtbl.NewFunc].
func NewFunc[K comparable, V any](maxSize int, hash func(K) uint64) *Cache[K, V] {
	mustBeValidSize(maxSize)
	table := hashtbl.NewFunc[K, list.Cursor[entry[K, V]]](startBuckets(maxSize), hash)
	return &Cache[K, V]{table: table, maxSize: maxSize}
}

// Cap returns the number of entries that the cache may hold. O(1).
func (c *Cache[K, V]) Cap() int {
	return c.maxSize
}

// Peek is [Cache.Get], but not a use. O(1) expected.
func (c *Cache[K, V]) Peek(key K) (V, bool) {
	c.mustComeFromNew()
	at, ok := c.table.Get(key)
	if !ok {
		var zero V
		return zero, false
	}
	return at.Elem().pair.Val, true
}

// Remove takes key out and returns its value and true, or the zero value and
// false. O(1) expected, amortised.
func (c *Cache[K, V]) Remove(key K) (V, bool) {
	c.mustComeFromNew()
	at, ok := c.table.Get(key)
	if !ok {
		var zero V
		return zero, false
	}
	return c.drop(at).Val, true
}

// Oldest returns the least recently used entry and true, or false if the cache
// is empty. It is not a use. O(1).
func (c *Cache[K, V]) Oldest() (types.Pair[K, V], bool) {
	if c.IsEmpty() {
		return types.Pair[K, V]{}, false
	}
	return c.order.Last().pair, true
}

// Evict takes out the least recently used entry and returns it and true, or
// false if the cache is empty. O(1) expected, amortised.
func (c *Cache[K, V]) Evict() (types.Pair[K, V], bool) {
	if c.IsEmpty() {
		return types.Pair[K, V]{}, false
	}
	return c.drop(c.order.CursorLast()), true
}

// Resize sets the number of entries that the cache may hold, which must be at
// least 1, and returns those that no longer fit, least recently used first.
// O(1) expected for each of them.
func (c *Cache[K, V]) Resize(maxSize int) []types.Pair[K, V] {
	mustBeValidSize(maxSize)
	var evicted []types.Pair[K, V]
	for c.Len() > maxSize {
		oldest := c.drop(c.order.CursorLast())
		evicted = append(evicted, oldest)
	}
	c.maxSize = maxSize
	return evicted
}

// drop takes an entry out of both the table and the list.
func (c *Cache[K, V]) drop(at list.Cursor[entry[K, V]]) types.Pair[K, V] {
	pair := at.Elem().pair
	c.table.Del(pair.Key)
	at.Remove()
	return pair
}

// All yields each key with its value, most recently used first. It is not a
// use. O(1) per step.
//
// The loop may Remove, Get or Add the key it was just given, and still sees
// every other entry once. After any other change it may miss or repeat entries,
// but it ends within the starting Len steps and never yields one that has left.
func (c *Cache[K, V]) All() iter.Seq2[K, V] {
	return pairs(c.order.All())
}

// Backward is [Cache.All], least recently used first.
func (c *Cache[K, V]) Backward() iter.Seq2[K, V] {
	return pairs(c.order.Backward())
}

func pairs[K comparable, V any](entries iter.Seq[entry[K, V]]) iter.Seq2[K, V] {
	return func(yield func(K, V) bool) {
		for e := range entries {
			if !yield(e.pair.Key, e.pair.Val) {
				return
			}
		}
	}
}

// Chains is [hashtbl.Table.Chains] for the cache's table, with each cursor
// replaced by the pair that it marks. It is not a use; the loop should not
// change the cache. O(buckets).
func (c *Cache[K, V]) Chains() iter.Seq2[int, []types.Pair[K, V]] {
	return func(yield func(int, []types.Pair[K, V]) bool) {
		c.mustComeFromNew()
		for bucket, cursors := range c.table.Chains() {
			var chain []types.Pair[K, V]
			for _, cursor := range cursors {
				chain = append(chain, cursor.Val.Elem().pair)
			}
			if !yield(bucket, chain) {
				return
			}
		}
	}
}
