// Package lru adds first and evicts afterwards, and keeps a count of its own.
package lru

import (
	"ring/hashtbl"
	"ring/list"
	"ring/types"
)

type LRUCache = Cache[types.Key, types.Val]

type Cache[K comparable, V any] struct {
	recent      list.List[types.Pair[K, V]]
	places      *hashtbl.Table[K, list.Cursor[types.Pair[K, V]]]
	count, room int
}

func New[K comparable, V any](maxSize int) *Cache[K, V] {
	c := &Cache[K, V]{}
	c.places = hashtbl.New[K, list.Cursor[types.Pair[K, V]]](maxSize)
	c.room = maxSize
	return c
}

func (c *Cache[K, V]) IsEmpty() bool {
	return c.count == 0
}

func (c *Cache[K, V]) Len() int {
	return c.count
}

func (c *Cache[K, V]) Add(key K, val V) (evicted types.Pair[K, V], ok bool) {
	if at, present := c.places.Get(key); present {
		at.Remove()
		c.count--
	}
	c.recent.Cons(types.Pair[K, V]{Key: key, Val: val})
	c.places.Add(key, c.recent.CursorHead())
	c.count++
	if c.recent.Len() <= c.room {
		return evicted, false
	}
	evicted = c.recent.Last()
	c.recent.Init()
	c.places.Del(evicted.Key)
	c.count--
	return evicted, true
}

func (c *Cache[K, V]) Has(key K) bool {
	return c.places.Has(key)
}

func (c *Cache[K, V]) Get(key K) (V, bool) {
	at, present := c.places.Get(key)
	if !present {
		var zero V
		return zero, false
	}
	pair := at.Elem()
	at.Remove()
	c.recent.Cons(pair)
	c.places.Add(key, c.recent.CursorHead())
	return pair.Val, true
}

func (c *Cache[K, V]) Destroy() {
	c.recent.Destroy()
	c.places.Destroy()
	c.count = 0
}

func (c *Cache[K, V]) String() string {
	return c.recent.String()
}
