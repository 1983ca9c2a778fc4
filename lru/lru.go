// Package lru is a cache of bounded size that makes room by evicting its least
// recently used entry (exercise 7).
//
// A list keeps the entries in order of use, which a table cannot; a table finds
// a key's place in the list at once, which a list cannot. Together they make
// each operation on one entry O(1) expected. Only Get and Add count as a use.
//
// A cache is for one goroutine at a time, even for Get, which reorders the
// list. Package [example.com/lrukit/lru/synced] adds a lock, expiry and loading.
//
// lru.go is the coursework; extras.go is the rest.
package lru

import (
	"fmt"

	"example.com/lrukit/hashtbl"
	"example.com/lrukit/list"
	"example.com/lrukit/types"
)

// LRUCache is the coursework's cache: from strings to integers.
type LRUCache = Cache[types.Key, types.Val]

// Cache holds at most a fixed number of entries. Make one with [New] or
// [NewFunc], and do not copy it.
//
//	table   [0] c ⇄ b      [1]      [2] a
//	            │   └────┐              │    each value is a cursor
//	            ↓        ↓              ↓
//	order     (c,2) ⇄⇄ (b,1) ⇄⇄⇄⇄⇄⇄⇄⇄ (a,0)
//	          most recent        least recent
//
// Representation invariant:
//   - order holds at most maxSize entries, from most to least recently used;
//   - table holds the same keys, each with a cursor on its entry in order;
//   - each entry's handle marks its key's entry in table.
type Cache[K comparable, V any] struct {
	order   list.List[entry[K, V]]
	table   *hashtbl.Table[K, list.Cursor[entry[K, V]]]
	maxSize int
}

// An entry is the coursework's pair, and the way back to the table, which
// spares an eviction from hashing the victim's key and searching for it.
type entry[K comparable, V any] struct {
	pair   types.Pair[K, V]
	handle hashtbl.Handle[K, list.Cursor[entry[K, V]]]
}

func (e entry[K, V]) String() string {
	return e.pair.String()
}

// New returns an empty cache that holds up to maxSize entries, which must be at
// least 1. Memory is taken as entries arrive. O(1).
func New[K comparable, V any](maxSize int) *Cache[K, V] {
	mustBeValidSize(maxSize)
	table := hashtbl.New[K, list.Cursor[entry[K, V]]](startBuckets(maxSize))
	return &Cache[K, V]{table: table, maxSize: maxSize}
}

// IsEmpty reports whether the cache has no entries. O(1).
func (c *Cache[K, V]) IsEmpty() bool {
	return c.order.IsEmpty()
}

// Len returns the number of entries. O(1).
func (c *Cache[K, V]) Len() int {
	return c.order.Len()
}

// Add stores val under key, which becomes the most recently used. If key is new
// and the cache is full, it evicts the least recently used entry and returns it
// with true. If key is present, it replaces the value and evicts nothing. A key
// that is not equal to itself (NaN) is not stored. O(1) expected, amortised
// while the table grows.
//
//	full, before:    (c,2) ⇄ (b,1) ⇄ (a,0)
//	after Add(d,3):  (d,3) ⇄ (c,2) ⇄ (b,1)      returns (a,0)
func (c *Cache[K, V]) Add(key K, val V) (evicted types.Pair[K, V], ok bool) {
	// With the course API alone, the steps would be:
	//
	//	if key is in the table:    Remove at its cursor
	//	else if the list is full:  Del the key of the list's Last, then Init
	//	Cons the pair, and Add key to the table with CursorHead
	//
	// What follows has the same effect for one search, and reuses the nodes.
	if key != key {
		return evicted, false
	}
	e := entry[K, V]{pair: types.Pair[K, V]{Key: key, Val: val}}

	if c.order.Len() < c.maxSize {
		// The chain's node is made before the list's, so that they usually lie
		// in memory in the order in which a Get reads them.
		var added bool
		if e.handle, added = c.table.Claim(key); added {
			c.order.Cons(e)
			e.handle.Update(c.order.CursorHead())
			return evicted, false
		}
	} else {
		// The cache is full. A new key takes over both nodes of the oldest entry,
		// whose cursor and handle already point at each other: nothing is allocated.
		oldest := c.order.Last()
		if e.handle, ok = c.table.Rekey(oldest.handle, key); ok {
			evicted = oldest.pair
		}
	}

	// The handle leads to a list node: the key's own, or the evicted entry's.
	at := e.handle.Val()
	at.Update(e)
	c.order.MoveToFront(at)
	return evicted, ok
}

// Has reports whether key is present. It is not a use. O(1) expected.
func (c *Cache[K, V]) Has(key K) bool {
	return c.table.Has(key)
}

// Get returns key's value and true, and makes key the most recently used; or
// the zero value and false. The node moves, so the table's cursor on it stays
// good and the table does not change. O(1) expected.
//
//	before:        (c,2) ⇄ (b,1) ⇄ (a,0)
//	after Get(a):  (a,0) ⇄ (c,2) ⇄ (b,1)
func (c *Cache[K, V]) Get(key K) (V, bool) {
	at, ok := c.table.Get(key)
	if !ok {
		var zero V
		return zero, false
	}
	val := at.Elem().pair.Val
	c.order.MoveToFront(at)
	return val, true
}

// Destroy removes every entry and leaves an empty cache of the same size that
// can be used again. O(n).
func (c *Cache[K, V]) Destroy() {
	c.table.Destroy()
	c.order.Destroy()
}

// String returns the entries, most recently used first, in the form
// [(c,2), (b,1), (a,0)]. It is not a use. O(n).
func (c *Cache[K, V]) String() string {
	return c.order.String()
}

func mustBeValidSize(maxSize int) {
	if maxSize < 1 {
		panic(fmt.Sprintf("lru: maxSize is %d; it must be at least 1", maxSize))
	}
}

// startBuckets returns a small number of buckets from which doubling arrives
// at just over two an entry when the cache is full, and not at nearly four.
func startBuckets(maxSize int) int {
	entries := maxSize
	for entries > 16 {
		entries -= entries / 2 // halve, rounding up
	}
	return 2 * entries
}
