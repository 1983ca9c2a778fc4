package lru

import (
	"hw4/hashtbl"
	"hw4/list"
	"hw4/types"
)

type LRUCache = Cache[types.Key, types.Val]

type Cache[K comparable, V any] struct {
	pairs *list.List[types.Pair[K, V]]
	index *hashtbl.Table[K, list.Cursor[types.Pair[K, V]]]
	size  int
}

func New[K comparable, V any](size int) *Cache[K, V] {
	return &Cache[K, V]{list.New[types.Pair[K, V]](), hashtbl.New[K, list.Cursor[types.Pair[K, V]]](size), size}
}

func (c *Cache[K, V]) IsEmpty() bool  { return c.Len() == 0 }
func (c *Cache[K, V]) Len() int       { return c.pairs.Len() }
func (c *Cache[K, V]) Has(k K) bool   { return c.index.Has(k) }
func (c *Cache[K, V]) String() string { return c.pairs.String() }
func (c *Cache[K, V]) Destroy()       { c.pairs.Destroy(); c.index.Destroy() }

func (c *Cache[K, V]) Add(k K, v V) (evicted types.Pair[K, V], ok bool) {
	if old, present := c.index.Get(k); present {
		old.Remove()
	} else if c.Len() == c.size {
		evicted, ok = c.pairs.Last(), true
		c.pairs.Init()
		c.index.Del(evicted.Key)
	}
	c.pairs.Cons(types.Pair[K, V]{Key: k, Val: v})
	c.index.Add(k, c.pairs.CursorHead())
	return evicted, ok
}

func (c *Cache[K, V]) Get(k K) (v V, ok bool) {
	at, ok := c.index.Get(k)
	if ok {
		v = at.Elem().Val
		c.Add(k, v)
	}
	return v, ok
}
