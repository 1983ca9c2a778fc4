// Package hashtbl is a hash table with open hashing, also called separate
// chaining (exercise 5). A key's hash picks a bucket, and each bucket is a
// [list.List] of the entries that landed there.
//
// Add, Has, Get and Del search one chain. The table keeps at least two buckets
// per entry, so they are O(1) expected. With a hash that sends every key
// to one bucket they are O(n), and still correct.
//
// A table is for one goroutine at a time. It has no order, and where no lesson
// or [Handle] is wanted, Go's own map is smaller.
//
// Read hashtbl.go, then buckets.go; handle.go is there for the cache's speed.
package hashtbl

import (
	"fmt"
	"hash/maphash"

	"example.com/lrukit/list"
	"example.com/lrukit/types"
)

// HashTbl is the coursework's table: from a key to a cursor into a list of pairs.
type HashTbl = Table[types.Key, list.Cursor[types.Elem]]

// Table maps keys to values. Make one with [New] or [NewFunc], and do not copy
// it; go vet reports a copy. The zero Table has no buckets, so a search of it
// panics.
//
//	buckets[0]  (a,0) ⇄ (c,2)
//	buckets[1]
//	buckets[2]  (b,1)
//	buckets[3]
//
// Representation invariant:
//   - each entry e holds the hash of its key and is on chain(e.hash);
//   - no two entries have equal keys, and each key is equal to itself;
//   - len is the number of entries on all chains;
//   - len(buckets) is startSize times a power of two, and at least 2*len.
type Table[K comparable, V any] struct {
	_         [0]list.List[struct{}] // takes no space; go vet forbids copying a List
	buckets   []list.List[entry[K, V]]
	len       int
	startSize int
	seed      maphash.Seed
	hash      func(K) uint64 // nil: maphash with seed
}

// An entry keeps its hash, so that resizing hashes nothing, and a search passes
// over other entries without reading their keys.
type entry[K comparable, V any] struct {
	hash uint64
	key  K
	val  V
}

// maxStartSize bounds what an empty table costs, whatever size was asked for.
const maxStartSize = 4096

// New returns an empty table that starts with size buckets, but no fewer than
// 1 and no more than 4096, and grows as it fills. It hashes with [maphash] and
// a seed of its own, so nobody can prepare keys that collide. size must not be
// negative. O(buckets).
func New[K comparable, V any](size int) *Table[K, V] {
	if size < 0 {
		panic(fmt.Sprintf("hashtbl: size is %d; it must not be negative", size))
	}
	t := &Table[K, V]{startSize: min(max(size, 1), maxStartSize), seed: maphash.MakeSeed()}
	t.resize(t.startSize)
	return t
}

// NewFunc is [New] with a hash function of your own, which must not be nil and
// must give equal keys equal hashes.
func NewFunc[K comparable, V any](size int, hash func(K) uint64) *Table[K, V] {
	if hash == nil {
		panic("hashtbl: the hash function is nil")
	}
	t := New[K, V](size)
	t.hash = hash
	return t
}

// IsEmpty reports whether the table has no entries. O(1).
func (t *Table[K, V]) IsEmpty() bool {
	return t.len == 0
}

// Len returns the number of entries. O(1).
func (t *Table[K, V]) Len() int {
	return t.len
}

// Add stores val under key, replacing the value of a key that is present. A key
// that is not equal to itself (NaN) could never be found again, so it is not
// stored. O(1) expected, amortised over growth.
func (t *Table[K, V]) Add(key K, val V) {
	if key != key { // a NaN, which no search could find
		return
	}
	result := t.find(key)
	e := entry[K, V]{result.hash, key, val}
	if result.found {
		result.at.Update(e)
	} else {
		t.insert(e)
	}
}

// Has reports whether key is present. O(1) expected.
func (t *Table[K, V]) Has(key K) bool {
	return t.find(key).found
}

// Get returns key's value and true, or the zero value and false. O(1) expected.
func (t *Table[K, V]) Get(key K) (V, bool) {
	result := t.find(key)
	return result.val, result.found
}

// A searchResult is what find learned about a key. It holds val and found, which
// at could also tell, so that Get is small enough for the compiler to inline.
type searchResult[K comparable, V any] struct {
	hash  uint64
	found bool
	at    list.Cursor[entry[K, V]] // on the key's entry, if found
	val   V                        // the zero value, if not found
}

// find is the table's only search: it hashes key, goes to that hash's chain and
// walks it. The hashing is not a function of its own because every cache hit
// would pay for the call. O(length of the chain).
func (t *Table[K, V]) find(key K) searchResult[K, V] {
	t.mustComeFromNew()

	var hash uint64
	if t.hash != nil {
		hash = spread(t.hash(key))
	} else if s, isString := any(key).(string); isString {
		hash = maphash.String(t.seed, s) // quicker than Comparable, which looks up how to hash a K
	} else {
		hash = maphash.Comparable(t.seed, key)
	}

	for c := t.chain(hash).CursorHead(); c.HasNext(); c.Next() {
		e := c.Elem()
		if e.hash == hash && e.key == key {
			return searchResult[K, V]{hash: hash, found: true, at: c, val: e.val}
		}
	}
	return searchResult[K, V]{hash: hash}
}

// Del removes key and reports whether it was present. O(1) expected, amortised
// over shrinking.
func (t *Table[K, V]) Del(key K) bool {
	result := t.find(key)
	if !result.found {
		return false
	}
	result.at.Remove()
	t.len--
	t.shrinkIfSparse()
	return true
}

// Destroy removes every entry and leaves the table as New made it. O(buckets).
func (t *Table[K, V]) Destroy() {
	for i := range t.buckets {
		t.buckets[i].Destroy()
	}
	t.len = 0
	t.resize(t.startSize)
}
