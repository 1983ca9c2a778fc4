package synced

import (
	"fmt"
	"time"
)

// lock takes the lock and takes out what has expired, so that no code after it
// has to check whether an entry has expired.
func (c *Cache[K, V]) lock() {
	c.mustComeFromNew()
	if !c.mu.TryLock() {
		c.backOffAndLock()
	}
	if c.schedule.len > 0 {
		c.expire()
	}
}

// backOffAndLock waits a little, then longer, some ten microseconds in all,
// before it queues for the lock. Cores that take turns at every operation spend
// most of their time handing the list's memory back and forth; this lets the
// holder do a run of operations first.
//
// One caller at a time does so, and the rest sleep. If many queued for mu itself,
// the mutex would change hands at every operation, and TryLock would fail.
func (c *Cache[K, V]) backOffAndLock() {
	c.nextInLine.Lock()
	defer c.nextInLine.Unlock()
	const fewestSpins, mostSpins = 2000, 16000
	for spins := fewestSpins; spins <= mostSpins; spins *= 2 {
		for range spins {
		}
		if c.mu.TryLock() {
			return
		}
	}
	c.mu.Lock()
}

// unlock frees the lock, then tells OnRemove what left while it was held.
func (c *Cache[K, V]) unlock() {
	departed := c.departed
	if departed == nil {
		c.mu.Unlock()
		return
	}
	c.departed = nil
	c.mu.Unlock()
	c.announce(departed)
}

// costOf runs the user's code, so the lock must not be held.
func (c *Cache[K, V]) costOf(key K, val V) int {
	if c.opts.Cost == nil {
		return 1
	}
	cost := c.opts.Cost(key, val)
	if cost < 0 {
		panic(fmt.Sprintf("synced: Cost returned %d; it must not be negative", cost))
	}
	return cost
}

// The rest of this file needs the lock held.

func (c *Cache[K, V]) get(key K) (V, bool) {
	it, ok := c.items.Get(key)
	if !ok {
		c.stats.Misses++
		return it.val, false
	}
	c.stats.Hits++
	if c.opts.RenewOnGet && it.lease != nil {
		c.schedule.restart(it.lease, c.now)
	}
	return it.val, true
}

func (c *Cache[K, V]) store(key K, val V, cost int, ttl time.Duration) {
	if !c.flights.IsEmpty() {
		c.flights.Del(key)
	}
	isNaN := key != key // no Get could find such a key
	if ttl < 0 || cost > c.maxSize || isNaN {
		c.remove(key, Replaced)
		if ttl < 0 {
			c.depart(key, val, Expired)
		} else {
			c.depart(key, val, Evicted)
		}
		return
	}
	if ttl > 0 && c.schedule.len == 0 { // lock did not read the clock
		c.now = c.clock()
	}
	if c.opts.OnRemove == nil && c.opts.Cost == nil && ttl == 0 && c.schedule.len == 0 {
		// If key has an older value, it has no lease to stop and there is no
		// OnRemove to call, so there is no need to search for it first.
		_, evicted := c.items.Add(key, item[K, V]{val: val})
		if evicted {
			c.stats.Evictions++
		}
		c.cost = uint(c.items.Len())
		return
	}

	if old, ok := c.items.Peek(key); ok {
		c.retire(key, old, Replaced)
	}
	it := item[K, V]{val: val}
	if ttl > 0 || cost != 1 {
		it.lease = c.schedule.start(key, cost, ttl, c.now)
	}
	c.cost += uint(cost)
	victim, evicted := c.items.Add(key, it)
	if evicted {
		c.retire(victim.Key, victim.Val, Evicted)
	}
	c.trim()
}

// trim evicts until the costs fit.
func (c *Cache[K, V]) trim() {
	for c.cost > uint(c.maxSize) {
		victim, _ := c.items.Evict()
		c.retire(victim.Key, victim.Val, Evicted)
	}
}

// expire takes out the entries whose time is up and returns how many.
func (c *Cache[K, V]) expire() (count int) {
	if c.schedule.len > 0 {
		c.now = c.clock()
	}
	for c.schedule.len > 0 {
		earliest := c.schedule.earliest()
		if earliest.deadline > c.now {
			break
		}
		c.remove(earliest.key, Expired)
		count++
	}
	return count
}

func (c *Cache[K, V]) remove(key K, reason Reason) (V, bool) {
	it, ok := c.items.Remove(key)
	if ok {
		c.retire(key, it, reason)
	}
	return it.val, ok
}

// retire subtracts an item's cost, stops its lease and records its departure.
// The item has left items, or is about to.
func (c *Cache[K, V]) retire(key K, it item[K, V], reason Reason) {
	if it.lease == nil {
		c.cost--
	} else {
		c.cost -= uint(it.lease.cost)
		c.schedule.stop(it.lease)
	}
	c.depart(key, it.val, reason)
}
