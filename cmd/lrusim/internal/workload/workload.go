// Package workload generates traces, one key a line. The same Spec always gives
// the same trace.
package workload

import (
	"bufio"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
)

// Kinds are the values of Spec.Kind.
var Kinds = []string{"sequential", "random", "loop", "zipf", "mixed"}

// Spec describes a trace. Keys is at least 1.
type Spec struct {
	Kind     string
	Requests int
	Keys     int
	Skew     float64 // key k is requested in proportion to 1/k^Skew
	Seed     uint64
}

// Write writes the trace.
func (s Spec) Write(w io.Writer) error {
	out := bufio.NewWriterSize(w, 1<<16)
	key := s.source()
	for i := range s.Requests {
		line := strconv.AppendInt(out.AvailableBuffer(), int64(key(i)), 10)
		if _, err := out.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return out.Flush()
}

// source returns a function that gives the key of request 0, 1, 2 and so on.
func (s Spec) source() func(i int) int {
	random := rand.New(rand.NewPCG(s.Seed, 0))
	switch s.Kind {
	case "sequential":
		return func(i int) int { return 1 + i }
	case "loop":
		return func(i int) int { return 1 + i%s.Keys }
	case "random":
		return func(int) int { return 1 + random.IntN(s.Keys) }
	case "zipf":
		return s.zipf(random)
	}
	// Mixed: Keys Zipf requests, then a scan of a quarter as many new keys.
	popular, scanned := s.zipf(random), s.Keys
	return func(i int) int {
		if i%(s.Keys+(s.Keys+3)/4) < s.Keys {
			return popular(i)
		}
		scanned++
		return scanned
	}
}

// zipf samples from a table of running totals. math/rand's Zipf would need no
// table, but takes only skews above 1, and real traces mostly lie below.
func (s Spec) zipf(random *rand.Rand) func(int) int {
	totals, sum := make([]float64, s.Keys), 0.0
	for i := range totals {
		sum += math.Pow(float64(i+1), -s.Skew)
		totals[i] = sum
	}
	return func(int) int {
		rank, _ := slices.BinarySearch(totals, random.Float64()*sum)
		return 1 + rank
	}
}
