package hashtbl

import (
	"fmt"

	"hw4/list"
	"hw4/types"
)

type HashTbl = Table[types.Key, list.Cursor[types.Elem]]

type Table[K comparable, V any] struct {
	buckets []list.List[types.Pair[K, V]]
	hash    func(K) uint64
	n       int
}

func New[K comparable, V any](size int) *Table[K, V] {
	return NewFunc[K, V](size, func(k K) (h uint64) {
		for _, r := range fmt.Sprint(k) {
			h = 31*h + uint64(r)
		}
		return h
	})
}

func NewFunc[K comparable, V any](size int, hash func(K) uint64) *Table[K, V] {
	return &Table[K, V]{make([]list.List[types.Pair[K, V]], max(size, 1)), hash, 0}
}

func (t *Table[K, V]) bucket(k K) *list.List[types.Pair[K, V]] {
	return &t.buckets[t.hash(k)%uint64(len(t.buckets))]
}

func (t *Table[K, V]) seek(k K) (c list.Cursor[types.Pair[K, V]]) {
	for c = t.bucket(k).CursorHead(); c.HasNext() && c.Elem().Key != k; c.Next() {
	}
	return c
}

func (t *Table[K, V]) IsEmpty() bool { return t.n == 0 }
func (t *Table[K, V]) Len() int      { return t.n }
func (t *Table[K, V]) Has(k K) bool  { return t.seek(k).HasNext() }
func (t *Table[K, V]) Destroy()      { clear(t.buckets); t.n = 0 }

func (t *Table[K, V]) Add(k K, v V) {
	t.Del(k)
	t.bucket(k).Cons(types.Pair[K, V]{Key: k, Val: v})
	t.n++
}

func (t *Table[K, V]) Get(k K) (v V, ok bool) {
	if ok = t.Has(k); ok {
		v = t.seek(k).Elem().Val
	}
	return v, ok
}

func (t *Table[K, V]) Del(k K) bool {
	c := t.seek(k)
	if !c.HasNext() {
		return false
	}
	c.Remove()
	t.n--
	return true
}
