package trace

import (
	"bufio"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
)

// WorkloadKinds are the values of Workload.Kind.
var WorkloadKinds = []string{"sequential", "random", "loop", "zipf", "mixed"}

// A Workload describes a trace to generate, and always gives the same one.
// Keys is at least 1.
type Workload struct {
	Kind     string
	Requests int
	Keys     int
	Skew     float64 // key k is requested in proportion to 1/k^Skew
	Seed     uint64
}

// Write writes the trace, one key per line.
func (load Workload) Write(w io.Writer) error {
	out := bufio.NewWriterSize(w, 1<<16)
	key := load.source()
	for i := range load.Requests {
		line := strconv.AppendInt(out.AvailableBuffer(), int64(key(i)), 10)
		_, err := out.Write(append(line, '\n'))
		if err != nil {
			return err
		}
	}
	return out.Flush()
}

// source returns a function that gives the key of request 0, 1, 2 and so on.
func (load Workload) source() func(i int) int {
	random := rand.New(rand.NewPCG(load.Seed, 0))
	switch load.Kind {
	case "sequential":
		return func(i int) int { return 1 + i }
	case "loop":
		return func(i int) int { return 1 + i%load.Keys }
	case "random":
		return func(int) int { return 1 + random.IntN(load.Keys) }
	case "zipf":
		return load.zipf(random)
	}
	// Mixed: Keys Zipf requests, then a scan of a quarter as many new keys.
	popular, scanned := load.zipf(random), load.Keys
	return func(i int) int {
		if i%(load.Keys+(load.Keys+3)/4) < load.Keys {
			return popular(i)
		}
		scanned++
		return scanned
	}
}

// zipf samples from a table of running totals. math/rand's Zipf would need no
// table, but takes only skews above 1, and real traces mostly lie below.
func (load Workload) zipf(random *rand.Rand) func(int) int {
	totals, sum := make([]float64, load.Keys), 0.0
	for i := range totals {
		sum += math.Pow(float64(i+1), -load.Skew)
		totals[i] = sum
	}
	return func(int) int {
		rank, _ := slices.BinarySearch(totals, random.Float64()*sum)
		return 1 + rank
	}
}
