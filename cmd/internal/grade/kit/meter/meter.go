// Package meter counts steps. The grader puts a call of Step at the top of each
// function and loop body in the code under test, so cost and endless loops are
// judged by counting, and a busy machine changes no mark.
package meter

import (
	"reflect"
	"runtime"

	_ "example.com/lrukit/cmd/internal/grade/kit/guard" // so that it starts before any metered package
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
	taken     [Cache + 1]int
	remaining = 10_000_000 // for the packages' own initialisation
)

// Allow starts a new count, of at most so many steps.
func Allow(steps int) {
	taken, remaining = [Cache + 1]int{}, steps
}

// Taken returns the steps in one package since Allow.
func Taken(layer Layer) int { return taken[layer] }

// Total returns the steps in all packages since Allow.
func Total() int { return taken[Types] + taken[List] + taken[Table] + taken[Cache] }

// Step counts one step.
func Step(layer Layer) {
	taken[layer]++
	if remaining--; remaining < 0 {
		panic(Overrun{Recursing: runtime.Callers(1000, make([]uintptr, 1)) > 0})
	}
}

// Walk counts a step for each element of a slice that is handed to copy, append
// or package slices, whose loops have no Step in them.
func Walk[T any](layer Layer, arg T) T {
	if value := reflect.ValueOf(arg); value.Kind() == reflect.Slice {
		taken[layer] += value.Len()
	}
	return arg
}

func (o Overrun) Error() string {
	if o.Recursing {
		return "a stack overflow (endless recursion)"
	}
	return "an endless loop (or a list whose links form a cycle)"
}
