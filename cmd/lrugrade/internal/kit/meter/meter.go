// Package meter counts steps. The grader puts a call of Step at the top of each
// function and loop body in the code under test, so cost and endless loops are
// judged by counting, and a busy machine changes no mark.
package meter

import (
	"reflect"
	"runtime"
	"slices"
	"strings"

	_ "example.com/lrukit/cmd/lrugrade/internal/kit/guard" // so that it starts before any metered package
)

// A Layer is one of the course packages, in the order of their exercises.
type Layer int

const (
	Types Layer = iota
	List
	Table
	Cache
)

// Overrun is the panic of a step past the allowance.
type Overrun struct {
	Recursing bool
}

var (
	taken     int
	remaining = 10_000_000 // for the packages' own initialisation
)

// Allow starts a new count, of at most so many steps.
func Allow(steps int) {
	taken, remaining = 0, steps
}

// onStep, if not nil, is told of each step.
var onStep func(Layer)

// Calls reports whether the highest package that use calls goes on to call layer
// itself, and not only through a package between them.
func Calls(layer Layer, use func()) (calls bool) {
	defer func() { onStep = nil }()
	onStep = func(stepped Layer) {
		calls = calls || stepped == layer && layersAbove(layer) == 1
	}
	use()
	return calls
}

// layersAbove counts the packages above layer that have a call under way.
func layersAbove(layer Layer) (count int) {
	stack := Stack()
	for _, name := range []string{"types", "list", "hashtbl", "lru"}[layer+1:] {
		if slices.ContainsFunc(stack, func(frame runtime.Frame) bool { return strings.HasPrefix(frame.File, name+"/") }) {
			count++
		}
	}
	return count
}

// Stack returns the calls under way in the course packages, innermost first,
// with file names such as list/list.go.
func Stack() (stack []runtime.Frame) {
	counters := make([]uintptr, 64)
	frames := runtime.CallersFrames(counters[:runtime.Callers(1, counters)])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if file, inModule := strings.CutPrefix(frame.File, "example.com/lrukit/"); inModule && strings.Count(file, "/") == 1 {
			frame.File = file
			stack = append(stack, frame)
		}
	}
	return stack
}

// Total returns the steps in all packages since Allow.
func Total() int { return taken }

// Step counts one step.
func Step(layer Layer) {
	if taken++; onStep != nil {
		onStep(layer)
	}
	if remaining--; remaining < 0 {
		panic(Overrun{Recursing: runtime.Callers(1000, make([]uintptr, 1)) > 0})
	}
}

// Walk counts a step for each element of a slice that is handed to copy, append
// or package slices, whose loops have no Step in them.
func Walk[T any](arg T) T {
	if value := reflect.ValueOf(arg); value.Kind() == reflect.Slice {
		taken += value.Len()
	}
	return arg
}

func (o Overrun) Error() string {
	if o.Recursing {
		return "a stack overflow (endless recursion)"
	}
	return "an endless loop (or a list whose links form a cycle)"
}
