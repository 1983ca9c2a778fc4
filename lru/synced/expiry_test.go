package synced

import (
	"context"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strconv"
	"testing"
	"testing/synctest"
	"time"
)

// backlog is how many entries withBacklog has due: five batches and a bit.
const backlog = 5*batchSize + 7

// withBacklog runs a test on a full cache whose oldest entry, "live", never
// expires. All the others are due, and of those "k" is the last.
func withBacklog(t *testing.T, opts options, test func(t *testing.T, c *watched)) {
	opts.TTL = time.Second
	scenario(t, backlog+1, opts, func(t *testing.T, c *watched) {
		c.AddWithTTL("live", 1, 0)
		for i := range backlog - 1 {
			c.Add(fmt.Sprint(i), 1)
		}
		c.Add("k", 1)
		time.Sleep(time.Second)
		test(t, c)
	})
}

func TestOneKeyTakesOutOneBatch(t *testing.T) {
	isMiss := func(_ int, ok bool) bool { return !ok }
	calls := map[string]func(*watched) (isRight bool){
		"Get":       func(c *watched) bool { return isMiss(c.Get("k")) },
		"Peek":      func(c *watched) bool { return isMiss(c.Peek("k")) },
		"Has":       func(c *watched) bool { return !c.Has("k") },
		"Remove":    func(c *watched) bool { return isMiss(c.Remove("k")) },
		"PeekOrAdd": func(c *watched) bool { return isMiss(c.PeekOrAdd("k", 2)) },
		"TimeLeft": func(c *watched) bool {
			_, ok := c.TimeLeft("k")
			return !ok
		},
		"Add": func(c *watched) bool {
			c.Add("k", 2)
			return c.items.Has("k")
		},
		"GetOrLoad": func(c *watched) bool {
			val, _ := c.GetOrLoad(context.Background(), "k", constant(2))
			return val == 2
		},
	}
	for name, call := range calls {
		for _, opts := range []options{{}, {Cost: valueIsCost, RenewOnGet: true}} {
			withBacklog(t, opts, func(t *testing.T, c *watched) {
				most := batchSize + 1
				if name == "GetOrLoad" || name == "PeekOrAdd" && opts.Cost != nil {
					most += batchSize // they take the lock to look, and again to store
				}
				if !call(c) || !slices.Contains(c.log, "k=1 expired") {
					t.Errorf("%s saw the expired entry", name)
				}
				if len(c.log) > most || c.stats.Evictions > 0 {
					t.Errorf("%s took out %d entries, and evicted %d", name, len(c.log), c.stats.Evictions)
				}
			})
		}
	}
}

func TestACostlyValueTakesExpiredRoomOnly(t *testing.T) {
	const cost = 3*batchSize + 1
	for name, add := range map[string]func(*watched){
		"Add":       func(c *watched) { c.Add("big", cost) },
		"PeekOrAdd": func(c *watched) { c.PeekOrAdd("big", cost) },
		"GetOrLoad": func(c *watched) { c.GetOrLoad(context.Background(), "big", constant(cost)) },
	} {
		withBacklog(t, options{Cost: valueIsCost}, func(t *testing.T, c *watched) {
			add(c)
			if len(c.log) != cost {
				t.Errorf("%s took out %d entries, want just those that make room", name, len(c.log))
			}
			if held := maps.Collect(c.All()); len(held) != 2 || held["live"] != 1 || held["big"] != cost {
				t.Errorf("after %s it holds %v", name, held)
			}
		})
	}
}

// wholeCacheCalls each report whether they did right by withBacklog's cache.
var wholeCacheCalls = map[string]func(*watched) bool{
	"Len":           func(c *watched) bool { return c.Len() == 1 },
	"TotalCost":     func(c *watched) bool { return c.TotalCost() == 1 },
	"Stats":         func(c *watched) bool { return c.Stats().Expirations == backlog },
	"RemoveExpired": func(c *watched) bool { return c.RemoveExpired() == backlog },
	"All":           func(c *watched) bool { return len(maps.Collect(c.All())) == 1 },
	"Oldest": func(c *watched) bool {
		c.items.Get("live") // so that an expired entry is the oldest
		oldest, _ := c.Oldest()
		return oldest.Key == "live"
	},
	"Evict": func(c *watched) bool {
		c.items.Get("live")
		victim, _ := c.Evict()
		return victim.Key == "live"
	},
	"Resize": func(c *watched) bool {
		c.Resize(1)
		return c.items.Has("live")
	},
	"Destroy": func(c *watched) bool {
		c.Destroy()
		return c.log[len(c.log)-1] == "live=1 removed"
	},
}

func TestWholeCacheMethodsLetGoBetweenBatches(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // so that the two goroutines take turns
	for name, call := range wholeCacheCalls {
		withBacklog(t, options{}, func(t *testing.T, c *watched) {
			var seen []uint64
			go func() {
				for !slices.Contains(seen, backlog) {
					c.mu.Lock()
					seen = slices.Compact(append(seen, c.stats.Expirations))
					c.mu.Unlock()
					runtime.Gosched()
				}
			}()
			isRight := call(c)
			c.RemoveExpired()
			synctest.Wait()
			isBetweenBatches := func(expired uint64) bool { return expired > 0 && expired%batchSize == 0 }
			if !isRight || !slices.ContainsFunc(seen, isBetweenBatches) {
				t.Errorf("%s is right: %t; another caller saw these counts of expired entries: %v", name, isRight, seen)
			}
		})
	}
}

func TestACallInBatchesFinishesWhateverOnRemoveDoes(t *testing.T) {
	for want, fail := range map[string]func(key string){
		"0":     func(key string) { panic(key) },
		"<nil>": func(string) { runtime.Goexit() },
	} {
		failOften := func(key string, _ int, _ Reason) {
			if key == "0" || key == "2000" || key == "k" {
				fail(key)
			}
		}
		withBacklog(t, options{Cost: valueIsCost, OnRemove: failOften}, func(t *testing.T, c *watched) {
			got := "<nil>"
			go func() { got = panicOf(func() { c.Add("big", backlog) }) }()
			synctest.Wait()
			if got != want || len(c.log) != backlog {
				t.Errorf("panicked with %s, want %s; told of %d values, want %d", got, want, len(c.log), backlog)
			}
			c.log = nil
			c.expect(fmt.Sprintf("big=%d live=1", backlog), "")
		})
	}
}

func TestOnRemovesOwnCallsDoNotSetOffTheNextBatch(t *testing.T) {
	var cache *watched
	depth, deepest, heard := 0, 0, 0
	looksAtCache := func(key string, _ int, _ Reason) {
		heard++
		depth++
		deepest = max(deepest, depth)
		number, _ := strconv.Atoi(key)
		for _, other := range []string{key, strconv.Itoa(number + 1)} {
			_, wasGot := cache.Get(other)
			_, wasRemoved := cache.Remove(other)
			if wasGot || wasRemoved || cache.Has(other) {
				t.Errorf("OnRemove of %s saw %s", key, other)
			}
		}
		depth--
	}
	withBacklog(t, options{OnRemove: looksAtCache}, func(t *testing.T, c *watched) {
		cache = c
		c.Get("absent")
		first := heard
		rest := c.RemoveExpired()
		if deepest != 1 || first != batchSize || first+rest != heard || rest <= batchSize {
			t.Errorf("%d deep; Get took out %d and RemoveExpired %d, of %d", deepest, first, rest, heard)
		}
	})
}

func TestWhileABatchIsAnnouncedNoExpiredEntryIsSeenOrOutlastsALiveOne(t *testing.T) {
	var cache *watched
	hasRun := false
	once := func(string, int, Reason) {
		if hasRun {
			return
		}
		hasRun = true
		_, isSeen := cache.Get("k")
		loaded, _ := cache.GetOrLoad(context.Background(), "2000", constant(2))
		isSeen = isSeen || loaded != 2
		for i := range 2 * batchSize {
			cache.Add(fmt.Sprint("new", i), 1)
		}
		if isSeen || cache.stats.Evictions > 0 {
			t.Errorf("k was seen: %t; %d live entries were evicted", isSeen, cache.stats.Evictions)
		}
	}
	withBacklog(t, options{OnRemove: once}, func(t *testing.T, c *watched) {
		cache = c
		c.Get("absent")
	})
}
