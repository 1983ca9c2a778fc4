package synced

import (
	"fmt"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
)

type options = Options[string, int]

// A watched cache keeps a log of what OnRemove was told.
type watched struct {
	*Cache[string, int]
	t     *testing.T
	logMu sync.Mutex
	log   []string
}

// scenario runs a test on a watched cache, in a bubble: its clock is fake, and
// it fails if a goroutine is left behind.
func scenario(t *testing.T, maxSize int, opts options, test func(t *testing.T, c *watched)) {
	synctest.Test(t, func(t *testing.T) {
		c, also := &watched{t: t}, opts.OnRemove
		opts.OnRemove = func(key string, val int, reason Reason) {
			c.logMu.Lock()
			c.log = append(c.log, fmt.Sprintf("%s=%d %v", key, val, reason))
			c.logMu.Unlock()
			if also != nil {
				also(key, val, reason)
			}
		}
		c.Cache = New(maxSize, opts)
		test(t, c)
	})
}

// expect checks what is held, most recent first, and what left since the last check.
func (c *watched) expect(held, left string) {
	c.t.Helper()
	var pairs []string
	for key, val := range c.All() {
		pairs = append(pairs, fmt.Sprintf("%s=%d", key, val))
	}
	gotHeld, gotLeft := strings.Join(pairs, " "), strings.Join(c.log, ", ")
	if err := c.check(); err != nil || gotHeld != held || gotLeft != left {
		c.t.Fatalf("holds %q and lost %q, want %q and %q; invariant: %v", gotHeld, gotLeft, held, left, err)
	}
	c.log = nil
}

// check returns how c breaks its invariant, or nil.
func (c *Cache[K, V]) check() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	s, cost, timed := &c.schedule, uint(0), 0
	for key, it := range c.items.All() {
		l := it.lease
		if l == nil {
			cost++
			continue
		}
		if cost += uint(l.cost); l.ttl == 0 {
			continue
		}
		queued := s.queue.Holds(l.place) && l.place.Elem() == l
		if timed++; l.key != key || l.deadline < s.earliest().deadline || !queued && s.heap[l.index] != l {
			return fmt.Errorf("the lease of %v is out of place", key)
		}
	}
	if cost != c.cost || cost > uint(c.maxSize) || timed != s.len || timed != s.queue.Len()+len(s.heap) || c.departed != nil {
		return fmt.Errorf("cost %d, counted as %d, of %d; %d deadlines of %d", cost, c.cost, c.maxSize, timed, s.len)
	}
	return nil
}

func panicOf(call func()) (message string) {
	defer func() { message = fmt.Sprint(recover()) }()
	call()
	return ""
}

func valueIsCost(_ string, val int) int { return val }
