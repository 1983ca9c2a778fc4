// Package hashtbl grows, and makes each chain when it is first needed.
package hashtbl

import (
	"hash/maphash"

	"ring/list"
	"ring/types"
)

type HashTbl = Table[types.Key, list.Cursor[types.Elem]]

type entry[K comparable, V any] struct {
	key K
	val V
}

type Table[K comparable, V any] struct {
	chains []*list.List[*entry[K, V]]
	hash   func(K) uint64
	count  int
}

func New[K comparable, V any](size int) *Table[K, V] {
	seed := maphash.MakeSeed()
	return NewFunc[K, V](size, func(key K) uint64 { return maphash.Comparable(seed, key) })
}

func NewFunc[K comparable, V any](size int, hash func(K) uint64) *Table[K, V] {
	if size < 1 {
		size = 1
	}
	t := &Table[K, V]{hash: hash}
	t.chains = make([]*list.List[*entry[K, V]], size)
	return t
}

func (t *Table[K, V]) IsEmpty() bool {
	return t.count == 0
}

func (t *Table[K, V]) Len() int {
	return t.count
}

func (t *Table[K, V]) chain(key K) *list.List[*entry[K, V]] {
	i := t.hash(key) % uint64(len(t.chains))
	if t.chains[i] == nil {
		t.chains[i] = list.New[*entry[K, V]]()
	}
	return t.chains[i]
}

func (t *Table[K, V]) grow() {
	old := t.chains
	t.chains = make([]*list.List[*entry[K, V]], 2*len(old))
	for _, chain := range old {
		for chain != nil && !chain.IsEmpty() {
			t.chain(chain.Head().key).Snoc(chain.Head())
			chain.Tail()
		}
	}
}

func (t *Table[K, V]) Add(key K, val V) {
	for c := t.chain(key).CursorHead(); c.HasNext(); c.Next() {
		if c.Elem().key == key {
			c.Elem().val = val
			return
		}
	}
	if t.count >= 2*len(t.chains) {
		t.grow()
	}
	t.chain(key).Snoc(&entry[K, V]{key, val})
	t.count++
}

func (t *Table[K, V]) Has(key K) bool {
	for c := t.chain(key).CursorHead(); c.HasNext(); c.Next() {
		if c.Elem().key == key {
			return true
		}
	}
	return false
}

func (t *Table[K, V]) Get(key K) (V, bool) {
	for c := t.chain(key).CursorHead(); c.HasNext(); c.Next() {
		if c.Elem().key == key {
			return c.Elem().val, true
		}
	}
	var zero V
	return zero, false
}

func (t *Table[K, V]) Del(key K) bool {
	for c := t.chain(key).CursorHead(); c.HasNext(); c.Next() {
		if c.Elem().key == key {
			c.Remove()
			t.count--
			return true
		}
	}
	return false
}

func (t *Table[K, V]) Destroy() {
	clear(t.chains)
	t.count = 0
}
