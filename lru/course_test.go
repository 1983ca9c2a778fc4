// Exercise 8. This file uses only the course API, so it runs against any
// implementation of it.

package lru_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/lru"
	"example.com/lrukit/types"
)

// cacheOf adds the keys with the values 1, 2, 3 and so on.
func cacheOf(size int, keys string) *lru.LRUCache {
	c := lru.New[types.Key, types.Val](size)
	for i, key := range strings.Fields(keys) {
		c.Add(key, i+1)
	}
	return c
}

// request does a Get for each key, and an Add on a miss.
func request(c *lru.LRUCache, keys string) (hits int, evicted []string) {
	for _, key := range strings.Fields(keys) {
		_, hit := c.Get(key)
		if hit {
			hits++
			continue
		}
		victim, ok := c.Add(key, 0)
		if ok {
			evicted = append(evicted, victim.Key)
		}
	}
	return hits, evicted
}

func expect(t *testing.T, c *lru.LRUCache, want string) {
	t.Helper()
	if got := c.String(); got != want {
		t.Fatalf("the cache is %s, want %s", got, want)
	}
	n := strings.Count(want, "(")
	if c.Len() != n || c.IsEmpty() != (n == 0) {
		t.Fatalf("Len() = %d, IsEmpty() = %t for %s", c.Len(), c.IsEmpty(), want)
	}
}

// expectAdd adds a pair and checks what, if anything, is evicted.
func expectAdd(t *testing.T, c *lru.LRUCache, key string, val int, want ...types.Elem) {
	t.Helper()
	var got []types.Elem
	victim, ok := c.Add(key, val)
	if ok {
		got = append(got, victim)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatalf("Add(%s, %d) evicted (-want +got):\n%s", key, val, diff)
	}
}

func TestEmptyCache(t *testing.T) {
	c := cacheOf(2, "")
	val, ok := c.Get("a")
	if ok || val != 0 || c.Has("a") {
		t.Errorf("Get(a) = %d, %t; Has(a) = %t", val, ok, c.Has("a"))
	}
	expect(t, c, "[]")
}

func TestGetIsAUse(t *testing.T) {
	c := cacheOf(3, "A B C")
	val, ok := c.Get("A")
	if !ok || val != 1 {
		t.Errorf("Get(A) = %d, %t", val, ok)
	}
	expectAdd(t, c, "D", 4, types.NewElem("B", 2))
	expect(t, c, "[(D,4), (A,1), (C,3)]")
	if _, ok := c.Get("B"); ok || c.Has("B") {
		t.Error("B is still found after its eviction")
	}
}

func TestGetTwice(t *testing.T) {
	c := cacheOf(3, "A B C")
	request(c, "B A B B")
	expect(t, c, "[(B,2), (A,1), (C,3)]")
}

func TestHasIsNotAUse(t *testing.T) {
	c := cacheOf(2, "A B")
	if !c.Has("A") {
		t.Error("Has(A) = false")
	}
	expectAdd(t, c, "C", 3, types.NewElem("A", 1))
}

func TestAddOfAPresentKey(t *testing.T) {
	for _, size := range []int{3, 4} {
		c := cacheOf(size, "A B C")
		expectAdd(t, c, "B", 9)
		expect(t, c, "[(B,9), (C,3), (A,1)]")
		expectAdd(t, c, "A", 0)
		expect(t, c, "[(A,0), (B,9), (C,3)]")
	}
}

func TestUpdateChangesTheVictim(t *testing.T) {
	expectAdd(t, cacheOf(2, "1 2 1"), "3", 4, types.NewElem("2", 2))
}

func TestSizeOne(t *testing.T) {
	c := cacheOf(1, "")
	expectAdd(t, c, "A", 1)
	expectAdd(t, c, "A", 2)
	expectAdd(t, c, "B", 3, types.NewElem("A", 2))
	expect(t, c, "[(B,3)]")
}

func TestZeroKey(t *testing.T) {
	c := lru.New[int, int](1)
	c.Add(0, 5)
	val, ok := c.Get(0)
	if !ok || val != 5 {
		t.Errorf("Get(0) = %d, %t", val, ok)
	}
	victim, ok := c.Add(1, 6)
	if !ok || victim.Val != 5 || c.Has(0) {
		t.Errorf("Add(1, 6) = %v, %t; Has(0) = %t", victim, ok, c.Has(0))
	}
}

func TestDestroyLeavesACacheToUseAgain(t *testing.T) {
	c := cacheOf(3, "A B C")
	c.Destroy()
	expect(t, c, "[]")
	hits, _ := request(c, "A B C D")
	if hits != 0 {
		t.Errorf("%d keys survived Destroy", hits)
	}
	expect(t, c, "[(D,0), (C,0), (B,0)]")
}

func TestKnownTraces(t *testing.T) {
	for _, test := range []struct {
		size           int
		keys           string
		hits           int
		evicted, state string
	}{
		{4, "/home /about /blog /contact /home /pricing /blog", 2, "/about", "[(/blog,0), (/pricing,0), (/home,0), (/contact,0)]"},
		{3, "1 2 3 1", 1, "", "[(1,0), (3,0), (2,0)]"},
		{3, "A B C A B C A B C", 6, "", "[(C,0), (B,0), (A,0)]"},
		{2, "A B C A B C A B C", 0, "A B C A B C A", "[(C,0), (B,0)]"},
		{3, strings.Repeat("100 200 300 ", 10) + "400", 27, "100", "[(400,0), (300,0), (200,0)]"},
	} {
		c := cacheOf(test.size, "")
		hits, evicted := request(c, test.keys)
		got := strings.Join(evicted, " ")
		if hits != test.hits || got != test.evicted {
			t.Errorf("size %d, %s: %d hits, evicted %q; want %d, %q", test.size, test.keys, hits, got, test.hits, test.evicted)
		}
		expect(t, c, test.state)
	}
}

// Whatever a cache holds, a larger one given the same requests holds too. So
// with LRU, unlike FIFO, more room never means fewer hits.
func TestStackProperty(t *testing.T) {
	keys := strings.Fields("a b c d e f g h i j")
	random := rand.New(rand.NewPCG(1, 2))
	for size := 1; size < len(keys); size++ {
		small, large := cacheOf(size, ""), cacheOf(size+1, "")
		for range 500 {
			next := keys[random.IntN(len(keys))]
			request(small, next)
			request(large, next)
			for _, key := range keys {
				if small.Has(key) && !large.Has(key) {
					t.Fatalf("%s is in %v but not in %v", key, small, large)
				}
			}
		}
	}
}
