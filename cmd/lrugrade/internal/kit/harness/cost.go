package harness

import (
	"fmt"
	"slices"

	"example.com/lrukit/cmd/lrugrade/internal/kit/meter"
)

// A Timed is an operation that must not walk its structure. Prepare builds one
// of n elements, calling Next before each operation that it does, and returns
// the operation, which is then called with i = 0, 1, ... 14.
type Timed struct {
	Name    string
	Prepare func(n int) func(i int)
}

const (
	smallSize, largeSize = 16, 4096
	samples              = 15
	stepsAllowed         = 2_000_000
)

// Next renews the allowance of steps.
func Next() { meter.Allow(stepsAllowed) }

// Spread returns the i-th sample's place among n, so that samples reach them all.
func Spread(i, n int) int { return i * n / samples }

// ConstantCost returns a check's Run that compares the steps of each operation
// on a small structure and a large one. It takes the median, which forgives the
// one Add that grows a table. Walking half the large one takes 2048 steps or
// more, so the margin is wide.
func ConstantCost(operations ...Timed) func() string {
	return func() string {
		for _, op := range operations {
			var small, large int
			if c := protect(stepsAllowed, func() { small, large = op.steps(smallSize), op.steps(largeSize) }); c != nil {
				return fmt.Sprintf("got:  %v\nwant: to count the steps of %s on up to %d elements", c, op.Name, largeSize)
			}
			if large > 4*small+400 {
				return fmt.Sprintf("got:  %s takes %d steps with %d elements, but %d with %d\nwant: about the same",
					op.Name, small, smallSize, large, largeSize)
			}
		}
		return ""
	}
}

func (op Timed) steps(n int) int {
	call := op.Prepare(n)
	steps := make([]int, samples)
	for i := range steps {
		Next()
		call(i)
		steps[i] = meter.Total()
	}
	slices.Sort(steps)
	return steps[samples/2]
}

// Breach starts the verdict of a check that finds a rule broken.
const Breach = "breach: "

// BuiltOn returns the Run of a check that fails if a working use of a structure
// makes no call of its own into a layer below. prepare makes the structure and
// returns the use.
func BuiltOn(layer meter.Layer, breach string, prepare func() func()) func() string {
	return func() string {
		var use func()
		called := false
		if protect(stepsAllowed, func() { use = prepare() }) == nil && protect(stepsAllowed, func() { called = meter.Calls(layer, use) }) == nil && !called {
			return Breach + breach
		}
		return ""
	}
}
