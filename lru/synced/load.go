package synced

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
)

// A flight is one call of a loader, and the callers that wait for it. Its value
// is stored only if the flight is still in Cache.flights when the loader returns.
// An Add, Remove or Destroy prevents that by deleting it from there.
type flight[V any] struct {
	waiters int // guarded by the cache's lock
	cancel  context.CancelFunc

	done     chan struct{} // closed once the rest is set
	val      V
	err      error
	panicked any
}

var errGoexit = errors.New("synced: the load ended its goroutine without returning")

// GetOrLoad is [Cache.Get], but on a miss it calls load and adds the result.
// Callers that miss one key while a load of it is under way share that load,
// and all get its value or its error. An error is not cached.
//
// load runs on a goroutine of its own. Each caller returns ctx.Err() as soon as
// its own ctx ends. load's context has the values of the first caller's, but is
// cancelled only when every caller has left; its result is then dropped.
//
// An Add, Remove or Destroy during the load wins: the callers get the loaded
// value, but it is not stored. OnRemove is not called for such a value or for
// a dropped one, so load should not return something that needs closing once its
// ctx has ended. That ctx also ends after a load that succeeds.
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
		c.lock()
		defer c.unlock()
		var hit bool
		val, hit = c.get(key)
		if hit {
			return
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
	select {
	case <-ctx.Done():
		return val, ctx.Err()
	case <-f.done:
		if f.panicked != nil {
			panic(f.panicked)
		}
		return f.val, f.err
	}
}

// join adds a caller to key's flight, and starts one if there is none. The lock
// must be held.
func (c *Cache[K, V]) join(ctx context.Context, key K, load func(context.Context, K) (V, error)) *flight[V] {
	f, ok := c.flights.Get(key)
	if !ok {
		loadCtx, cancel := context.WithCancel(context.WithoutCancel(ctx))
		f = &flight[V]{cancel: cancel, done: make(chan struct{})}
		c.flights.Add(key, f)
		c.stats.Loads++
		go c.fly(loadCtx, key, f, load)
	}
	f.waiters++
	return f
}

// leave takes a caller off a flight. The last one also withdraws it, so that
// nobody joins a load that has been cancelled.
func (c *Cache[K, V]) leave(key K, f *flight[V]) {
	c.mu.Lock()
	defer c.mu.Unlock()
	f.waiters--
	if f.waiters == 0 {
		c.withdraw(key, f)
		f.cancel()
	}
}

// withdraw takes f out of flights and reports whether it was still there. The
// lock must be held.
func (c *Cache[K, V]) withdraw(key K, f *flight[V]) bool {
	current, _ := c.flights.Get(key)
	if current != f {
		return false
	}
	c.flights.Del(key)
	return true
}

// fly calls load, stores its value and wakes the callers, however load ends.
func (c *Cache[K, V]) fly(ctx context.Context, key K, f *flight[V], load func(context.Context, K) (V, error)) {
	defer func() {
		f.panicked = recover()
		if fault, ok := f.panicked.(runtime.Error); ok {
			f.panicked = loadFault{fault, debug.Stack()}
		}
		c.mu.Lock()
		c.withdraw(key, f)
		c.mu.Unlock()
		close(f.done)
	}()
	f.err = errGoexit // unless load returns
	f.val, f.err = load(ctx, key)
	if f.err != nil {
		return
	}
	cost := c.costOf(key, f.val)
	c.lock()
	defer c.unlock()
	isCurrent := c.withdraw(key, f)
	isNaN := key != key // never in flights, but store must still report its value as Evicted
	if isCurrent || isNaN {
		c.store(key, f.val, cost, c.opts.TTL)
	}
}

// A loadFault is a runtime error with the stack of the goroutine that met it:
// "nil pointer dereference" is no use with only a caller's stack. Other panics
// reach the callers as they are, since callers may compare them.
type loadFault struct {
	fault runtime.Error
	stack []byte
}

func (f loadFault) Error() string { return fmt.Sprintf("%v\n\nwhile loading, in %s", f.fault, f.stack) }
func (f loadFault) Unwrap() error { return f.fault }
func (loadFault) RuntimeError()   {}
