package sim

import (
	"math"
	"slices"
)

const (
	// A trace is small if trying every size replays no more requests than this.
	smallTraceWork = 4_000_000
	sampledSizes   = 20
)

// Curve is hit ratio against size.
type Curve struct {
	Lines [][]Result // one for each policy, by rising size
	Sizes []int      // a few that every line has, for a table
}

// Curve runs each policy at the given sizes. Given none, it goes from 1 to the
// number of keys: at every size for LRU or a small trace, else at a sample.
func (s *Simulator) Curve(policies []string, sizes []int) Curve {
	if len(sizes) > 0 {
		sizes = slices.Sorted(slices.Values(sizes))
		return Curve{slices.Collect(slices.Chunk(s.Run(policies, sizes), len(sizes))), sizes}
	}
	curve := Curve{Sizes: spreadSizes(s.trace.Keys)}
	if sizes = curve.Sizes; len(s.trace.Requests) <= smallTraceWork/s.trace.Keys {
		sizes = everySize(s.trace.Keys)
	}
	others := slices.DeleteFunc(slices.Clone(policies), func(name string) bool { return name == "lru" })
	lruAt, lruLine := slices.Index(policies, "lru"), make(chan []Result)
	if lruAt >= 0 {
		s.planned.Add(int64(len(s.trace.Requests)))
		go func() { lruLine <- s.lruCurve() }()
	}
	curve.Lines = slices.Collect(slices.Chunk(s.Run(others, sizes), len(sizes)))
	if lruAt >= 0 {
		curve.Lines = slices.Insert(curve.Lines, lruAt, <-lruLine)
	}
	return curve
}

func everySize(largest int) []int {
	sizes := make([]int, largest)
	for i := range sizes {
		sizes[i] = i + 1
	}
	return sizes
}

// spreadSizes goes from 1 to largest in equal ratios, rounded to two digits.
func spreadSizes(largest int) []int {
	if largest <= 2*sampledSizes {
		return everySize(largest)
	}
	var sizes []int
	for i := range sampledSizes - 1 {
		size := math.Pow(float64(largest), float64(i)/(sampledSizes-1))
		unit := max(1, math.Pow(10, math.Floor(math.Log10(size))-1))
		sizes = append(sizes, int(math.Round(size/unit)*unit))
	}
	return slices.Compact(append(sizes, largest))
}
