package hashtbl

import (
	"iter"

	"example.com/lrukit/list"
	"example.com/lrukit/types"
)

// All yields each key with its value, in no particular order.
//
// The loop may change the table in any way: it sees each entry once, unless
// the entry is removed first, and none that are added. (One that Rekey gives a
// new key is still the same entry.) A change can move entries to other buckets,
// so All starts by taking a cursor on each one: O(n) time and space, even for a
// loop that stops early.
func (t *Table[K, V]) All() iter.Seq2[K, V] {
	return func(yield func(K, V) bool) {
		cursors := make([]list.Cursor[entry[K, V]], 0, t.len)
		for i := range t.buckets {
			for c := t.buckets[i].CursorHead(); c.HasNext(); c.Next() {
				cursors = append(cursors, c)
			}
		}
		for _, c := range cursors {
			if !c.Valid() {
				continue // the loop has removed this entry
			}
			e := c.Elem()
			if !yield(e.key, e.val) {
				return
			}
		}
	}
}

// Chains yields each bucket's number with a copy of its chain, first entry
// first, empty buckets included. It is for looking at how the keys fell; the
// loop should not change the table. O(buckets).
func (t *Table[K, V]) Chains() iter.Seq2[int, []types.Pair[K, V]] {
	return func(yield func(int, []types.Pair[K, V]) bool) {
		buckets := t.buckets
		for i := range buckets {
			var chain []types.Pair[K, V]
			for e := range buckets[i].All() {
				chain = append(chain, types.Pair[K, V]{Key: e.key, Val: e.val})
			}
			if !yield(i, chain) {
				return
			}
		}
	}
}
