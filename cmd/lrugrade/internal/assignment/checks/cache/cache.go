// Package cache checks exercise 7.
package cache

import (
	"strings"

	"example.com/lrukit/cmd/lrugrade/internal/kit/harness"
	"example.com/lrukit/cmd/lrugrade/internal/kit/meter"
	"example.com/lrukit/lru"
)

const (
	three = "Add 0 1; Add 1 2; Add 2 3;"
	full  = "New 3;" + three
	flush = "Add 5 5; Add 6 6; Add 7 7;" // the victims show the order
	look  = "Len; IsEmpty; Has 0; Has 1; Has 2; Has 3;"
)

// Checks is the exercise's part of the points table. The last two are rules.
var Checks = []harness.Check{
	{Name: "Add, Has and Get", Points: 2, Hint: "A new pair goes on the list, and a cursor on it goes in the table.",
		Run: scripts("New 3;" + look + "Get 0;" + three + look + "Get 0; Get 1; Get 2; Get 3")},
	{Name: "eviction", Points: 2, Hint: "A full cache drops its last pair from both the list and the table, and Add returns that pair.",
		Run: scripts(full + "Add 3 4;" + look + "Get 0; Add 0 5;" + look)},
	{Name: "Get is a use", Points: 2, Hint: "A hit moves the pair to the front; if that makes a new node, the table needs the new cursor.",
		Run: scripts(full+"Get 0;"+flush, full+"Get 1; Get 0; Get 1; Get 1; Len;"+flush)},
	{Name: "Has is not a use", Points: 1, Hint: "Has asks the table and leaves the list alone.",
		Run: scripts(full + "Has 0; Has 1;" + flush)},
	{Name: "Add of a present key", Points: 2, Hint: "Look for the key before making room: an update replaces the value, is a use, and evicts nothing.",
		Run: scripts(full+"Add 1 9;"+look+"Add 0 0;"+flush, "New 4;"+three+"Add 0 9; Len; Add 4 4;"+flush)},
	{Name: "size 1", Points: 1, Hint: "With one entry, the pair to evict is both the first and the last.",
		Run: scripts("New 1; Add 0 1; Get 0; Add 0 2; Add 1 3;" + look + "Get 1; Add 0 4")},
	{Name: "Destroy", Points: 1, Hint: "Destroy empties both the list and the table, and keeps the size.",
		Run: scripts(full + "Destroy;" + look + three + "Add 3 4;" + look)},
	{Name: "String", Points: 2, Hint: "The form is the list's, most recently used first: [(c,2), (b,1), (a,0)].",
		Run: scripts("New 3; String;" + three + "String; String")},
	{Name: "random operations", Points: 3, Hint: "Draw the list and the table after each line: one of them leaves the two disagreeing.",
		Run: harness.Random(fresh, []string{"New 1", "New 2", "New 3", "New 4", "New 7"},
			strings.Split("Add ? ?,Add ? ?,Add ? ?,Add ? ?,Add ? ?; Add ? ?,Get ?,Get ?,Get ?; Get ?,Has ?,Has ?,Len; IsEmpty", ","))},
	{Name: "Get, Has and Len are O(1)", Points: 1, Hint: "Reach the node by the table's cursor, not by searching the list, and give the table maxSize buckets.",
		Run: harness.ConstantCost(timed("Get", func(c *cache, key, _ int) { c.Get(key) }),
			timed("Has", func(c *cache, _, absent int) { c.Has(absent) }), timed("Len", func(c *cache, _, _ int) { c.Len() }))},
	{Name: "Add is O(1)", Points: 1, Hint: "The victim is the list's last pair, which holds the key to delete from the table.",
		Run: harness.ConstantCost(timed("an evicting Add", func(c *cache, _, absent int) { c.Add(absent, 0) }),
			timed("Add of a present key", func(c *cache, key, _ int) { c.Add(key, 0) }))},
	{Run: harness.BuiltOn(meter.Table, "the cache is not built on package hashtbl: adding and finding a key never calls it", addAndGet)},
	{Run: harness.BuiltOn(meter.List, "the cache is not built on package list: adding and finding a key calls it only through the table", addAndGet)},
}

func addAndGet() func() {
	c := lru.New[int, int](2)
	return func() { c.Add(1, 1); c.Get(1) }
}

type cache = lru.Cache[int, int]

func fresh() harness.Machine { return &machine{} }

func scripts(scripts ...string) func() string { return harness.Scripts(fresh, scripts...) }

func timed(name string, call func(c *cache, present, absent int)) harness.Timed {
	return harness.Timed{Name: name, Prepare: func(n int) func(int) {
		c := lru.New[int, int](n)
		for key := range n {
			harness.Next()
			c.Add(key, key)
		}
		return func(i int) { call(c, harness.Spread(i, n), n+i) }
	}}
}
