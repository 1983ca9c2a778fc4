package synced

import (
	"runtime"
	"slices"
)

// lock takes the lock, then takes out a batch of expired entries and returns how
// many. More may be left, so what follows must use peek or expireKey for its key. To see
// other entries, or to evict, use lockWithNoneExpired or lockWithRoomFor.
func (c *Cache[K, V]) lock() (expired int) {
	c.mustComeFromNew()
	c.mu.Lock()
	if c.schedule.len == 0 {
		return 0
	}
	return c.expireBatch()
}

// unlock frees the lock, then tells OnRemove what has left during this call.
func (c *Cache[K, V]) unlock() {
	if len(c.departed) > 0 {
		c.unlockAndAnnounce()
		return
	}
	c.mu.Unlock()
}

// lockWithNoneExpired is lock, but leaves no expired entry.
func (c *Cache[K, V]) lockWithNoneExpired() (expired int) {
	expired = c.lock()
	return c.expireUntil(expired, func() bool { return false })
}

// lockWithRoomFor is lock, but goes on until storing a value of this cost would
// not evict a live entry before an expired one.
func (c *Cache[K, V]) lockWithRoomFor(cost int) {
	expired := c.lock()
	if c.hasExpired() {
		c.expireUntil(expired, func() bool { return cost > c.maxSize || cost <= c.maxSize-int(c.cost) })
	}
}

// expireUntil adds to the count of expired entries that this call has taken out,
// until none is left or isEnough says so. It lets go of the lock between batches.
// OnRemove hears of them all at the end, or its own calls would take out the rest.
func (c *Cache[K, V]) expireUntil(expired int, isEnough func() bool) int {
	inThisHold := expired
	for c.hasExpired() && !isEnough() {
		if inThisHold == batchSize {
			c.letOthersIn()
			inThisHold = 0
			continue
		}
		c.expireEarliest()
		inThisHold++
		expired++
	}
	return expired
}

func (c *Cache[K, V]) letOthersIn() {
	departed := c.departed
	c.departed = nil
	c.mu.Unlock()
	if len(departed) > 0 {
		departed = slices.Grow(departed, batchSize) // now, so that the copying holds up nobody
	}
	runtime.Gosched() // or we would have the lock again before a waiter woke
	c.mu.Lock()
	c.departed = departed
	c.clock.advance()
}
