package synced

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"time"
)

// A flight is one call of a loader, and the callers that wait for it. Its value
// is stored only if the flight is still in Cache.flights when the loader returns.
// An Add, Remove or Destroy prevents that by deleting it from there.
type flight[V any] struct {
	cancel   context.CancelFunc // ends the loader's context
	deadline time.Time          // zero without a LoadTimeout

	// The loader starts once both are closed, or the flight is urgent.
	launcherIsReady chan struct{}   // the first caller's OnRemoves have finished
	keyIsHeard      <-chan struct{} // so have other calls' for this key; may be nil

	urgency    context.Context // ends when the flight becomes urgent
	makeUrgent context.CancelFunc

	// Guarded by the cache's lock.
	waiters    int
	atDeadline outcome[V] // the value if it came in time, and only OnRemove is late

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

// launch makes a new flight the current one of key. The lock must be held. The
// caller must call start, once or more, when its OnRemoves have finished.
func (c *Cache[K, V]) launch(ctx context.Context, key K, load func(context.Context, K) (V, error)) (f *flight[V], start func()) {
	if load == nil {
		panic("synced: GetOrLoad was given a nil loader")
	}
	f = &flight[V]{
		launcherIsReady: make(chan struct{}),
		keyIsHeard:      c.whenHeard(key),
		atDeadline:      outcome[V]{err: context.DeadlineExceeded},
		landed:          make(chan struct{}),
	}
	f.urgency, f.makeUrgent = context.WithCancel(context.Background())
	ctx = context.WithValue(context.WithoutCancel(ctx), urgencyKey{}, f.urgency)
	if c.opts.LoadTimeout == 0 {
		ctx, f.cancel = context.WithCancel(ctx)
	} else {
		f.deadline = time.Now().Add(c.opts.LoadTimeout)
		ctx, f.cancel = context.WithDeadline(ctx, f.deadline)
	}
	c.flights.Add(key, f)
	go c.fly(ctx, key, f, load)
	return f, sync.OnceFunc(func() { close(f.launcherIsReady) })
}

// fly calls load, stores its value and wakes the callers, however load ends.
func (c *Cache[K, V]) fly(ctx context.Context, key K, f *flight[V], load func(context.Context, K) (V, error)) {
	defer f.cancel()
	if c.opts.LoadTimeout > 0 {
		stop := context.AfterFunc(ctx, func() { c.land(key, f, outcome[V]{err: ctx.Err()}) })
		defer stop()
	}
	result := outcome[V]{err: errGoexit} // unless everything returns
	defer func() {
		result.panicked = recover()
		if fault, ok := result.panicked.(runtime.Error); ok {
			result.panicked = loadFault{fault, debug.Stack()}
		}
		c.land(key, f, result)
	}()

	f.awaitOnRemoves(ctx)
	if f.isOverdue() {
		return
	}
	c.mu.Lock()
	c.stats.Loads++
	c.mu.Unlock()

	var val V
	var err error
	if f.urgency.Err() == nil {
		val, err = load(ctx, key)
	} else {
		runForOnRemove(func() { val, err = load(ctx, key) })
	}
	if err == nil && !f.isOverdue() {
		c.storeLoaded(key, f, val)
	}
	result = outcome[V]{val: val, err: err}
}

func (f *flight[V]) awaitOnRemoves(ctx context.Context) {
	for _, finished := range []<-chan struct{}{f.launcherIsReady, f.keyIsHeard} {
		if finished == nil {
			continue
		}
		select {
		case <-finished:
		case <-f.urgency.Done():
		case <-ctx.Done(): // the timeout, since the first caller cannot have left
		}
	}
}

// storeLoaded stores a flight's value, unless it is late or the flight was withdrawn.
func (c *Cache[K, V]) storeLoaded(key K, f *flight[V], val V) {
	cost := c.costOf(key, val)
	c.lockWithRoomFor(cost)
	defer c.unlock()
	if f.isOverdue() {
		return
	}
	f.atDeadline = outcome[V]{val: val}
	isCurrent := c.withdraw(key, f)
	isNaN := key != key // never in flights, but store must still report its value as Evicted
	if isCurrent || isNaN {
		c.store(key, val, cost, c.opts.TTL)
	}
}

// land ends a flight, unless it has ended. Its callers get this result if it is
// in time.
func (c *Cache[K, V]) land(key K, f *flight[V], result outcome[V]) {
	f.landing.Do(func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.withdraw(key, f)
		f.outcome = result
		if f.isOverdue() {
			f.outcome = f.atDeadline
		}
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
