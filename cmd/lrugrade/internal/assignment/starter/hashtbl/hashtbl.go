// Package hashtbl is exercise 5: a hash table in which each bucket is a
// list.List of the entries whose keys hash to it. Given about a bucket for each
// key, every operation but Destroy is O(1) expected. The table need not grow.
package hashtbl

import (
	"example.com/lrukit/cmd/lrugrade/internal/assignment/starter/list"
	"example.com/lrukit/cmd/lrugrade/internal/assignment/starter/types"
)

// HashTbl is the table that the cache needs: from a key to a cursor into a list.
type HashTbl = Table[types.Key, list.Cursor[types.Elem]]

// Table maps keys to values. Keys are the same if == says so, and the zero
// value of K is a key like any other.
type Table[K comparable, V any] struct {
	// Your fields go here.
}

// New returns an empty table. size is the number of buckets to start with, and
// may be 0 but not less. hash/maphash.Comparable can hash any K.
func New[K comparable, V any](size int) *Table[K, V] {
	panic("hashtbl.New is not written yet")
}

// NewFunc is New with the hash function given, which may return any uint64.
func NewFunc[K comparable, V any](size int, hash func(K) uint64) *Table[K, V] {
	panic("hashtbl.NewFunc is not written yet")
}

// IsEmpty reports whether the table has no entries.
func (t *Table[K, V]) IsEmpty() bool {
	panic("Table.IsEmpty is not written yet")
}

// Len returns the number of entries.
func (t *Table[K, V]) Len() int {
	panic("Table.Len is not written yet")
}

// Add stores val under key. If key is present, it replaces the value.
func (t *Table[K, V]) Add(key K, val V) {
	panic("Table.Add is not written yet")
}

// Has reports whether key is present.
func (t *Table[K, V]) Has(key K) bool {
	panic("Table.Has is not written yet")
}

// Get returns key's value and true, or the zero value and false.
func (t *Table[K, V]) Get(key K) (V, bool) {
	panic("Table.Get is not written yet")
}

// Del removes key and reports whether it was present.
func (t *Table[K, V]) Del(key K) bool {
	panic("Table.Del is not written yet")
}

// Destroy removes every entry. The table can be used again, as fast as a new one.
func (t *Table[K, V]) Destroy() {
	panic("Table.Destroy is not written yet")
}
