package synced

// The callers' side of a load. flight.go has the loader's.

import "context"

// GetOrLoad is [Cache.Get], but on a miss it calls load and adds the result.
// Callers that miss one key while a load of it is under way share that load,
// and all get its value or its error. An error is not cached.
//
// load runs on a goroutine of its own, and its context has the values of the
// first caller's. Each caller returns ctx.Err() as soon as its own ctx ends.
// Without a LoadTimeout, load's context is cancelled when every caller has left,
// and its result is then dropped. With one, a load runs on without callers and
// is stored. At the timeout its context ends, its callers get
// [context.DeadlineExceeded], and the next miss starts afresh, even if load
// never returns; a late result is dropped.
//
// load starts only when OnRemove has heard of all that this call took out, and
// of key's earlier values, so it reads what OnRemove wrote back. A GetOrLoad
// from inside an OnRemove or a loader waits for no other call's OnRemoves,
// since they may be waiting for it.
//
// An Add, Remove or Destroy during the load wins: the callers get the loaded
// value, but it is not stored. OnRemove is not called for such a value or for
// a dropped one, so load should not return something that needs closing once its
// ctx has ended. That ctx also ends after a load that succeeds. A value too
// large to keep reaches OnRemove before it reaches the callers.
//
// A panic in load, or in Cost or OnRemove while its value is stored, panics in
// each caller that still waits; a runtime.Goexit gives each an error. load must
// not call GetOrLoad for its own key, nor must an OnRemove that load causes by
// calling the cache: either would wait for itself.
func (c *Cache[K, V]) GetOrLoad(ctx context.Context, key K, load func(context.Context, K) (V, error)) (val V, err error) {
	var f *flight[V]
	defer func() { // set up first, since even unlock may panic
		if f != nil {
			c.leave(key, f)
		}
	}()
	func() {
		c.mustComeFromNew()
		c.mu.Lock()
		defer c.unlock()
		var hit bool
		val, hit = c.get(key)
		if hit {
			return
		}
		if ctx == nil {
			panic("synced: GetOrLoad was given a nil context")
		}
		err = ctx.Err()
		if err != nil {
			return
		}
		f = c.join(ctx, key, load)
	}()
	if f == nil {
		return val, err
	}
	return f.await(ctx)
}

// join adds a caller to key's flight, and starts one if there is none or its
// time is up. The lock must be held.
func (c *Cache[K, V]) join(ctx context.Context, key K, load func(context.Context, K) (V, error)) *flight[V] {
	f, ok := c.flights.Get(key)
	if !ok || f.isOverdue() {
		f = c.launch(ctx, key, load)
	}
	f.waiters++
	return f
}

// await returns the flight's outcome, or ctx's error if that ends first.
func (f *flight[V]) await(ctx context.Context) (val V, err error) {
	// The flight may be waiting for the very OnRemove that makes this call:
	// before it loads, or while it makes room for its value.
	if loaded := f.loaded.Load(); loaded != nil && isInCallback() {
		return *loaded, nil
	}
	if f.skipNotices != nil && isInCallback() {
		f.skipNotices()
	}
	select {
	case <-ctx.Done():
		return val, ctx.Err()
	case <-f.landed:
		if f.outcome.panicked != nil {
			panic(f.outcome.panicked)
		}
		return f.outcome.val, f.outcome.err
	}
}

// leave takes a caller off a flight. Without a LoadTimeout the last one cancels
// it, and withdraws it so that nobody joins a load that has been cancelled.
func (c *Cache[K, V]) leave(key K, f *flight[V]) {
	c.mu.Lock()
	defer c.mu.Unlock()
	f.waiters--
	if f.waiters == 0 && c.opts.LoadTimeout == 0 {
		c.withdraw(key, f)
		f.cancel()
	}
}
