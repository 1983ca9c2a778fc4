package synced

import "runtime"

// lock takes the lock, then takes out a batch of expired entries and returns how
// many. More may be left, so what follows must call expireKey for its key. To see
// other entries, or evict for a Cost, use withNoneExpired or withRoomFor.
func (c *Cache[K, V]) lock() (expired int) {
	c.mustComeFromNew()
	c.mu.Lock()
	if c.schedule.len == 0 {
		return 0
	}
	return c.expireBatch()
}

// unlock frees the lock, then tells OnRemove what left while it was held.
func (c *Cache[K, V]) unlock() {
	n := c.draft
	if n == nil {
		c.mu.Unlock()
		return
	}
	c.draft = nil
	c.mu.Unlock()
	c.announce(n)
}

// withNoneExpired runs work under the lock, once no expired entry is left. It
// returns how many it took out.
func (c *Cache[K, V]) withNoneExpired(work func()) int {
	return c.expireUntil(func() bool { return false }, work)
}

// withRoomFor runs work under the lock, once storing a value of this cost would
// not evict a live entry before an expired one.
func (c *Cache[K, V]) withRoomFor(cost int, work func()) {
	evictsNothing := func() bool { return cost > c.maxSize || cost <= c.maxSize-int(c.cost) }
	c.expireUntil(evictsNothing, work)
}

// expireUntil takes out expired entries until none is left or isEnough says so,
// and in that last hold of the lock runs work. Between batches OnRemove is told
// and other callers get their turn. It returns how many it took out.
func (c *Cache[K, V]) expireUntil(isEnough func() bool, work func()) (expired int) {
	c.mustComeFromNew()
	isDone := false
	batch := func() {
		expired += c.lock()
		defer c.unlock()
		isDone = !c.hasExpired() || isEnough()
		if isDone {
			work()
		}
	}
	persist(func() bool { return !isDone }, func() {
		batch()
		if !isDone {
			runtime.Gosched() // or we would have the lock again before a waiter woke
		}
	})
	return expired
}
