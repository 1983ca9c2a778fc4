package synced

import "fmt"

// Reason is why a value left the cache.
type Reason int

const (
	Evicted  Reason = iota // to make room, or it could never fit
	Expired                // its time was up
	Replaced               // its key was added again
	Removed                // by Remove or Destroy
)

// String returns "evicted", "expired", "replaced" or "removed".
func (r Reason) String() string {
	if r < Evicted || r > Removed {
		return fmt.Sprintf("Reason(%d)", int(r))
	}
	return [...]string{"evicted", "expired", "replaced", "removed"}[r]
}

// A departure is a call of OnRemove that waits for the lock to be freed.
type departure[K comparable, V any] struct {
	key    K
	val    V
	reason Reason
}

// depart counts a value that has left. The lock must be held.
func (c *Cache[K, V]) depart(key K, val V, reason Reason) {
	switch reason {
	case Evicted:
		c.stats.Evictions++
	case Expired:
		c.stats.Expirations++
	}
	if c.opts.OnRemove != nil {
		c.departed = append(c.departed, departure[K, V]{key, val, reason})
	}
}

// announce calls OnRemove for each departure. If one call panics, a deferred
// function makes the remaining calls and ignores their panics. The caller then
// gets the first panic.
func (c *Cache[K, V]) announce(pending []departure[K, V]) {
	next := func() {
		d := pending[0]
		pending = pending[1:]
		c.opts.OnRemove(d.key, d.val, d.reason)
	}
	var finish func()
	finish = func() {
		if len(pending) > 0 {
			defer finish() // a runtime.Goexit cannot be recovered
		}
		for len(pending) > 0 {
			func() {
				defer func() { _ = recover() }()
				next()
			}()
		}
	}
	defer finish()
	for len(pending) > 0 {
		next()
	}
}
