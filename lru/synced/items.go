package synced

// Everything in this file needs the lock held.

import (
	"time"

	"example.com/lrukit/types"
)

func (it item[K, V]) canExpire() bool {
	return it.lease != nil && it.lease.ttl > 0
}

// hasExpired reports whether an entry whose time is up is still held.
func (c *Cache[K, V]) hasExpired() bool {
	return c.schedule.len > 0 && c.schedule.earliest().deadline <= c.clock.now
}

// batchSize is how many expired entries one hold of the lock takes out, beside
// that of the key it is about.
const batchSize = 1024

// expireBatch reads the clock, takes out up to batchSize entries whose time is
// up, earliest first, and returns how many. It takes none while OnRemove hears of
// a full batch: this may be OnRemove's own call, and each batch would set off the next.
func (c *Cache[K, V]) expireBatch() (expired int) {
	c.clock.advance()
	for expired < batchSize && c.hasExpired() && c.batchesBeingAnnounced.Load() == 0 {
		c.expireEarliest()
		expired++
	}
	return expired
}

func (c *Cache[K, V]) expireEarliest() {
	c.remove(c.schedule.earliest().key, Expired)
}

// isExpired reports whether key has an entry whose time is up, which a batch left.
func (c *Cache[K, V]) isExpired(key K) bool {
	if !c.hasExpired() {
		return false
	}
	it, _ := c.items.Peek(key)
	return it.canExpire() && it.lease.deadline <= c.clock.now
}

// expireKey makes way for a new value of key.
func (c *Cache[K, V]) expireKey(key K) {
	if c.isExpired(key) {
		c.remove(key, Expired)
	}
}

// peek finds only a live entry. It takes out an expired one when expireBatch would.
func (c *Cache[K, V]) peek(key K) (it item[K, V], ok bool) {
	if !c.isExpired(key) {
		return c.items.Peek(key)
	}
	if c.batchesBeingAnnounced.Load() == 0 {
		c.remove(key, Expired)
	}
	return it, false
}

// get does its own expiry, and does it after the search. Reading the clock stalls
// the processor, and this way the list's writes reach memory meanwhile.
func (c *Cache[K, V]) get(key K) (V, bool) {
	it, ok := c.items.Get(key)
	if c.schedule.len > 0 {
		expired := c.expireBatch()
		if expired > 0 || c.hasExpired() {
			it, ok = c.peek(key)
		}
	}
	if !ok {
		c.stats.Misses++
		return it.val, false
	}
	c.stats.Hits++
	if c.opts.RenewOnGet && it.canExpire() {
		c.schedule.restart(it.lease, c.clock.now)
	}
	return it.val, true
}

func (c *Cache[K, V]) store(key K, val V, cost int, ttl time.Duration) {
	c.expireKey(key)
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
		c.clock.restart()
	}
	if c.opts.OnRemove == nil && c.opts.Cost == nil && ttl == 0 && c.schedule.len == 0 {
		// If key has an older value, it has no lease to stop and there is no
		// OnRemove to call, so there is no need to search for it first.
		_, evicted := c.items.Add(key, item[K, V]{val: val})
		if evicted {
			c.stats.Evictions++
		} else {
			c.cost = uint(c.items.Len())
		}
		return
	}

	if old, ok := c.items.Peek(key); ok {
		c.retire(key, old, Replaced)
	}
	it := item[K, V]{val: val}
	if ttl > 0 || cost != 1 {
		it.lease = c.schedule.start(key, cost, ttl, c.clock.now)
	}
	c.cost += uint(cost)
	victim, evicted := c.items.Add(key, it)
	if evicted {
		c.retire(victim.Key, victim.Val, Evicted)
	}
	c.trim()
}

func (c *Cache[K, V]) resize(maxSize int) {
	c.maxSize = maxSize
	c.trim()
	c.items.Resize(c.maxItems())
}

// trim evicts until the costs fit.
func (c *Cache[K, V]) trim() {
	for c.cost > uint(c.maxSize) {
		c.evict()
	}
}

func (c *Cache[K, V]) evict() (types.Pair[K, item[K, V]], bool) {
	victim, ok := c.items.Evict()
	if ok {
		c.retire(victim.Key, victim.Val, Evicted)
	}
	return victim, ok
}

func (c *Cache[K, V]) remove(key K, reason Reason) {
	it, ok := c.items.Remove(key)
	if ok {
		c.retire(key, it, reason)
	}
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

// depart counts a value that has left, and notes it for OnRemove.
func (c *Cache[K, V]) depart(key K, val V, reason Reason) {
	switch reason {
	case Evicted:
		c.stats.Evictions++
	case Expired:
		c.stats.Expirations++
	}
	if c.opts.OnRemove != nil {
		c.note(departure[K, V]{key, val, reason})
	}
}
