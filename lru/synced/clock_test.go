package synced

import (
	"testing"
	"testing/synctest"
	"time"
)

func wantTimeLeft(t *testing.T, c *Cache[string, int], key string, want time.Duration) {
	t.Helper()
	const slack = time.Minute // for the real time that the test takes
	got, ok := c.TimeLeft(key)
	if !ok || got > want || got < want-slack {
		t.Errorf("TimeLeft(%s) = %v, %t; want %v", key, got, ok, want)
	}
}

func TestACacheUsedBeforeABubbleExpiresInIt(t *testing.T) {
	c := New(9, options{TTL: time.Hour})
	c.Add("before", 1)
	synctest.Test(t, func(t *testing.T) {
		time.Sleep(20 * time.Minute) // counts, though the cache has not seen this bubble yet
		wantTimeLeft(t, c, "before", 40*time.Minute)
		c.Add("inside", 2)
		time.Sleep(time.Hour - 1)
		if c.Has("before") || !c.Has("inside") {
			t.Errorf("has before: %t; has inside: %t", c.Has("before"), c.Has("inside"))
		}
		time.Sleep(time.Nanosecond)
		if c.Has("inside") {
			t.Error("an entry outlived its hour")
		}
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

func TestLifetimesRunOnFromBubbleToBubbleAndOut(t *testing.T) {
	var c *Cache[string, int]
	synctest.Test(t, func(t *testing.T) {
		c = New(9, options{TTL: 10 * time.Hour})
		c.Add("a", 1)
		time.Sleep(3 * time.Hour)
		wantTimeLeft(t, c, "a", 7*time.Hour)
	})
	synctest.Test(t, func(t *testing.T) {
		time.Sleep(time.Hour)
		wantTimeLeft(t, c, "a", 6*time.Hour)
	})
	wantTimeLeft(t, c, "a", 6*time.Hour)

	c.AddWithTTL("brief", 2, time.Millisecond)
	time.Sleep(20 * time.Millisecond)
	if c.Has("brief") {
		t.Error("real time does not run after a bubble")
	}
	synctest.Test(t, func(t *testing.T) {
		time.Sleep(2 * time.Hour)
		wantTimeLeft(t, c, "a", 4*time.Hour)
	})
}

func TestCenturiesInBubblesDoNotOverflowTheClock(t *testing.T) {
	c := New(1, options{TTL: time.Hour})
	for range 3 {
		synctest.Test(t, func(t *testing.T) {
			c.Add("a", 1)
			wantTimeLeft(t, c, "a", time.Hour)
			time.Sleep(200 * 365 * 24 * time.Hour)
			if c.Has("a") {
				t.Error("an entry outlived its hour")
			}
		})
	}
}

func TestWhatExpiredBeforeABubbleIsNotSeenInIt(t *testing.T) {
	c := New(2, options{TTL: time.Hour})
	c.Add("live", 1)
	c.AddWithTTL("expired", 1, time.Millisecond)
	time.Sleep(20 * time.Millisecond)
	synctest.Test(t, func(t *testing.T) {
		if c.Has("expired") || !c.Has("live") {
			t.Errorf("has the expired entry: %t, and the live one: %t", c.Has("expired"), c.Has("live"))
		}
	})
}
