// Package lru is exercise 7: a cache that evicts its least recently used entry.
// A list.List holds the pairs from most to least recently used, and a
// hashtbl.Table maps each key to a cursor into it. Every operation but Destroy
// and String is O(1) expected.
package lru

import "example.com/lrukit/cmd/lrugrade/internal/assignment/starter/types"

// LRUCache is a cache from strings to integers.
type LRUCache = Cache[types.Key, types.Val]

// Cache holds at most a fixed number of entries.
type Cache[K comparable, V any] struct {
	// Your fields go here.
}

// New returns an empty cache that holds up to maxSize entries. The caller must
// give a maxSize of at least 1; what a smaller one does is up to you.
func New[K comparable, V any](maxSize int) *Cache[K, V] {
	panic("lru.New is not written yet")
}

// IsEmpty reports whether the cache has no entries.
func (c *Cache[K, V]) IsEmpty() bool {
	panic("Cache.IsEmpty is not written yet")
}

// Len returns the number of entries.
func (c *Cache[K, V]) Len() int {
	panic("Cache.Len is not written yet")
}

// Add stores val under key, which becomes the most recently used. If key is new
// and the cache is full, it evicts the least recently used pair and returns it
// with true. If key is present, it replaces the value and evicts nothing.
func (c *Cache[K, V]) Add(key K, val V) (evicted types.Pair[K, V], ok bool) {
	panic("Cache.Add is not written yet")
}

// Has reports whether key is present. It is not a use.
func (c *Cache[K, V]) Has(key K) bool {
	panic("Cache.Has is not written yet")
}

// Get returns key's value and true, and makes key the most recently used; or
// the zero value and false.
func (c *Cache[K, V]) Get(key K) (V, bool) {
	panic("Cache.Get is not written yet")
}

// Destroy removes every entry. The cache keeps its size and can be used again.
func (c *Cache[K, V]) Destroy() {
	panic("Cache.Destroy is not written yet")
}

// String returns its list's String, most recently used first: [(c,2), (b,1), (a,0)].
func (c *Cache[K, V]) String() string {
	panic("Cache.String is not written yet")
}
