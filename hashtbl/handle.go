package hashtbl

import "example.com/lrukit/list"

// Handle marks one entry of a table, as a cursor marks one element of a list,
// so that its holder can return to the entry without hashing or searching.
//
// It stays valid until the entry is removed, however the table grows or shrinks.
// Using it after that, or using the zero Handle, panics with
// [list.ErrInvalidCursor] and changes nothing.
type Handle[K comparable, V any] struct {
	at list.Cursor[entry[K, V]]
}

// Val returns the entry's value. O(1).
func (h Handle[K, V]) Val() V {
	return h.at.Elem().val
}

// Update replaces the entry's value. O(1).
func (h Handle[K, V]) Update(val V) {
	e := h.at.Elem()
	e.val = val
	h.at.Update(e)
}

// Claim returns the handle of key's entry, adding one with the zero value if
// key is absent: a Get and an Add for one search. For a key that is not equal
// to itself it returns the zero Handle and false. O(1) expected, amortised.
func (t *Table[K, V]) Claim(key K) (h Handle[K, V], added bool) {
	if key != key { // a NaN, which no search could find
		return Handle[K, V]{}, false
	}
	result := t.find(key)
	if result.found {
		return relabel(result, key), false
	}
	at := t.insert(entry[K, V]{hash: result.hash, key: key})
	return Handle[K, V]{at}, true
}

// Rekey is [Table.Claim] for a table that must not grow. If key is absent, it
// gives spare's entry that key in place of its own, keeps its value, and
// returns spare and true: a Del and an Add for one search and no allocation.
// spare must be an entry of this table. O(1) expected.
//
//	before:  [0] (old,7)    [1] (b,1)
//	after:   [0]            [1] (b,1) ⇄ (key,7)
func (t *Table[K, V]) Rekey(spare Handle[K, V], key K) (h Handle[K, V], rekeyed bool) {
	t.mustComeFromNew()
	oldChain := t.chain(spare.at.Elem().hash)
	if !oldChain.Holds(spare.at) {
		panic(list.ErrInvalidCursor)
	}
	if key != key { // a NaN, which no search could find
		return Handle[K, V]{}, false
	}
	result := t.find(key)
	if result.found {
		return relabel(result, key), false
	}
	spare.at.Update(entry[K, V]{result.hash, key, spare.Val()})
	t.chain(result.hash).MoveToBack(spare.at)
	return spare, true
}

// relabel replaces the key of the entry that was found with an equal one, and
// returns the entry's handle. The old key may be a slice of some large string,
// which the table would otherwise keep in memory.
func relabel[K comparable, V any](result searchResult[K, V], key K) Handle[K, V] {
	result.at.Update(entry[K, V]{result.hash, key, result.val})
	return Handle[K, V]{result.at}
}
