package synced

import (
	"context"
	"fmt"
	"maps"
	"math"
	"runtime"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"
)

func TestOrderAndReasons(t *testing.T) {
	scenario(t, 3, options{}, func(t *testing.T, c *watched) {
		c.Add("a", 1)
		c.Add("b", 2)
		c.Add("c", 3)
		c.Get("a")
		c.Get("z")
		c.Peek("b")
		c.Has("b")
		c.Add("d", 4)
		c.expect("d=4 a=1 c=3", "b=2 evicted")
		c.Add("c", 0)
		c.expect("c=0 d=4 a=1", "c=3 replaced")
		val, ok := c.Remove("d")
		if val != 4 || !ok {
			t.Errorf("Remove(d) = %d, %t", val, ok)
		}
		c.Resize(1)
		c.Add("e", 5)
		c.expect("e=5", "d=4 removed, a=1 evicted, c=0 evicted")
		c.Resize(2)
		c.Add("f", 6)
		c.Destroy()
		c.expect("", "e=5 removed, f=6 removed")
		if diff := cmp.Diff(Stats{Hits: 1, Misses: 1, Evictions: 3}, c.Stats()); diff != "" {
			t.Errorf("Stats (-want +got):\n%s", diff)
		}
		if c.Cap() != 2 {
			t.Errorf("Cap() = %d, want 2", c.Cap())
		}
	})
}

func TestPlainCacheKeepsCorrectCounts(t *testing.T) {
	c := New(2, options{})
	for i, key := range []string{"a", "b", "a", "c"} {
		c.Add(key, i)
	}
	c.AddWithTTL("c", 4, time.Hour)
	c.Add("c", 5)
	snapshot := c.All()
	c.Resize(1)
	if diff := cmp.Diff(map[string]int{"a": 2, "c": 5}, maps.Collect(snapshot)); diff != "" {
		t.Errorf("snapshot (-want +got):\n%s", diff)
	}
	if got := c.Stats().Evictions; got != 2 {
		t.Errorf("%d evictions, want 2", got)
	}
	if err := c.check(); err != nil {
		t.Error(err)
	}
}

func TestExpiredIsNeverSeen(t *testing.T) {
	found := func(_ int, ok bool) bool { return ok }
	for _, ttl := range []time.Duration{1, 100 * time.Millisecond} {
		for name, sees := range map[string]func(*watched) bool{
			"Get":           func(c *watched) bool { return found(c.Get("a")) },
			"Peek":          func(c *watched) bool { return found(c.Peek("a")) },
			"Has":           func(c *watched) bool { return c.Has("a") },
			"Len":           func(c *watched) bool { return c.Len() > 0 },
			"All":           func(c *watched) bool { return len(maps.Collect(c.All())) > 0 },
			"Remove":        func(c *watched) bool { return found(c.Remove("a")) },
			"Stats":         func(c *watched) bool { return c.Stats().Expirations == 0 },
			"RemoveExpired": func(c *watched) bool { return c.RemoveExpired() != 1 },
			"Destroy": func(c *watched) bool {
				c.Destroy()
				return false // the log shows whether a left as expired or as removed
			},
		} {
			scenario(t, 2, options{TTL: ttl}, func(t *testing.T, c *watched) {
				time.Sleep(time.Hour)
				c.Add("a", 1)
				time.Sleep(ttl - 1)
				c.expect("a=1", "")
				time.Sleep(time.Nanosecond)
				if sees(c) {
					t.Errorf("%s saw an entry after its %v", name, ttl)
				}
				c.expect("", "a=1 expired")
			})
		}
	}
}

func TestExpiredGoesBeforeAnyLiveEntry(t *testing.T) {
	scenario(t, 4, options{TTL: time.Hour}, func(t *testing.T, c *watched) {
		time.Sleep(time.Second) // so that the largest lifetime would overflow
		c.AddWithTTL("never", 1, 0)
		c.AddWithTTL("largest", 2, math.MaxInt64)
		c.AddWithTTL("brief", 3, time.Second)
		c.Add("usual", 4)
		time.Sleep(time.Minute)
		c.Add("new", 5)
		c.AddWithTTL("usual", 6, -1)
		c.expect("new=5 largest=2 never=1", "brief=3 expired, usual=4 replaced, usual=6 expired")
		time.Sleep(200 * 365 * 24 * time.Hour)
		c.expect("largest=2 never=1", "new=5 expired")
	})
}

func TestFreshValueOverAnOldKeySurvives(t *testing.T) {
	scenario(t, 4, options{TTL: 10}, func(t *testing.T, c *watched) {
		c.Add("a", 1)
		time.Sleep(10 * time.Nanosecond)
		c.Add("a", 2)
		c.RemoveExpired()
		c.expect("a=2", "a=1 expired")
		time.Sleep(9 * time.Nanosecond)
		c.Add("a", 3)
		time.Sleep(9 * time.Nanosecond)
		c.RemoveExpired()
		c.expect("a=3", "a=2 replaced")
	})
}

func TestRenewOnGet(t *testing.T) {
	wants := map[bool]struct{ held, left string }{
		true:  {"a=1", "b=2 expired"},
		false: {"", "a=1 expired, b=2 expired"},
	}
	for renew, want := range wants {
		for _, usual := range []time.Duration{1, 10, 11} {
			scenario(t, 4, options{TTL: usual, RenewOnGet: renew}, func(t *testing.T, c *watched) {
				c.AddWithTTL("a", 1, 10)
				c.AddWithTTL("b", 2, 11)
				time.Sleep(9 * time.Nanosecond)
				c.Get("a")
				c.Peek("b")
				time.Sleep(9 * time.Nanosecond)
				c.expect(want.held, want.left)
			})
		}
	}
}

func TestCost(t *testing.T) {
	asked := 0
	cost := func(_ string, val int) int {
		asked++
		return val
	}
	scenario(t, 10, options{Cost: cost}, func(t *testing.T, c *watched) {
		c.Add("a", 3)
		c.Add("b", 3)
		c.Add("c", 4)
		c.Add("free", 0)
		c.expect("free=0 c=4 b=3 a=3", "")
		c.Add("b", 11)
		c.expect("free=0 c=4 a=3", "b=3 replaced, b=11 evicted")
		c.Add("a", 10)
		c.expect("a=10 free=0", "a=3 replaced, c=4 evicted")
		c.Resize(math.MaxInt)
		c.Add("all", math.MaxInt)
		c.expect("all="+fmt.Sprint(math.MaxInt), "free=0 evicted, a=10 evicted")
		if asked != 7 {
			t.Errorf("Cost was asked %d times for 7 Adds", asked)
		}
	})
}

func TestOnRemoveMayCallTheCache(t *testing.T) {
	var cache *watched
	again := func(key string, val int, _ Reason) {
		if key == "a" {
			cache.Add("again", val+cache.Len())
		}
	}
	scenario(t, 2, options{OnRemove: again}, func(t *testing.T, c *watched) {
		cache = c
		c.Add("a", 1)
		c.Add("b", 2)
		c.Add("c", 3)
		c.expect("again=3 c=3", "a=1 evicted, b=2 evicted")
	})
}

func TestCallbacksMayPanic(t *testing.T) {
	opts := options{Cost: valueIsCost, OnRemove: func(key string, _ int, _ Reason) { panic(key) }}
	scenario(t, 9, opts, func(t *testing.T, c *watched) {
		c.Add("a", 1)
		c.Add("b", 2)
		c.Add("c", 3)
		got := panicOf(func() { c.Add("a", -4) })
		if !strings.Contains(got, "Cost returned -4") {
			t.Errorf("a negative cost panicked with %s", got)
		}
		got = panicOf(c.Destroy)
		if got != "a" {
			t.Errorf("Destroy panicked with %s, want the first panic", got)
		}
		c.Add("d", 4)
		c.expect("d=4", "a=1 removed, b=2 removed, c=3 removed")
	})
}

func TestOnRemoveMayEndItsGoroutine(t *testing.T) {
	scenario(t, 3, options{OnRemove: func(string, int, Reason) { runtime.Goexit() }}, func(t *testing.T, c *watched) {
		c.Add("a", 1)
		c.Add("b", 2)
		c.Add("c", 3)
		go c.Destroy()
		synctest.Wait()
		c.expect("", "a=1 removed, b=2 removed, c=3 removed")
	})
}

func TestACacheMadeOutsideABubbleExpiresInIt(t *testing.T) {
	c := New(1, options{TTL: time.Second})
	synctest.Test(t, func(t *testing.T) {
		c.Add("a", 1)
		before := c.Has("a")
		time.Sleep(time.Second)
		if !before || c.Has("a") {
			t.Errorf("present before its end: %t; after: %t", before, c.Has("a"))
		}
	})
}

func TestAwkwardKeys(t *testing.T) {
	left := 0
	c := New(1, Options[any, int]{TTL: time.Hour, OnRemove: func(any, int, Reason) { left++ }})
	c.Add(1, 1)
	c.Add(math.NaN(), 2)
	loaded, _ := c.GetOrLoad(t.Context(), math.NaN(), func(context.Context, any) (int, error) { return 3, nil })
	message := panicOf(func() { c.Add([]int{}, 4) })
	if !c.Has(1) || left != 2 || loaded != 3 || message == "<nil>" || c.check() != nil {
		t.Errorf("has 1: %t, %d left, loaded %d, panic %s, invariant %v", c.Has(1), left, loaded, message, c.check())
	}
}

func TestBadArguments(t *testing.T) {
	got := []string{
		panicOf(func() { New(0, options{}) }), panicOf(func() { New(1, options{}).Resize(-1) }),
		panicOf(func() { New(1, options{TTL: -time.Second}) }), Reason(7).String(),
	}
	want := []string{
		"synced: maxSize is 0; it must be at least 1", "synced: maxSize is -1; it must be at least 1",
		"synced: TTL is -1s; it must not be negative", "Reason(7)",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestZeroCachePanicsAndPointsToNew(t *testing.T) {
	const want = "synced: the zero Cache is not usable; make one with synced.New"
	var c Cache[string, int] // one for all the calls, so none may leave it locked
	calls := map[string]func(){
		"Add":           func() { c.Add("a", 1) },
		"AddWithTTL":    func() { c.AddWithTTL("a", 1, time.Hour) },
		"Get":           func() { c.Get("a") },
		"GetOrLoad":     func() { c.GetOrLoad(t.Context(), "a", constant(1)) },
		"Peek":          func() { c.Peek("a") },
		"Has":           func() { c.Has("a") },
		"Remove":        func() { c.Remove("a") },
		"RemoveExpired": func() { c.RemoveExpired() },
		"Len":           func() { c.Len() },
		"Cap":           func() { c.Cap() },
		"Resize":        func() { c.Resize(1) },
		"Destroy":       c.Destroy,
		"All":           func() { c.All() },
		"Stats":         func() { c.Stats() },
	}
	for name, call := range calls {
		if got := panicOf(call); got != want {
			t.Errorf("%s panicked with %q, want %q", name, got, want)
		}
	}
}

func TestNoClockUnlessSomethingCanExpire(t *testing.T) {
	scenario(t, 2, options{RenewOnGet: true}, func(t *testing.T, c *watched) {
		c.AddWithTTL("timed", 1, time.Hour)
		c.Remove("timed")
		before := c.clock
		time.Sleep(time.Second)
		for _, key := range []string{"a", "b", "c"} {
			c.Add(key, 1)
			c.Get(key)
			c.GetOrLoad(t.Context(), key+key, constant(1))
			c.RemoveExpired()
		}
		if c.clock != before {
			t.Errorf("the clock went from %+v to %+v", before, c.clock)
		}
	})
}

func TestAHitAllocatesNothing(t *testing.T) {
	for _, opts := range []options{{}, {TTL: time.Hour, RenewOnGet: true, Cost: valueIsCost, OnRemove: func(string, int, Reason) {}}} {
		c, ctx, load := New(2, opts), t.Context(), constant(1)
		c.Add("a", 1)
		c.Add("b", 1)
		allocs := testing.AllocsPerRun(100, func() {
			c.Get("a")
			c.GetOrLoad(ctx, "b", load)
		})
		if allocs != 0 || c.Stats().Misses > 0 {
			t.Errorf("%v allocations, %+v", allocs, c.Stats())
		}
	}
}
