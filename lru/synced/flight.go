package synced

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"
)

// A flight is one call of a loader, and the callers that wait for it. Its value
// is stored only if the flight is still in Cache.flights when the loader returns.
// An Add, Remove or Destroy prevents that by deleting it from there.
type flight[V any] struct {
	cancel      context.CancelFunc // ends the loader's context
	skipNotices context.CancelFunc // starts the loader without waiting for OnRemove; may be nil

	// Guarded by the cache's lock.
	waiters  int
	deadline time.Time // zero unless a LoadTimeout is running

	loaded atomic.Pointer[V] // set when only storing the value remains

	landing sync.Once     // the loader and the timeout race to set outcome
	landed  chan struct{} // closed once outcome is set
	outcome outcome[V]
}

// An outcome is what each caller of a flight gets.
type outcome[V any] struct {
	val      V
	err      error
	panicked any
}

var errGoexit = errors.New("synced: the load ended its goroutine without returning")

// isOverdue is true from the deadline on, though the timer may not have run yet.
func (f *flight[V]) isOverdue() bool {
	return !f.deadline.IsZero() && time.Until(f.deadline) <= 0
}

// launch makes a new flight the current one of key. The lock must be held.
func (c *Cache[K, V]) launch(ctx context.Context, key K, load func(context.Context, K) (V, error)) *flight[V] {
	if load == nil {
		panic("synced: GetOrLoad was given a nil loader")
	}
	loadCtx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	f := &flight[V]{cancel: cancel, landed: make(chan struct{})}
	c.flights.Add(key, f)
	if c.notices.IsEmpty() {
		c.stats.Loads++
		go c.fly(loadCtx, key, f, load)
		return f
	}
	awaitNotices := c.noticeWaiter(key)
	waitCtx, skip := context.WithCancel(loadCtx)
	f.skipNotices = skip
	go func() {
		awaitNotices(waitCtx)
		if loadCtx.Err() != nil { // every caller has left
			return
		}
		c.mu.Lock()
		c.stats.Loads++
		c.mu.Unlock()
		c.fly(loadCtx, key, f, load)
	}()
	return f
}

// fly calls load, stores its value and wakes the callers, however load ends.
func (c *Cache[K, V]) fly(ctx context.Context, key K, f *flight[V], load func(context.Context, K) (V, error)) {
	result := outcome[V]{err: errGoexit} // unless everything returns
	defer func() {
		result.panicked = recover()
		if fault, ok := result.panicked.(runtime.Error); ok {
			result.panicked = loadFault{fault, debug.Stack()}
		}
		c.land(key, f, result)
	}()

	stopTimer := func() (inTime bool) { return true }
	if c.opts.LoadTimeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, c.opts.LoadTimeout)
		defer cancel()
		stopTimer = c.startTimer(ctx, key, f)
		defer stopTimer()
	}

	var val V
	var err error
	var cost int
	runCallback(func() { val, err = load(ctx, key) })
	if err == nil {
		cost = c.costOf(key, val)
	}
	if !stopTimer() {
		result = outcome[V]{err: context.DeadlineExceeded}
		return
	}
	if err == nil {
		c.storeLoaded(key, f, val, cost)
	}
	result = outcome[V]{val: val, err: err}
}

// startTimer has f land at ctx's deadline. The function that it returns prevents
// that, and reports whether it came in time.
func (c *Cache[K, V]) startTimer(ctx context.Context, key K, f *flight[V]) (stop func() bool) {
	c.mu.Lock()
	f.deadline, _ = ctx.Deadline()
	c.mu.Unlock()
	stopLanding := context.AfterFunc(ctx, func() {
		c.land(key, f, outcome[V]{err: context.DeadlineExceeded})
	})
	return func() bool {
		c.mu.Lock()
		defer c.mu.Unlock()
		if f.isOverdue() || !stopLanding() {
			return false
		}
		f.deadline = time.Time{}
		return true
	}
}

// storeLoaded stores a flight's value, unless the flight was withdrawn.
func (c *Cache[K, V]) storeLoaded(key K, f *flight[V], val V, cost int) {
	f.loaded.Store(&val)
	c.withRoomFor(cost, func() {
		isCurrent := c.withdraw(key, f)
		isNaN := key != key // never in flights, but store must still report its value as Evicted
		if isCurrent || isNaN {
			c.store(key, val, cost, c.opts.TTL)
		}
	})
}

// land ends a flight and gives its callers this outcome, unless it has ended.
func (c *Cache[K, V]) land(key K, f *flight[V], result outcome[V]) {
	f.landing.Do(func() {
		c.mu.Lock()
		c.withdraw(key, f)
		c.mu.Unlock()
		f.outcome = result
		close(f.landed)
	})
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
