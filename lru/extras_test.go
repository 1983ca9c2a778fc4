package lru_test

import (
	"fmt"
	"iter"
	"math"
	"runtime"
	"strings"
	"testing"
	"unsafe"
	"weak"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/lru"
)

func panicOf(call func()) (message string) {
	defer func() { message = fmt.Sprint(recover()) }()
	call()
	return ""
}

func TestBadSizePanicsAndNamesIt(t *testing.T) {
	c := cacheOf(2, "A")
	for size, call := range map[int]func(){
		0:  func() { lru.New[int, int](0) },
		-1: func() { lru.NewFunc[int, int](-1, func(int) uint64 { return 0 }) },
		-7: func() { c.Resize(-7) },
	} {
		want := fmt.Sprintf("lru: maxSize is %d; it must be at least 1", size)
		if got := panicOf(call); got != want {
			t.Errorf("panicked with %q, want %q", got, want)
		}
	}
	expect(t, c, "[(A,1)]")
}

func TestZeroCachePanicsAndPointsToNew(t *testing.T) {
	const want = "lru: the zero Cache is not usable; make one with lru.New"
	var c lru.LRUCache
	calls := map[string]func(){
		"Add":     func() { c.Add("a", 1) },
		"Has":     func() { c.Has("a") },
		"Get":     func() { c.Get("a") },
		"Peek":    func() { c.Peek("a") },
		"Remove":  func() { c.Remove("a") },
		"Destroy": c.Destroy,
		"Chains": func() {
			for range c.Chains() {
			}
		},
		"Add after Resize": func() {
			c.Resize(2)
			c.Add("a", 1)
		},
	}
	for name, call := range calls {
		if got := panicOf(call); got != want {
			t.Errorf("%s panicked with %q, want %q", name, got, want)
		}
	}
}

func TestBucketsFollowWhatIsHeld(t *testing.T) {
	for _, test := range []struct{ size, entries, buckets int }{
		{math.MaxInt, 0, 32}, {1024, 1024, 2048}, {1025, 1025, 2304}, {3, 3, 6},
	} {
		c := lru.New[int, int](test.size)
		for key := range test.entries {
			c.Add(key, 0)
		}
		buckets := 0
		for range c.Chains() {
			buckets++
		}
		if buckets != test.buckets {
			t.Errorf("%d entries of %d: %d buckets, want %d", test.entries, test.size, buckets, test.buckets)
		}
	}
}

func TestNaNIsNeverStored(t *testing.T) {
	for _, size := range []int{1, 2} {
		c := lru.New[float64, int](size)
		c.Add(1, 1)
		_, evicted := c.Add(math.NaN(), 2)
		if evicted || c.String() != "[(1,1)]" {
			t.Errorf("size %d: evicted %t, left %v", size, evicted, c)
		}
	}
}

func TestPanickingHashChangesNothing(t *testing.T) {
	for _, size := range []int{1, 2} {
		c := lru.NewFunc[string, int](size, func(key string) uint64 { return uint64(key[0]) })
		c.Add("A", 1)
		got := panicOf(func() { c.Add("", 2) })
		if !strings.Contains(got, "index out of range") {
			t.Errorf("panicked with %s", got)
		}
		expect(t, c, "[(A,1)]")
	}
}

func TestWhatLeavesIsCollectable(t *testing.T) {
	type cache = lru.Cache[string, *[64]byte]
	key := func() string { return strings.Repeat("k", 100) }
	for route, leave := range map[string]func(*cache){
		"eviction": func(c *cache) { c.Add("new", nil) },
		"update":   func(c *cache) { c.Add(key(), nil) },
		"Remove":   func(c *cache) { c.Remove(key()) },
		"Evict":    func(c *cache) { c.Evict() },
		"Resize":   func(c *cache) { c.Resize(1) },
		"Destroy":  (*cache).Destroy,
	} {
		c := lru.New[string, *[64]byte](2)
		c.Add(key(), new([64]byte))
		c.Add("other", nil)
		pair, _ := c.Oldest()
		weakKey, weakVal := weak.Make(unsafe.StringData(pair.Key)), weak.Make(pair.Val)
		leave(c)
		runtime.GC()
		if weakKey.Value() != nil || weakVal.Value() != nil {
			t.Errorf("after %s the key or the value is still held", route)
		}
		runtime.KeepAlive(c)
	}
}

func TestNoAllocations(t *testing.T) {
	c := cacheOf(4, "a b c d e")
	absent := "a"
	for _, test := range []struct {
		name string
		call func() bool
	}{
		{"a hit", func() bool {
			_, hit := c.Get("c")
			return hit
		}},
		{"a miss", func() bool {
			_, hit := c.Get("z")
			return !hit
		}},
		{"an update", func() bool {
			_, evicted := c.Add("d", 1)
			return !evicted
		}},
		{"an evicting add", func() bool {
			victim, evicted := c.Add(absent, 1)
			absent = victim.Key
			return evicted
		}},
	} {
		allocs := testing.AllocsPerRun(100, func() {
			if !test.call() {
				t.Fatalf("the call was not %s", test.name)
			}
		})
		if allocs != 0 {
			t.Errorf("%s allocates %v times", test.name, allocs)
		}
	}
}

func TestGetAndAddHashOnce(t *testing.T) {
	hashes := 0
	c := lru.NewFunc[int, int](100, func(key int) uint64 {
		hashes++
		return uint64(key)
	})
	for key := range 300 {
		c.Add(key, 0)
		c.Get(key)
	}
	if hashes != 600 {
		t.Errorf("600 operations hashed %d times", hashes)
	}
}

func TestLoopMayChangeItsOwnEntry(t *testing.T) {
	for name, change := range map[string]func(*lru.LRUCache, string){
		"Remove": func(c *lru.LRUCache, key string) { c.Remove(key) },
		"Get":    func(c *lru.LRUCache, key string) { c.Get(key) },
		"Add":    func(c *lru.LRUCache, key string) { c.Add(key, 0) },
	} {
		for want, loop := range map[string]func(*lru.LRUCache) iter.Seq2[string, int]{
			"DCBA": (*lru.LRUCache).All, "ABCD": (*lru.LRUCache).Backward,
		} {
			c, seen := cacheOf(4, "A B C D"), ""
			for key := range loop(c) {
				seen += key
				change(c, key)
			}
			if seen != want {
				t.Errorf("with %s the loop saw %s, want %s", name, seen, want)
			}
		}
	}
}

func TestLoopEndsThoughEntriesKeepComing(t *testing.T) {
	c, steps := cacheOf(4, "A B C D"), 0
	for key := range c.Backward() {
		steps++
		if steps > 4 || !c.Has(key) {
			t.Fatalf("step %d gave %s from %v", steps, key, c)
		}
		c.Add(key+"'", 0)
		c.Add(key+"''", 0)
	}
}

func TestLoopsMayStopEarly(t *testing.T) {
	c := lru.NewFunc[string, int](2, func(string) uint64 { return 0 })
	c.Add("A", 1)
	c.Add("B", 2)
	var got []string
	for key := range c.All() {
		got = append(got, key)
		break
	}
	for _, chain := range c.Chains() {
		got = append(got, fmt.Sprint(chain))
		break
	}
	if diff := cmp.Diff([]string{"B", "[(A,1) (B,2)]"}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
