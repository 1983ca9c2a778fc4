package lru_test

import (
	"fmt"

	"example.com/lrukit/hashtbl"
	"example.com/lrukit/list"
	"example.com/lrukit/types"
)

// courseCache is exercise 7, step by step as the coursework gives it. It uses
// only the course API.
//
// Representation invariant:
//   - order holds at most maxSize pairs, from most to least recently used;
//   - table holds the same keys, each with a cursor on its pair in order.
type courseCache struct {
	order   *list.List[types.Elem]
	table   *hashtbl.HashTbl
	maxSize int
}

// newCourseCache returns an empty cache. maxSize must be at least 1.
func newCourseCache(maxSize int) *courseCache {
	return &courseCache{
		order:   list.New[types.Elem](),
		table:   hashtbl.New[types.Key, list.Cursor[types.Elem]](maxSize),
		maxSize: maxSize,
	}
}

func (c *courseCache) IsEmpty() bool {
	return c.order.IsEmpty()
}

func (c *courseCache) Len() int {
	return c.order.Len()
}

// Add makes the pair the most recently used. If it evicts another, it returns
// that one and true.
func (c *courseCache) Add(key types.Key, val types.Val) (evicted types.Elem, ok bool) {
	if c.table.Has(key) {
		// This case is lrukit's own rule. Without it the list would hold key twice.
		at, _ := c.table.Get(key)
		at.Remove()
	} else if c.order.Len() == c.maxSize {
		// The cache is full: the last pair leaves both the table and the list.
		evicted = c.order.Last()
		ok = true
		c.table.Del(evicted.Key)
		c.order.Init()
	}
	c.order.Cons(types.NewElem(key, val))
	c.table.Add(key, c.order.CursorHead())
	return evicted, ok
}

// Has asks only the table, so the order does not change.
func (c *courseCache) Has(key types.Key) bool {
	return c.table.Has(key)
}

// Get returns key's value and true, and makes its pair the most recently used.
func (c *courseCache) Get(key types.Key) (types.Val, bool) {
	at, found := c.table.Get(key)
	if !found {
		return 0, false
	}
	elem := at.Elem()
	at.Remove()
	c.order.Cons(elem)
	c.table.Add(key, c.order.CursorHead()) // the old cursor is off the list now
	return elem.Val, true
}

func (c *courseCache) Destroy() {
	c.table.Destroy()
	c.order.Destroy()
}

func (c *courseCache) String() string {
	return c.order.String()
}

// The cache as the coursework describes it, on a list of pairs and a table of
// cursors. Cache gives the same answers with one search per Get or Add, and
// reuses its nodes.
func Example_coursework() {
	c := newCourseCache(3)
	c.Add("a", 0)
	c.Add("b", 1)
	c.Add("c", 2)
	fmt.Println(c)

	fmt.Println(c.Get("a"))
	fmt.Println(c)

	fmt.Println(c.Add("d", 3))
	fmt.Println(c)
	// Output:
	// [(c,2), (b,1), (a,0)]
	// 0 true
	// [(a,0), (c,2), (b,1)]
	// (b,1) true
	// [(d,3), (a,0), (c,2)]
}
