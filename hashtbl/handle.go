package hashtbl

import "example.com/lrukit/list"

// Handle marks one entry of a table, as a cursor marks one element of a list,
// so that its holder can return to the entry without hashing or searching.
//
// It stays good until the entry is removed, however the table grows or shrinks.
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
	if key != key {
		return h, false
	}
	c, hash := t.find(key)
	if c.HasNext() {
		return relabel(c, hash, key), false
	}
	return Handle[K, V]{t.insert(entry[K, V]{hash: hash, key: key})}, true
}

// Rekey is [Table.Claim] for a table that must not grow. If key is absent, it
// gives spare's entry that key in place of its own, keeps its value, and
// returns spare and true: a Del and an Add for one search and no allocation.
// spare must be an entry of this table. O(1) expected.
//
//	before:  [0] (old,7)    [1] (b,1)
//	after:   [0]            [1] (b,1) ⇄ (key,7)
func (t *Table[K, V]) Rekey(spare Handle[K, V], key K) (h Handle[K, V], rekeyed bool) {
	if !t.chain(spare.at.Elem().hash).Holds(spare.at) {
		panic(list.ErrInvalidCursor)
	}
	if key != key {
		return h, false
	}
	hash := t.hashOf(key)
	chain := t.chain(hash)
	for c := chain.CursorHead(); c.HasNext(); c.Next() { // find, written out: every eviction comes here
		if e := c.Elem(); e.hash == hash && e.key == key {
			return relabel(c, hash, key), false
		}
	}
	spare.at.Update(entry[K, V]{hash, key, spare.Val()})
	chain.MoveToBack(spare.at)
	return spare, true
}

// relabel replaces the key of c's entry with an equal one. The old key may be a
// slice of some large string, which the table would otherwise keep in memory.
func relabel[K comparable, V any](c list.Cursor[entry[K, V]], hash uint64, key K) Handle[K, V] {
	c.Update(entry[K, V]{hash, key, c.Elem().val})
	return Handle[K, V]{c}
}
