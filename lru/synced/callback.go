package synced

import (
	"reflect"
	"runtime"
)

// runCallback runs an OnRemove or a loader, and marks the stack for isInCallback.
func runCallback(call func()) {
	call()
}

var runCallbackName = runtime.FuncForPC(reflect.ValueOf(runCallback).Pointer()).Name()

// isInCallback reports whether this goroutine is inside an OnRemove or a loader,
// of any cache. OnRemove is given no context to pass on, so only the stack can
// tell. O(depth of the stack).
func isInCallback() bool {
	stack := make([]uintptr, 32)
	depth := runtime.Callers(0, stack)
	for depth == len(stack) {
		stack = make([]uintptr, 2*depth)
		depth = runtime.Callers(0, stack)
	}
	frames := runtime.CallersFrames(stack[:depth])
	for {
		frame, hasMore := frames.Next()
		if frame.Function == runCallbackName {
			return true
		}
		if !hasMore {
			return false
		}
	}
}
