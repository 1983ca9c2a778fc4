package synced

// The callers' side of a load. flight.go has the loader's.

import "context"

// GetOrLoad is [Cache.Get], but on a miss it calls load and adds the result.
// Callers that miss one key while a load of it is under way share that load,
// and all get its value or its error. An error is not cached.
//
// load runs on a goroutine of its own, and its context has the values of the
// first caller's. Once its own OnRemoves have run, each caller returns ctx.Err()
// as soon as its own ctx ends.
//
// Without a LoadTimeout, load's context is cancelled when every caller has left,
// and its result is then dropped. With one, a load runs on without callers and
// is stored. At the timeout its context ends, its callers get
// [context.DeadlineExceeded], and the next miss starts afresh, even if load
// never returns; a late result is dropped.
//
// load starts only when the first caller's OnRemoves have finished. With a
// LoadTimeout it also waits, within that time, for other calls' OnRemoves of key,
// so it reads what they wrote back. So do not call GetOrLoad while holding a lock
// that OnRemove needs. A load that an OnRemove asks for starts at once, as do
// those that its loader asks for; they may read before a write-back.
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
func (c *Cache[K, V]) GetOrLoad(ctx context.Context, key K, load func(context.Context, K) (V, error)) (V, error) {
	var s seat[V]
	defer c.leave(key, &s) // set up first, since even unlock may panic
	val, err := c.findOrJoin(ctx, key, load, &s, c.get)
	if s.start != nil && s.flight.isOverdue() { // this call's OnRemoves used up the load's time
		c.leave(key, &s)
		val, err = c.findOrJoin(ctx, key, load, &s, c.lookAgain)
	}
	if s.flight == nil {
		return val, err
	}
	stop := s.flight.inheritUrgency(ctx)
	defer stop()
	if s.start != nil {
		s.start()
	}
	return s.flight.await(ctx)
}

// A seat is one caller's place on a flight.
type seat[V any] struct {
	flight *flight[V]
	start  func() // lets the loader start; nil unless this caller launched it
}

// findOrJoin returns the value that find gives. If there is none it fills s, on
// key's flight or on a new one.
func (c *Cache[K, V]) findOrJoin(ctx context.Context, key K, load func(context.Context, K) (V, error), s *seat[V], find func(K) (V, bool)) (V, error) {
	c.mustComeFromNew()
	c.mu.Lock()
	defer c.unlock()
	val, isFound := find(key)
	if isFound {
		return val, nil
	}
	if ctx == nil {
		panic("synced: GetOrLoad was given a nil context")
	}
	err := ctx.Err()
	if err != nil {
		return val, err
	}
	c.expireKey(key)
	f, isLoading := c.flights.Get(key)
	if !isLoading || f.isOverdue() {
		f, s.start = c.launch(ctx, key, load)
	}
	f.waiters++
	s.flight = f
	return val, nil
}

// lookAgain is get without a second count or a second batch. The lock must be held.
func (c *Cache[K, V]) lookAgain(key K) (V, bool) {
	c.clock.advance()
	it, ok := c.peek(key)
	return it.val, ok
}

// await returns the flight's outcome, or ctx's error if that ends first.
func (f *flight[V]) await(ctx context.Context) (val V, err error) {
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

// leave empties a seat. Without a LoadTimeout a flight's last caller cancels it,
// and withdraws it so that nobody joins a load that has been cancelled.
func (c *Cache[K, V]) leave(key K, s *seat[V]) {
	f := s.flight
	if f == nil {
		return
	}
	if s.start != nil {
		s.start()
	}
	*s = seat[V]{}
	c.mu.Lock()
	defer c.mu.Unlock()
	f.waiters--
	if f.waiters == 0 && c.opts.LoadTimeout == 0 {
		c.withdraw(key, f)
		f.cancel()
	}
}
