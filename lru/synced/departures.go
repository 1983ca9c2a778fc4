package synced

import "slices"

// A departure is a call of OnRemove that waits for the lock to be freed.
type departure[K comparable, V any] struct {
	key    K
	val    V
	reason Reason
}

// A leaver is a key with departures that OnRemove has not finished with. OnRemove
// may be writing a value back to where the key's loader would read.
type leaver struct {
	departures int
	heard      chan struct{} // made when a load first needs it; closed at the end
}

// note records a departure for unlock to announce. The lock must be held.
func (c *Cache[K, V]) note(d departure[K, V]) {
	c.departed = append(c.departed, d)
	if c.leavers != nil {
		l, _ := c.leavers.Get(d.key)
		l.departures++
		c.leavers.Add(d.key, l)
	}
}

// unlockAndAnnounce is unlock for a call that has departures.
func (c *Cache[K, V]) unlockAndAnnounce() {
	if len(c.departed) == 1 { // keep the slice, so that an evicting Add allocates nothing
		only := c.departed[0]
		c.departed = slices.Delete(c.departed, 0, 1)
		c.mu.Unlock()
		c.announce(only)
		return
	}
	departed := c.departed
	c.departed = nil
	if len(departed) >= batchSize {
		c.batchesBeingAnnounced.Add(1)
		defer c.batchesBeingAnnounced.Add(-1)
	}
	c.mu.Unlock()
	visitAll(len(departed), func(i int) { c.announce(departed[i]) })
}

func (c *Cache[K, V]) announce(d departure[K, V]) {
	if c.leavers != nil {
		defer c.markHeard(d.key)
	}
	runForOnRemove(func() { c.opts.OnRemove(d.key, d.val, d.reason) })
}

func (c *Cache[K, V]) markHeard(key K) {
	c.mu.Lock()
	defer c.mu.Unlock()
	l, _ := c.leavers.Get(key)
	l.departures--
	if l.departures > 0 {
		c.leavers.Add(key, l)
		return
	}
	c.leavers.Del(key)
	if l.heard != nil {
		close(l.heard)
	}
}

// whenHeard returns a channel that is closed once OnRemove has finished with key,
// or nil if there is nothing to wait for. The lock must be held.
func (c *Cache[K, V]) whenHeard(key K) <-chan struct{} {
	if c.leavers == nil {
		return nil
	}
	l, isLeaving := c.leavers.Get(key)
	if isLeaving && l.heard == nil {
		l.heard = make(chan struct{})
		c.leavers.Add(key, l)
	}
	return l.heard
}
