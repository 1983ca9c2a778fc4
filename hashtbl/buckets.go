package hashtbl

import (
	"math/bits"

	"example.com/lrukit/list"
)

// The table doubles before it has fewer than minBucketsPerEntry, and halves
// once it has more than maxBucketsPerEntry. Either leaves about four, so O(n)
// operations pass before the next O(n) resize: O(1) per operation, amortised.
// Textbooks stop at one bucket per entry; two make most chains 0 or 1 long.
const (
	minBucketsPerEntry = 2
	maxBucketsPerEntry = 8
)

// spread prepares a custom hash, which may vary only in its low bits, for chain,
// which goes by the top ones. Multiplying by 2^64 over the golden ratio carries
// every bit upwards (Fibonacci hashing).
func spread(hash uint64) uint64 {
	return hash * 0x9E3779B97F4A7C15
}

// chain returns the bucket for a hash. It reads the hash as a fraction of 2^64
// and goes that far along the buckets, which does the job of the textbook's
// hash % len(buckets) with a multiplication in place of a slow division.
func (t *Table[K, V]) chain(hash uint64) *list.List[entry[K, V]] {
	i, _ := bits.Mul64(hash, uint64(len(t.buckets)))
	return &t.buckets[i]
}

// insert adds e, whose key must be absent, and returns a cursor on it. Growing
// changes which bucket a hash belongs to, so the chain is picked afterwards.
// New entries go at the back, which in a cache leaves the long-lived, popular
// keys where a search looks first.
func (t *Table[K, V]) insert(e entry[K, V]) list.Cursor[entry[K, V]] {
	t.len++
	if len(t.buckets) < minBucketsPerEntry*t.len {
		t.resize(2 * len(t.buckets))
	}
	chain := t.chain(e.hash)
	chain.Snoc(e)
	return chain.CursorLast()
}

func (t *Table[K, V]) shrinkIfSparse() {
	if len(t.buckets) > t.startSize && len(t.buckets) > maxBucketsPerEntry*t.len {
		t.resize(len(t.buckets) / 2)
	}
}

// resize moves the entries into size new buckets. Their nodes are relinked and
// not copied, so handles stay valid. O(buckets).
//
//	before:  [0] a ⇄ c    [1] b
//	after:   [0] c    [1] a    [2]    [3] b
func (t *Table[K, V]) resize(size int) {
	old := t.buckets
	t.buckets = make([]list.List[entry[K, V]], size)
	for i := range old {
		for !old[i].IsEmpty() {
			c := old[i].CursorHead()
			newChain := t.chain(c.Elem().hash)
			newChain.MoveToBack(c)
		}
	}
}

func (t *Table[K, V]) mustComeFromNew() {
	if len(t.buckets) == 0 {
		panic("hashtbl: the zero Table is not usable; make one with hashtbl.New")
	}
}
