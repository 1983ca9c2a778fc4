// Package table checks exercise 5. Most checks give the table a hash, so that a
// mistake in the default one costs only the checks that are about it.
package table

import (
	"cmp"
	"fmt"
	"strings"
	"sync"

	"example.com/lrukit/cmd/lrugrade/internal/kit/harness"
	"example.com/lrukit/cmd/lrugrade/internal/kit/meter"
	"example.com/lrukit/hashtbl"
)

const (
	spread  = "NewFunc 7 0;"
	chained = "NewFunc 7 1;"
	three   = "Add 1 1; Add 2 2; Add 3 3;"
	look    = "Len; IsEmpty; Has 0; Get 0; Has 1; Get 1; Has 2; Get 2; Has 3; Get 3;"
)

var menu = strings.Split("Add ? ?,Add ? ?,Add ? ?,Add ? ?,Add ?? ?,Del ?,Del ?,Get ?,Get ?,Has ?,Len; IsEmpty", ",")

// Checks is the exercise's part of the points table. The last is a rule.
var Checks = []harness.Check{
	{Name: "Add, Has and Get", Points: 2, Hint: "Each operation searches the chain of one bucket; 0 is a key like any other.",
		Run: scripts(spread + look + "Add 1 1;" + look + "Add 0 2; Add 3 0;" + look)},
	{Name: "Add of a present key", Points: 2, Hint: "Search the chain first: a present key gets the new value, and Len stays the same.",
		Run: scripts(spread + three + "Add 2 5;" + look + "Add 2 0;" + look)},
	{Name: "collisions", Points: 2, Hint: "Keys with one hash share a chain, so compare keys all the way along it.",
		Run: scripts(chained + three + look + "Add 1 4; Add 2 5; Add 3 6;" + look)},
	{Name: "Del", Points: 2, Hint: "Del removes that key's entry alone, lowers the count, and says whether the key was there.",
		Run: scripts(spread+three+"Del 0; Del 2; Del 2;"+look, chained+three+"Del 0; Del 2;"+look+"Del 1;"+look+"Del 3;"+look, chained+three+"Del 3;"+look)},
	{Name: "Destroy", Points: 1, Hint: "Destroy empties every bucket and resets the count, and the table can be used again.",
		Run: scripts(spread + each("Add %d 1;", 20) + "Destroy; Len;" + each("Has %d;", 20) + three + look)},
	{Name: "awkward sizes and hashes", Points: 1, Hint: "Size 0 needs at least one bucket, and int(hash) can be negative: reduce the hash first.",
		Run: scripts("NewFunc 0 0; Del 1;"+look+three+look, "NewFunc 1 0;"+three+look, "NewFunc 7 2;"+three+look,
			"NewFunc 2 0;"+each("Add %d 1; Get %[1]d;", 60)+each("Get %d;", 60)+"Len")},
	{Name: "random operations", Points: 2, Hint: "Draw the chains after each line: one of them loses, repeats or miscounts an entry.",
		Run: harness.Random(fresh, []string{spread, chained, "NewFunc 2 0", "NewFunc 3 0"}, append(menu[:len(menu):len(menu)], "Destroy; Add ? ?; Add ? ?"))},
	{Name: "the default hash", Points: 2, Hint: "If only this check fails: New must hash any comparable key, the same way every time. See maphash.Comparable.",
		Run: func() string { return cmp.Or(withDefaultHash[int](), withDefaultHash[string]()) }},
	{Name: "Len is O(1)", Points: 1, Hint: "Keep a count in the Table, and do not add up the chains.",
		Run: harness.ConstantCost(timed("Len", func(t *table, _, _ int) { t.Len() }), timed("IsEmpty", func(t *table, _, _ int) { t.IsEmpty() }))},
	{Name: "Add, Get and Del are O(1)", Points: 1, Hint: "Make as many buckets as size asks for, and let the hash, which must spread the keys, choose the one chain to search.",
		Run: harness.ConstantCost(
			timed("Get", func(t *table, key, _ int) { t.Get(key) }), timed("Has", func(t *table, _, absent int) { t.Has(absent) }),
			timed("Add", func(t *table, _, absent int) { t.Add(absent, 0) }), timed("Del", func(t *table, key, _ int) { t.Del(key) }),
			timedWithDefaultHash[int](), timedWithDefaultHash[string]())},
	{Run: harness.BuiltOn(meter.List, "the table is not built on package list: adding and finding a key never calls it", func() func() {
		t := hashtbl.New[int, int](7)
		return func() { t.Add(1, 1); t.Get(1) }
	})},
}

type table = hashtbl.Table[int, int]

func fresh() harness.Machine { return &machine[int]{} }

func withDefaultHash[K int | string]() string {
	starts := []string{"New 0", "New 1", "New 2", "New 7", "New 3;" + each("Add %d 1;", 40) + each("Get %d;", 40)}
	return harness.Random(func() harness.Machine { return &machine[K]{} }, starts, menu)()
}

func scripts(scripts ...string) func() string { return harness.Scripts(fresh, scripts...) }

// each repeats part of a script for the keys 0 to n-1.
func each(format string, n int) (script string) {
	for key := range n {
		script += fmt.Sprintf(format, key)
	}
	return script
}

// timed gives the table a bucket for each key, since it need not grow.
func timed(name string, call func(t *table, present, absent int)) harness.Timed {
	return harness.Timed{Name: name, Prepare: func(n int) func(int) {
		// Both the low bits and the high ones of this hash differ from key to key.
		t := hashtbl.NewFunc[int, int](n, func(key int) uint64 { return uint64(key) * 0xD6E8FEB86659FD93 })
		for key := range n {
			harness.Next()
			t.Add(key, key)
		}
		return func(i int) { call(t, harness.Spread(i, n), n+i) }
	}}
}

// timedWithDefaultHash uses the table as a cache will, so that the cache is not
// charged for its cost. A hash that panics is left to the check of its own.
func timedWithDefaultHash[K int | string]() harness.Timed {
	failure := sync.OnceValue(withDefaultHash[K]) // Prepare is called for each size
	return harness.Timed{Name: fmt.Sprintf("Has on a table from New[%T, int]", *new(K)), Prepare: func(n int) func(int) {
		if failure() != "" {
			return func(int) {}
		}
		harness.Next()
		t := hashtbl.New[K, int](n)
		for i := range n {
			harness.Next()
			t.Add(keyOf[K](i), i)
		}
		return func(i int) { t.Has(keyOf[K](n + i)) }
	}}
}
