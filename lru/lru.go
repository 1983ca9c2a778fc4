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
// Read example_coursework_test.go first: it is the same cache, built on the
// course API alone. Then lru.go has the course's operations, and extras.go the rest.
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
// [NewFunc], and do not copy it. The zero Cache has no table, so a call that
// needs one panics.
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

// An entry is the coursework's pair, with a handle on its key's table entry. The
// handle lets an eviction reach that entry without hashing the key or searching.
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
	c.mustComeFromNew()
	if key != key { // a NaN, which no Get could find
		return types.Pair[K, V]{}, false
	}
	handle, isNew := c.claim(key)
	e := entry[K, V]{pair: types.Pair[K, V]{Key: key, Val: val}, handle: handle}

	// The key is present: its node gets the new value and moves to the front.
	if !isNew {
		at := handle.Val()
		at.Update(e)
		c.order.MoveToFront(at)
		return types.Pair[K, V]{}, false
	}

	// There is room: a new node goes at the front, and the table points at it.
	if c.hasRoom() {
		c.order.Cons(e)
		handle.Update(c.order.CursorHead())
		return types.Pair[K, V]{}, false
	}

	// The oldest goes: its node gets the new pair and moves to the front. The
	// table entry that key took over already points at this node.
	oldest := c.order.CursorLast()
	evicted = oldest.Elem().pair
	oldest.Update(e)
	c.order.MoveToFront(oldest)
	return evicted, true
}

// claim does the table's part of Add with one search: it returns the handle of
// key's table entry, and whether key is new. A new key gets a new entry if there
// is room, and otherwise takes over that of the oldest key.
//
// So a chain's node is made before the list's, and the two usually lie in
// memory in the order in which Get reads them.
func (c *Cache[K, V]) claim(key K) (handle hashtbl.Handle[K, list.Cursor[entry[K, V]]], isNew bool) {
	if c.hasRoom() {
		return c.table.Claim(key)
	}
	return c.table.Rekey(c.order.Last().handle, key)
}

func (c *Cache[K, V]) hasRoom() bool {
	return c.order.Len() < c.maxSize
}

// Has reports whether key is present. It is not a use. O(1) expected.
func (c *Cache[K, V]) Has(key K) bool {
	c.mustComeFromNew()
	return c.table.Has(key)
}

// Get returns key's value and true, and makes key the most recently used; or
// the zero value and false. The node moves, so the table's cursor on it stays
// valid and the table does not change. O(1) expected.
//
//	before:        (c,2) ⇄ (b,1) ⇄ (a,0)
//	after Get(a):  (a,0) ⇄ (c,2) ⇄ (b,1)
func (c *Cache[K, V]) Get(key K) (V, bool) {
	c.mustComeFromNew()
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
	c.mustComeFromNew()
	c.table.Destroy()
	c.order.Destroy()
}

// String returns the entries, most recently used first, in the form
// [(c,2), (b,1), (a,0)]. It is not a use. O(n).
func (c *Cache[K, V]) String() string {
	return c.order.String()
}

func (c *Cache[K, V]) mustComeFromNew() {
	if c.table == nil {
		panic("lru: the zero Cache is not usable; make one with lru.New")
	}
}

func mustBeValidSize(maxSize int) {
	if maxSize < 1 {
		panic(fmt.Sprintf("lru: maxSize is %d; it must be at least 1", maxSize))
	}
}

// startBuckets returns a small number of buckets from which doubling arrives
// at just over two per entry when the cache is full, and not at nearly four.
func startBuckets(maxSize int) int {
	entries := maxSize
	for entries > 16 {
		entries -= entries / 2 // halve, rounding up
	}
	return 2 * entries
}
