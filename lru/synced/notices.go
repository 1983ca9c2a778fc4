package synced

import (
	"context"
	"slices"

	"example.com/lrukit/list"
)

// A departure is a call of OnRemove that waits for the lock to be freed.
type departure[K comparable, V any] struct {
	key    K
	val    V
	reason Reason
}

// A notice is the departures of one hold of the lock. It stays in Cache.notices
// until OnRemove has heard them all, so that a load can wait for that: OnRemove
// may be writing a value back to where the loader reads.
type notice[K comparable, V any] struct {
	departures []departure[K, V] // fixed once the lock is freed
	place      list.Cursor[*notice[K, V]]
	heard      chan struct{} // made when a load first needs it; closed at the end
}

// note adds a departure to the draft. The lock must be held.
func (c *Cache[K, V]) note(d departure[K, V]) {
	if c.draft == nil {
		if c.spareNotice.IsEmpty() {
			c.spareNotice.Snoc(new(notice[K, V]))
		}
		c.draft = c.spareNotice.Head()
		c.draft.place = c.spareNotice.CursorHead()
		c.notices.MoveToBack(c.draft.place)
	}
	c.draft.departures = append(c.draft.departures, d)
}

// announce calls OnRemove for each departure. The lock must not be held.
func (c *Cache[K, V]) announce(n *notice[K, V]) {
	defer c.discard(n)
	visitAll(len(n.departures), func(i int) {
		d := &n.departures[i]
		runCallback(func() { c.opts.OnRemove(d.key, d.val, d.reason) })
	})
}

// discard takes n off the list. It keeps one small notice that no load has seen,
// so that an evicting Add allocates nothing.
func (c *Cache[K, V]) discard(n *notice[K, V]) {
	const small = 4
	c.mu.Lock()
	defer c.mu.Unlock()
	if n.heard == nil && c.spareNotice.IsEmpty() && len(n.departures) <= small {
		clear(n.departures)
		n.departures = n.departures[:0]
		c.spareNotice.MoveToBack(n.place)
		return
	}
	n.place.Remove()
	if n.heard != nil {
		close(n.heard)
	}
}

// noticeWaiter returns a function that waits until OnRemove has heard the draft
// and each present notice that names key, or until its context ends. The lock
// must be held now, but not then: a notice can be long to search.
func (c *Cache[K, V]) noticeWaiter(key K) func(context.Context) {
	own := c.draft
	pending := make([]*notice[K, V], 0, c.notices.Len())
	for n := range c.notices.All() {
		if n.heard == nil {
			n.heard = make(chan struct{})
		}
		pending = append(pending, n)
	}
	return func(ctx context.Context) {
		for _, n := range pending {
			if n == own || n.names(key) {
				select {
				case <-n.heard:
				case <-ctx.Done():
				}
			}
		}
		own, pending = nil, nil // a long load must not keep their values in memory
	}
}

func (n *notice[K, V]) names(key K) bool {
	return slices.ContainsFunc(n.departures, func(d departure[K, V]) bool { return d.key == key })
}
