// Package lru is the grader's exercise 7: correct, unless package fault says
// otherwise.
package lru

import (
	refFault "example.com/lrukit/cmd/lrugrade/internal/assignment/fault"
	"example.com/lrukit/cmd/lrugrade/internal/assignment/reference/hashtbl"
	"example.com/lrukit/cmd/lrugrade/internal/assignment/reference/list"
	"example.com/lrukit/cmd/lrugrade/internal/assignment/reference/types"
)

type LRUCache = Cache[types.Key, types.Val]

type Cache[K comparable, V any] struct {
	refOrder list.List[types.Pair[K, V]]
	refTable *hashtbl.Table[K, list.Cursor[types.Pair[K, V]]]
	refSize  int
}

func New[K comparable, V any](maxSize int) *Cache[K, V] {
	if maxSize < 1 && refFault.IsCareful() {
		panic("size below 1")
	}
	if maxSize == 1 && refFault.Is("size-one") {
		maxSize = 2
	}
	return &Cache[K, V]{refTable: hashtbl.New[K, list.Cursor[types.Pair[K, V]]](maxSize), refSize: max(maxSize, 1)}
}

func (c *Cache[K, V]) IsEmpty() bool  { return c.refOrder.IsEmpty() }
func (c *Cache[K, V]) Len() int       { return c.refOrder.Len() }
func (c *Cache[K, V]) String() string { return c.refOrder.String() }

func (c *Cache[K, V]) refPush(pair types.Pair[K, V]) {
	c.refOrder.Cons(pair)
	c.refTable.Add(pair.Key, c.refOrder.CursorHead())
}

func (c *Cache[K, V]) refUse(at list.Cursor[types.Pair[K, V]]) {
	pair := at.Elem()
	at.Remove()
	c.refPush(pair)
}

func (c *Cache[K, V]) Add(key K, val V) (evicted types.Pair[K, V], ok bool) {
	if c.Len() >= c.refSize && (!c.refTable.Has(key) || refFault.Is("update-evicts")) {
		victim := c.refOrder.CursorLast()
		if refFault.Is("evicts-newest") {
			victim = c.refOrder.CursorHead()
		}
		evicted, ok = victim.Elem(), true
		victim.Remove()
		if !refFault.Is("evicted-in-table") {
			c.refTable.Del(evicted.Key)
		}
		if refFault.Is("evicted-value") {
			evicted.Val = val
		}
	}
	pair := types.Pair[K, V]{Key: key, Val: val}
	at, present := c.refTable.Get(key)
	if !present {
		c.refPush(pair)
		return evicted, ok
	}
	if !refFault.Is("update-keeps-value") {
		at.Update(pair)
	}
	if !refFault.Is("update-no-use") {
		c.refUse(at)
	}
	return evicted, ok
}

func (c *Cache[K, V]) Has(key K) bool {
	at, ok := c.refTable.Get(key)
	if ok && refFault.Is("has-is-use") {
		c.refUse(at)
	}
	return ok
}

func (c *Cache[K, V]) Get(key K) (val V, ok bool) {
	at, ok := c.refTable.Get(key)
	if !ok {
		return val, false
	}
	val = at.Elem().Val
	if !refFault.Is("get-no-use") {
		c.refUse(at)
	}
	return val, true
}

func (c *Cache[K, V]) Destroy() {
	c.refOrder.Destroy()
	if !refFault.Is("destroy-keeps-table") {
		c.refTable.Destroy()
	}
}
