// lrukit's own extras, as in package list.

package hashtbl

import (
	"iter"

	"example.com/lrukit/cmd/lrugrade/internal/assignment/reference/types"
)

type Handle[K comparable, V any] struct {
	refEntry *types.Pair[K, V]
}

func (h Handle[K, V]) Val() V       { return h.refEntry.Val }
func (h Handle[K, V]) Update(val V) { h.refEntry.Val = val }

func (t *Table[K, V]) Claim(key K) (Handle[K, V], bool) {
	added := !t.Has(key)
	if added {
		t.refInsert(&types.Pair[K, V]{Key: key})
	}
	return Handle[K, V]{t.refFind(key).Elem()}, added
}

func (t *Table[K, V]) Rekey(spare Handle[K, V], key K) (Handle[K, V], bool) {
	if t.Has(key) {
		return t.Claim(key)
	}
	t.Del(spare.refEntry.Key)
	spare.refEntry.Key = key
	t.refInsert(spare.refEntry)
	return spare, true
}

func (t *Table[K, V]) Chains() iter.Seq2[int, []types.Pair[K, V]] {
	return func(yield func(int, []types.Pair[K, V]) bool) {
		for i := range t.refBuckets {
			var copied []types.Pair[K, V]
			for c := t.refBuckets[i].CursorHead(); c.HasNext(); c.Next() {
				copied = append(copied, *c.Elem())
			}
			if !yield(i, copied) {
				return
			}
		}
	}
}

func (t *Table[K, V]) All() iter.Seq2[K, V] {
	return func(yield func(K, V) bool) {
		for _, chain := range t.Chains() {
			for _, entry := range chain {
				if !yield(entry.Key, entry.Val) {
					return
				}
			}
		}
	}
}
