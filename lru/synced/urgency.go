package synced

// A load waits for OnRemove, and OnRemove may call GetOrLoad, so each could wait
// for the other. A flight for which an OnRemove waits, directly or through other
// loaders, is therefore urgent: it starts at once.

import (
	"context"
	"reflect"
	"runtime"
)

// urgencyKey leads from a loader's context to its flight's urgency.
type urgencyKey struct{}

// inheritUrgency makes f urgent if its caller is an OnRemove, or as soon as the
// load that ctx belongs to is urgent. Call stop when the caller leaves.
func (f *flight[V]) inheritUrgency(ctx context.Context) (stop func() bool) {
	if isForOnRemove() {
		f.makeUrgent()
	}
	callers, isLoader := ctx.Value(urgencyKey{}).(context.Context)
	if !isLoader {
		return func() bool { return false }
	}
	return context.AfterFunc(callers, f.makeUrgent)
}

// runForOnRemove runs an OnRemove or an urgent loader, and marks the stack for
// isForOnRemove.
func runForOnRemove(call func()) {
	call()
}

var markName = runtime.FuncForPC(reflect.ValueOf(runForOnRemove).Pointer()).Name()

// isForOnRemove reports whether this goroutine is inside runForOnRemove, of any
// cache. OnRemove is given no context to pass on, so only the stack can tell.
// O(depth of the stack).
func isForOnRemove() bool {
	stack := make([]uintptr, 32)
	depth := runtime.Callers(0, stack)
	for depth == len(stack) {
		stack = make([]uintptr, 2*depth)
		depth = runtime.Callers(0, stack)
	}
	frames := runtime.CallersFrames(stack[:depth])
	for {
		frame, hasMore := frames.Next()
		if frame.Function == markName {
			return true
		}
		if !hasMore {
			return false
		}
	}
}
